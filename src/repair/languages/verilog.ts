// Corrections as Verilog text. A site is an expression or a gate primitive, and only its own text is replaced.

import { type Part, partsOf } from "../../diagnosis/parts.ts";
import { type Expr, type Item, type Module, operandsOf, type Statement } from "../../formats/verilog/tree.ts";
import type { Design } from "../../model/design.ts";
import type { Wire } from "../../model/netlist.ts";
import type { Edit } from "../../model/patch.ts";
import { memoized } from "../../model/property.ts";
import { textOf } from "../../model/source.ts";
import { ALWAYS, type Formula, isConstant, negated, NEVER, read, type Term } from "../formula.ts";
import { type Correction, type Editor, expanded, type Rewrite, type Site } from "../site.ts";
import { freshNames, gateOf } from "./gates.ts";
import { infix, type Syntax } from "./infix.ts";
import { before, indentOf, keyOf } from "./scope.ts";
import { isReadableIn, statementsIn, verilogTerms } from "./verilog-scope.ts";

/** Where a site stands. A gate primitive has no `expr`. */
interface Spot {
  readonly module: Module;
  readonly item: Item;
  readonly expr?: Expr;
  readonly parent?: Expr;
}

/** A signal that is only passed on is less likely what is wrong than the operator that computes it. */
const RELAY_SURCHARGE = 1.1;

const BITWISE = { and: "&", or: "|", xor: "^", not: "~" };
const LOGICAL = { and: "&&", or: "||", xor: "^", not: "!" };

const expressionsOf = (statement: Statement): readonly Expr[] => {
  if (statement.kind === "assignment") return [statement.value];
  if (statement.kind === "case") return [statement.selector, ...statement.arms.flatMap(({ labels }) => labels)];
  return statement.kind === "if" ? [statement.condition] : [];
};

const rootsOf = (item: Item): readonly Expr[] => {
  if (item.kind === "always") return statementsIn(item.body).flatMap(expressionsOf);
  if (item.kind === "declaration") return item.names.flatMap(({ value }) => value ?? []);
  if (item.kind === "instances")
    return item.instances.flatMap(({ connections }) => connections.map(({ value }) => value));
  return item.kind === "assignment" ? [item.value] : [];
};

const spotsIn = (modules: Iterable<Module>): Map<string, Spot> => {
  const spots = new Map<string, Spot>();
  for (const module of modules)
    for (const item of module.items) {
      const visit = (expr: Expr, parent?: Expr): void => {
        spots.set(keyOf(expr.span), { module, item, expr, parent });
        for (const operand of operandsOf(expr)) visit(operand, expr);
      };
      for (const root of rootsOf(item)) visit(root);
      const isGate =
        item.kind === "instances" && item.instances.length === 1 && /^(n?and|x?n?or|not|buf)$/.test(item.type.text);
      if (isGate) spots.set(keyOf(item.span), { module, item });
    }
  return spots;
};

const terminalsOf = (item: Item): Expr[] => (item.kind === "instances" ? [...rootsOf(item)] : []);

const operatorOf = (expr: Expr): string | undefined =>
  expr.kind === "binary" || expr.kind === "ternary" ? expr.operator.text : undefined;

/** What a part computes, if it is one gate on operands that each have a text. */
const gateAt = ({ item, expr }: Spot, { outlets }: Part): Formula | undefined => {
  const [outlet] = outlets;
  const operands = !expr
    ? terminalsOf(item).slice(1)
    : "operator" in expr && outlet.op !== "buf"
      ? operandsOf(expr)
      : [expr];
  const isAlike = outlets.every(
    ({ op, operands: buses }) =>
      op === outlet.op && buses.length === operands.length && buses.every((bus) => bus.length === 1),
  );
  if (!isAlike || outlet.output.length > 1) return undefined;
  const formulas = operands.map((operand, i): Formula => {
    const buses = outlets.map((each) => each.operands[i]);
    if (buses.every(([wire]) => wire === buses[0][0]) && buses[0][0] < 2) return buses[0][0] ? ALWAYS : NEVER;
    const isNegation = operand.kind === "unary" && /^[!~]$/.test(operand.operator.text);
    const negation = isNegation ? textOf(operand.operand.span) : undefined;
    return read({ text: textOf(operand.span), negation, operator: operatorOf(operand), buses, value: 1n });
  });
  return gateOf(outlet, formulas);
};

