// The expressions of a module that can be edited, each with what stands round it.

import { targetsOf, unwrapped } from "../../../formats/verilog/marking.ts";
import { NET_TYPES } from "../../../formats/verilog/modules.ts";
import {
  type Always,
  type Expr,
  type Item,
  type Module,
  operandsOf,
  type Statement,
} from "../../../formats/verilog/tree.ts";
import { indicesOf, isInside, splitAtResets, statementsOf } from "./syntax.ts";

export interface Place {
  /** Without its parentheses. */
  readonly expr: Expr;
  /** The expression that it is a bare operand of. There is none if it has parentheses. */
  readonly parent?: Expr;
  /** The reader keeps a component for a whole value, condition or selector, but for no other name or select. */
  readonly role: "value" | "condition" | "selector" | "label" | "operand";
  /** For a value, the signal that it is assigned to. For a label or one side of a comparison, the other side. */
  readonly partner?: Expr;
  /** Whether only its truth matters. */
  readonly isTruth: boolean;
  readonly process?: Always;
}

type Root = Pick<Place, "expr" | "role" | "partner">;

const rootsOf = (statement: Statement): Root[] => {
  if (statement.kind === "if") return [{ expr: statement.condition, role: "condition" }];
  if (statement.kind === "case") {
    const { selector, arms } = statement;
    const labels = arms.flatMap((arm) => arm.labels).map((expr): Root => ({ expr, role: "label", partner: selector }));
    return [{ expr: selector, role: "selector" }, ...labels];
  }
  if (statement.kind !== "assignment") return [];
  const indices = indicesOf(statement.target).filter(({ kind }) => kind === "name");
  return [
    { expr: statement.value, role: "value", partner: statement.target },
    ...indices.map((expr): Root => ({ expr, role: "operand" })),
  ];
};

/** The ports of a module, in order, each with whether it is an input. */
const portsOf = ({ items, tokens, header }: Module): Map<string, boolean> => {
  const directions = new Map<string, boolean>();
  for (const item of items)
    if (item.kind === "declaration" && /^(?:in|out)(?:put|out)$/.test(item.keyword.text))
      for (const { name } of item.names) directions.set(name.text, item.keyword.text === "input");
  const listed = tokens.slice(2).filter(({ span, text }) => isInside(span, header) && directions.has(text));
  return new Map(listed.map(({ text }) => [text, directions.get(text)!]));
};

const rootsIn = (item: Item, module: Module, modules: ReadonlyMap<string, Module>): Root[] => {
  switch (item.kind) {
    case "assignment":
      return rootsOf(item);
    case "always": {
      const tests: readonly Statement[] = splitAtResets(item).resets;
      return statementsOf(item.body).flatMap((statement) => (tests.includes(statement) ? [] : rootsOf(statement)));
    }
    case "function":
      return item.body.flatMap(statementsOf).flatMap(rootsOf);
    case "declaration":
      return item.names.flatMap(({ name, value }): Root[] =>
        value && NET_TYPES.includes(item.keyword.text)
          ? [{ expr: value, role: "value", partner: { kind: "name", ...name } }]
          : [],
      );
    case "instances": {
      const type = modules.get(item.type.text);
      const ports = type && type !== module ? portsOf(type) : new Map<string, boolean>();
      return item.instances.flatMap(({ connections }) =>
        connections
          .filter(({ port }, i) =>
            port ? ports.get(port) : connections.length === ports.size && [...ports.values()][i],
          )
          .map(({ value }): Root => ({ expr: value, role: "operand" })),
      );
    }
    default:
      return [];
  }
};

const LOGICAL = /^(?:&&|\|\||!)$/;
const COMPARISON = /^(?:[=!]==?|[<>]=?)$/;

export const placesIn = (
  module: Module,
  modules: ReadonlyMap<string, Module>,
  isConstant: (expr: Expr) => boolean,
): Place[] => {
  const places: Place[] = [];
  const visit = (place: Place): void => {
    const expr = unwrapped(place.expr);
    places.push({ ...place, expr, parent: expr === place.expr ? place.parent : undefined });
    if (isConstant(expr) || (expr.kind === "call" && /^[`$](?!(?:un)?signed)/.test(expr.callee))) return;
    const operator = "operator" in expr ? expr.operator.text : "";
    const inner =
      expr.kind === "select"
        ? indicesOf(expr).filter((index) => !expr.bound && !isConstant(index))
        : expr.kind === "concat"
          ? expr.parts
          : operandsOf(expr);
    inner.forEach((operand, i) => {
      const role = expr.kind === "ternary" && i === 0 ? "condition" : "operand";
      const partner = COMPARISON.test(operator) ? inner[1 - i] : operator === "?" && i > 0 ? place.partner : undefined;
      const isTruth = role === "condition" || LOGICAL.test(operator);
      if (operator !== "**") visit({ expr: operand, parent: expr, role, partner, isTruth, process: place.process });
    });
  };
  for (const item of module.items)
    for (const root of rootsIn(item, module, modules))
      if (root.role !== "value" || !module.counters.has(targetsOf(root.partner!)[0]))
        visit({ ...root, isTruth: root.role === "condition", process: item.kind === "always" ? item : undefined });
  return places;
};
