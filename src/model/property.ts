// Temporal properties: the core of IEEE 1850, to which every other operator is reduced.

import { type Aig, FALSE, type Lit, not as notLit, TRUE } from "./aig.ts";
import { reachable } from "./graph.ts";

export type Property =
  /** A condition on one cycle. `text` is how the user wrote it. */
  | { readonly op: "atom"; readonly lit: Lit; readonly text?: string }
  | { readonly op: "not" | "always" | "eventually"; readonly operand: Property }
  | { readonly op: "and" | "or"; readonly operands: readonly Property[] }
  | { readonly op: "next"; readonly strong: boolean; readonly count: number; readonly operand: Property }
  | { readonly op: "until"; readonly strong: boolean; readonly left: Property; readonly right: Property }
  | { readonly op: "sequence"; readonly strong: boolean; readonly sere: Sere }
  /** Overlapping suffix implication, `|->`. */
  | { readonly op: "suffix"; readonly sere: Sere; readonly operand: Property }
  | { readonly op: "abort"; readonly sync: boolean; readonly operand: Property; readonly condition: Property }
  | { readonly op: "clocked"; readonly operand: Property; readonly clock: Property }
  /** The branching operators: on some path, `operand`, which is a `next`, an `until` or an `always`. */
  | { readonly op: "exists"; readonly operand: Property };

/** A sequential extended regular expression. */
export type Sere =
  | { readonly op: "boolean"; readonly condition: Property }
  /** `intersect` is the length-matching `&&`. */
  | { readonly op: "concat" | "fuse" | "union" | "intersect"; readonly left: Sere; readonly right: Sere }
  | { readonly op: "repeat"; readonly operand: Sere; readonly min: number; readonly max: number }
  | { readonly op: "clocked"; readonly operand: Sere; readonly clock: Property };

export const atom = (lit: Lit, text?: string): Property => ({ op: "atom", lit, text });
export const truth: Property = atom(TRUE, "true");
export const falsity: Property = atom(FALSE, "false");

export const not = (operand: Property): Property => ({ op: "not", operand });
export const allOf = (operands: readonly Property[]): Property =>
  operands.length > 1 ? { op: "and", operands } : (operands[0] ?? truth);
export const anyOf = (operands: readonly Property[]): Property =>
  operands.length > 1 ? { op: "or", operands } : (operands[0] ?? falsity);
export const and = (...operands: Property[]): Property => allOf(operands);
export const or = (...operands: Property[]): Property => anyOf(operands);
export const implies = (a: Property, b: Property): Property => or(not(a), b);
export const iff = (a: Property, b: Property): Property => and(implies(a, b), implies(b, a));

export const always = (operand: Property): Property => ({ op: "always", operand });
export const eventually = (operand: Property): Property => ({ op: "eventually", operand });
export const next = (strong: boolean, operand: Property, count = 1): Property => ({
  op: "next",
  strong,
  count,
  operand,
});
export const until = (strong: boolean, left: Property, right: Property): Property => ({
  op: "until",
  strong,
  left,
  right,
});

/** The properties directly under one, leaving out conditions inside sequences. */
export const operandsOf = (property: Property): readonly Property[] => {
  if ("operands" in property) return property.operands;
  if ("operand" in property) return [property.operand];
  return property.op === "until" ? [property.left, property.right] : [];
};

const partsOf = (node: Property | Sere): (Property | Sere)[] =>
  Object.values(node)
    .flat()
    .filter((field) => typeof field === "object");

/** The literals of the atoms anywhere in some properties. */
export const atomsOf = (properties: readonly Property[]): Lit[] =>
  [...reachable<Property | Sere>(properties, partsOf)].flatMap((node) => (node.op === "atom" ? node.lit : []));

/** Caches a function of a node. Nodes are shared, as under `iff`, so plain recursion could take exponential time. */
export const memoized = <N extends object, A>(f: (node: N) => A): ((node: N) => A) => {
  const known = new WeakMap<N, A>();
  return (node) => {
    if (!known.has(node)) known.set(node, f(node));
    return known.get(node) as A;
  };
};

/** Caches a function of a node under a clock. The clock `true` is the same as none. */
export const memoizedByClock = <N extends object, A>(f: (node: N, clock?: Property) => A): typeof f => {
  const under = memoized((clock: Property) => memoized((node: N) => f(node, clock === truth ? undefined : clock)));
  return (node, clock = truth) => under(clock)(node);
};

/** Whether a property speaks of the present cycle alone. */
export const isBoolean: (property: Property) => boolean = memoized(
  (property) => ["atom", "not", "and", "or"].includes(property.op) && operandsOf(property).every(isBoolean),
);

/** Whether a property speaks of the tree of a design's behaviours, rather than of each one. */
export const isBranching: (property: Property) => boolean = memoized(
  (property) => property.op === "exists" || operandsOf(property).some(isBranching),
);

/** The literal of a Boolean property. */
export const literalOf = (aig: Aig, property: Property): Lit => {
  const lower: (part: Property) => Lit = memoized((part) => {
    if (part.op === "atom") return part.lit;
    const operands = operandsOf(part).map(lower);
    return part.op === "not" ? notLit(operands[0]) : part.op === "and" ? aig.all(operands) : aig.any(operands);
  });
  return lower(property);
};
