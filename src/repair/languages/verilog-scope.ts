// What an expression at some place in a Verilog module may read, so that synthesis and simulation agree on its meaning.

import { identifier } from "../../formats/verilog-names.ts";
import { childrenOf, type Expr, type Item, operandsOf, type Statement } from "../../formats/verilog/tree.ts";
import type { Design } from "../../model/design.ts";
import type { Net } from "../../model/netlist.ts";
import { indexAt, widthOf } from "../../model/signal.ts";
import type { Term } from "../formula.ts";
import { netsOfCopies, valuesWorthNaming } from "./scope.ts";

const namesIn = (expr: Expr): string[] => (expr.kind === "name" ? [expr.text] : operandsOf(expr).flatMap(namesIn));

export const statementsIn = (statement: Statement): Statement[] => [
  statement,
  ...childrenOf(statement).flatMap(statementsIn),
];

/** Nets are declared before they are read. A block sees no final value of its own variables, and wakes only on its list. */
export const isReadableIn = (item: Item): ((name: string, net: Net) => boolean) => {
  const assignments =
    item.kind === "always" ? statementsIn(item.body).filter((each) => each.kind === "assignment") : [];
  const blocking = assignments
    .filter(({ operator }) => operator.text !== "<=")
    .flatMap(({ target }) => namesIn(target));
  const events = item.kind === "always" && item.events.every(({ edge }) => !edge) ? item.events : [];
  const listed = events.flatMap(({ signal }) => namesIn(signal));
  return (name, { span }) =>
    (span?.source.path !== item.span.source.path || span.start < item.span.start) &&
    !blocking.includes(name) &&
    (events.length === 0 || listed.includes(name));
};

/** The terms of the instances at some paths, which are all of one module. */
export const verilogTerms = (
  { netlist, constants }: Design,
  paths: readonly (readonly string[])[],
  isReadable: (name: string, net: Net) => boolean = () => true,
): Term[] =>
  netsOfCopies(netlist, paths).flatMap(({ name, nets }) => {
    if (!/^[A-Za-z_][\w$]*$/.test(name) || !isReadable(name, nets[0])) return [];
    const [{ range, wires }, text] = [nets[0], identifier(name)];
    const bits = wires.map((_, i): Term => ({
      text: range ? `${text}[${indexAt(range, i)}]` : text,
      buses: nets.map((net) => [net.wires[i]]),
      value: 1n,
    }));
    const prefix = nets[0].name.slice(0, -name.length);
    const comparisons = valuesWorthNaming(wires.length).map((value): Term => {
      const names = constants
        .filter((each) => each.value === value && !each.integer && widthOf(each) === wires.length)
        .flatMap((each) => (each.name.startsWith(prefix) ? each.name.slice(prefix.length) : []))
        .filter((each) => !each.includes("."));
      const literal = names.length === 1 ? names[0] : `${wires.length}'d${value}`;
      return {
        text: `${text} == ${literal}`,
        negation: `${text} != ${literal}`,
        operator: "==",
        buses: nets.map((net) => net.wires),
        value,
      };
    });
    return [...bits, ...comparisons];
  });