/** A number in the style of the one that it replaces, if that has one. */
const numberLike = (old: string, value: bigint, width: number): string => {
  const [, size, mark = "'d"] = /^(\d*)\s*('s?[bodh])/i.exec(old) ?? [undefined, `${width}`, width === 1 ? "'b" : "'d"];
  const digits = value.toString({ b: 2, o: 8, d: 10, h: 16 }[mark.at(-1)!.toLowerCase()]);
  if (/^\d+$/.test(old)) return `${value}`;
  return `${size && Math.max(Number(size), value.toString(2).length)}${mark}${/b/i.test(mark) ? digits.padStart(Number(size), "0") : digits}`;
};

const syntaxAt = ({ expr }: Spot, site: Site, states: readonly string[]): Syntax => {
  const text = expr ? textOf(expr.span) : "";
  const isLogical = /&&|\|\||!|[<>=]/.test(text) || (site.outlets[0].role === "condition" && !/[&|~]/.test(text));
  return {
    ...(isLogical ? LOGICAL : BITWISE),
    true: "1'b1",
    false: "1'b0",
    leaf: (leaf) =>
      leaf.op === "term"
        ? leaf.term
        : leaf.op === "state"
          ? { text: states[leaf.index] }
          : { text, operator: operatorOf(expr!) },
    binds: (inner, outer) => /^(&&|\|\|)$/.test(outer) && /^([=!]=|[<>]=?)$/.test(inner),
  };
};

const expressionEdit = (spot: Spot, rewrite: Rewrite, syntax: Syntax): Edit => {
  const [{ site, bits }, { expr, parent }] = [rewrite, spot];
  if (bits.every(isConstant)) {
    const value = bits.reduceRight((sum, bit) => 2n * sum + BigInt(bit.op === "and"), 0n);
    return { span: site.span, text: numberLike(expr!.kind === "number" ? expr!.text : "", value, bits.length) };
  }
  if (bits.length > 1)
    return {
      span: site.span,
      text: `{${bits
        .toReversed()
        .map((bit) => infix(bit, syntax))
        .join(", ")}}`,
    };
  const within = parent && "operator" in parent ? parent.operator.text : undefined;
  // Where the old operator stood bare inside a weaker one, so may one that is as strong.
  const isBare = within !== undefined && "operands" in bits[0] && syntax[bits[0].op] === operatorOf(expr!);
  return { span: site.span, text: infix(site.gate ? expanded(rewrite) : bits[0], syntax, isBare ? undefined : within) };
};

/** A primitive stays one if its new function is a gate's, and becomes an assignment otherwise. */
const primitiveEdits = (item: Item & { kind: "instances" }, formula: Formula, syntax: Syntax): Edit[] => {
  const [output, ...inputs] = terminalsOf(item);
  const isNegated = formula.op === "not";
  const core = negated(formula, isNegated);
  const operands = "operands" in core ? core.operands : [core];
  if (operands.length === 0 || operands.some(({ op }) => op !== "term"))
    return [{ span: item.span, text: `assign ${textOf(output.span)} = ${infix(formula, syntax)};` }];
  const keywords = "operands" in core ? [core.op, core.op === "xor" ? "xnor" : `n${core.op}`] : ["buf", "not"];
  const comma = textOf({ ...output.span, start: output.span.end, end: inputs[0].span.start });
  return [
    { span: item.type.span, text: keywords[Number(isNegated)] },
    {
      span: { ...inputs[0].span, end: inputs.at(-1)!.span.end },
      text: operands.map((each) => infix(each, syntax)).join(comma),
    },
  ];
};

export const verilogEditor = (design: Design, modules: Iterable<Module>): Editor => {
  const { netlist } = design;
  const all = spotsIn(modules);
  const spots = new Map<Site, Spot>();
  const termsIn = memoized((item: Item) => ({ isReadable: isReadableIn(item), known: new Map<string, Term[]>() }));
  const drivers = new Map(netlist.components.flatMap((each) => each.output.map((wire) => [wire, each] as const)));
  const isComputed = (wire: Wire): boolean => {
    const driver = drivers.get(wire);
    return driver?.op === "buf" ? isComputed(driver.operands[0][0]) : driver !== undefined && driver.op !== "register";
  };
  for (const part of partsOf(netlist)) {
    const { span, outlets } = part;
    const spot = span && all.get(keyOf(span));
    if (
      !spot ||
      outlets.length === 0 ||
      outlets.some(({ op, output }) => op === "register" || output.length !== outlets[0].output.length)
    )
      continue;
    const paths = outlets.map(({ path }) => path);
    const terms = (): Term[] => {
      const { isReadable, known } = termsIn(spot.item);
      if (!known.has(`${paths}`)) known.set(`${paths}`, verilogTerms(design, paths, isReadable));
      return known.get(`${paths}`)!;
    };
    const gate = gateAt(spot, part);
    const isRelay =
      spot.expr?.kind === "name" && !spot.parent && spot.item.kind === "always" && isComputed(outlets[0].output[0]);
    if (gate || spot.expr) spots.set({ ...part, span, gate, surcharge: isRelay ? RELAY_SURCHARGE : 0, terms }, spot);
  }

  const write = ({ rewrites, memory = [] }: Correction): Edit[] | undefined => {
    const fresh = freshNames(netlist);
    const states = memory.map(() => fresh("fix_state"));
    const edits = rewrites.flatMap((rewrite) => {
      const spot = spots.get(rewrite.site)!;
      const syntax = syntaxAt(spot, rewrite.site, states);
      return spot.item.kind === "instances" && !spot.expr
        ? primitiveEdits(spot.item, expanded(rewrite), syntax)
        : expressionEdit(spot, rewrite, syntax);
    });
    if (memory.length === 0) return edits;
    if (!netlist.clock || rewrites.some(({ site }) => site.outlets[0].path.length > 0)) return undefined;
    const [{ site }] = rewrites.toSorted((a, b) => a.site.span.start - b.site.span.start);
    const spot = spots.get(site)!;
    const indent = indentOf(spot.item.span);
    const block = [
      `always @(${netlist.clockEdge === "falling" ? "negedge" : "posedge"} ${netlist.clock}) begin`,
      ...memory.map((next, i) => `${indent || "  "}${states[i]} <= ${infix(next, syntaxAt(spot, site, states))};`),
      "end",
    ];
    const last = spot.module.tokens.findLast(({ text }) => text === "endmodule")?.span;
    const start = spot.module.header.end;
    return (
      last && [
        {
          span: { ...last, start, end: start },
          text: states.map((state) => `\n${indent}reg ${state} = 1'b0;`).join(""),
        },
        ...edits,
        { span: before(last), text: `\n${block.map((line) => `${indent}${line}\n`).join("")}` },
      ]
    );
  };
  return {
    netlist,
    sites: [...spots.keys()],
    helpers: (formula) => ("operands" in formula ? formula.operands.filter(({ op }) => op === "not").length / 2 : 0),
    memoryTerms: ({ outlets }) => verilogTerms(design, [outlets[0].path]),
    write,
  };
};
