// Counts what a careful author would not have written: unused names, and code that can never matter.

import { tokenize } from "../../../formats/verilog/lexer.ts";
import { constancyIn, targetsOf } from "../../../formats/verilog/marking.ts";
import { parseModules } from "../../../formats/verilog/modules.ts";
import type { Expr, Module, Statement } from "../../../formats/verilog/tree.ts";
import { memoized } from "../../../model/property.ts";
import type { Source, Span } from "../../../model/source.ts";
import { literalIn } from "./literals.ts";
import { placesIn } from "./places.ts";
import { assignmentsOf, bare, isInside, processesOf, squeezed, statementsOf } from "./syntax.ts";

const repeatsIn = (items: readonly unknown[]): number => items.length - new Set(items).size;

/** Names that are declared, and are neither read nor outputs. */
const unusedIn = ({ items, tokens, header }: Module, targets: readonly Span[]): number => {
  const declarations = items.filter((item) => item.kind === "declaration");
  const names = declarations.flatMap((each) => each.names.map(({ name }) => name));
  const skipped = new Set([...names.map(({ span }) => span), ...targets].map(({ start }) => start));
  const lists = items.flatMap((item) => (item.kind === "always" && !item.events[0]?.edge && item.sensitivity) || []);
  const isUse = (span: Span): boolean =>
    !skipped.has(span.start) && ![header, ...lists].some((each) => isInside(span, each));
  const used = new Set(tokens.filter(({ span }) => isUse(span)).map(({ text }) => text));
  const outputs = new Set(
    declarations
      .filter(({ keyword }) => keyword.text === "output")
      .flatMap((each) => each.names.map(({ name }) => name.text)),
  );
  return new Set(names.map(({ text }) => text).filter((name) => !used.has(name) && !outputs.has(name))).size;
};

const testsOf = (choice: Statement | Expr | undefined): string[] =>
  choice?.kind === "if" || choice?.kind === "ternary"
    ? [squeezed(choice.condition.span), ...testsOf(choice.ifFalse)]
    : [];

const smellsIn = (module: Module): number => {
  const isConstant = constancyIn(module, new Set());
  const statements = processesOf(module).flatMap(({ body }) => statementsOf(body));
  const assignments = [
    ...module.items.filter((item) => item.kind === "assignment"),
    ...processesOf(module).flatMap(({ body }) => assignmentsOf(body)),
  ];
  const expressions = placesIn(module, new Map(), isConstant).map(({ expr }) => expr);
  const declared = module.items.flatMap((item) => (item.kind === "declaration" ? [item.names] : []));
  const values = new Map(declared.flat().map(({ name, value }) => [name.text, value && literalIn(value)]));
  const valueOf = (expr: Expr): unknown =>
    (literalIn(expr) ?? values.get(squeezed(expr.span)))?.value ?? squeezed(expr.span);

  const deadIn = (part: Statement | Expr): number => {
    if (part.kind === "case") return repeatsIn(part.arms.flatMap(({ labels }) => labels.map(valueOf)));
    if (part.kind === "binary") {
      // This counts twice, so that dropping the operand comes out cheaper than making it zero.
      const isIdle = /^(?:[-+|^]|<<|>>)$/.test(part.operator.text) && literalIn(part.right)?.value === 0n;
      return isIdle ? 2 : Number(squeezed(part.left.span) === squeezed(part.right.span));
    }
    if (part.kind === "concat")
      return Math.min(1, repeatsIn(part.parts.filter((each) => !isConstant(each)).map(valueOf)));
    if (part.kind === "block")
      return repeatsIn(
        part.body.flatMap((each) =>
          each.kind === "assignment" && each.operator.text === "<=" ? [squeezed(each.target.span)] : [],
        ),
      );
    if (part.kind !== "if" && part.kind !== "ternary") return 0;
    const arms = (
      part.kind === "if" ? [part.ifTrue, part.ifFalse].map((arm) => arm && bare(arm)) : [part.ifTrue, part.ifFalse]
    ).flatMap((arm) => (arm ? [squeezed(arm.span)] : []));
    return Number(testsOf(part.ifFalse).includes(squeezed(part.condition.span))) + repeatsIn(arms);
  };
  const given = new Map<string, Set<unknown>>();
  for (const { target, value } of assignments)
    for (const name of targetsOf(target)) given.set(name, (given.get(name) ?? new Set()).add(valueOf(value)));
  const stuck = [...given.values()].filter((all) => all.size === 1 && typeof [...all][0] === "bigint").length;
  const targets = assignments.map(({ target }) => target.span);
  return (
    unusedIn(module, targets) + stuck + [...statements, ...expressions].reduce((sum, part) => sum + deadIn(part), 0)
  );
};

export const smellsOf: (source: Source) => number = memoized((source) => {
  const { tokens } = tokenize([source], { include: (path) => ({ path, text: "" }) });
  return parseModules(tokens).reduce((sum, module) => sum + smellsIn(module), 0);
});
