// The instances of `forall` and `for`.

import type { Lit } from "../../model/aig.ts";
import { InputError } from "../../model/errors.ts";
import * as P from "../../model/property.ts";
import { bitNames, type Shape, type Signal, widthOf } from "../../model/signal.ts";
import { spanning } from "../../model/source.ts";
import * as Word from "../../model/word.ts";
import type { Form } from "../syntax/tree.ts";
import { SERE_OPERATORS } from "./sequences.ts";
import {
  asProperty,
  asSere,
  constantOf,
  type Context,
  ofBits,
  ofProperty,
  ofSere,
  rangeOf,
  type Value,
  valueOf,
} from "./values.ts";

type Replication = Form<"replication">;

export interface Instance {
  readonly context: Context;
  /** Such as `i=2`. */
  readonly name: string;
}

const intervalsOf = (context: Context, { values, span }: Replication): [low: bigint, high: bigint][] =>
  values === "boolean"
    ? [[0n, 1n]]
    : values.map(({ low, high = low }) => {
        if (high === "inf") throw new InputError("a set of values must be finite", span);
        const [first, last] = [constantOf(context, low), constantOf(context, high)];
        // `{1:N-1}` may well be empty, but `{7:0}` would leave its directive unchecked.
        if (last < first - 1n)
          throw new InputError(`the range from ${first} to ${last} must ascend`, spanning(low.span, high.span));
        return [first, last];
      });

/** How many instances there are. */
export const instanceCount = (context: Context, expr: Replication): number => {
  const each = intervalsOf(context, expr).reduce((sum, [low, high]) => sum + Math.max(0, Number(high - low) + 1), 0);
  return each ** (expr.bounds ? widthOf({ range: rangeOf(context, expr.bounds) }) : 1);
};

const bind = (context: Context, entries: [string, Value][]): Context => ({
  ...context,
  locals: new Map([...context.locals, ...entries]),
});

export const instancesOf = (context: Context, expr: Replication): Instance[] => {
  const { name } = expr.variable;
  const count = instanceCount(context, expr);
  context.host.spend(4 * count, expr.span);
  const range = expr.bounds && rangeOf(context, expr.bounds);
  if (expr.values === "boolean")
    return Array.from({ length: count }, (_, i) => ({
      context: bind(context, [[name, ofBits(Word.of(BigInt(i), widthOf({ range })), { range })]]),
      name: `${name}=${i}`,
    }));

  const listed = intervalsOf(context, expr).flatMap(([low, high]) =>
    Array.from({ length: Number(high - low) + 1 }, (_, i) => low + BigInt(i)),
  );
  const values = [...new Set(listed)];
  const tuples = bitNames({ name, range }).reduce<[string, bigint][][]>(
    (partial, element) =>
      partial.flatMap((tuple) => values.map((value) => [...tuple, [element, value] as [string, bigint]])),
    [[]],
  );
  return tuples.map((tuple) => ({
    context: bind(
      context,
      tuple.map(([element, value]) => [element, { type: "constant", value }]),
    ),
    name: tuple.map((pair) => pair.join("=")).join(","),
  }));
};

/** All instances at once: the variable is a register that starts at any value and keeps it. */
export interface Frozen {
  readonly context: Context;
  readonly variables: readonly Signal[];
  /** True for the values that are meant. */
  readonly inSet: P.Property;
}

export const freeze = (context: Context, expr: Replication): Frozen => {
  const { aig } = context.host;
  const [{ name }, range] = [expr.variable, expr.bounds && rangeOf(context, expr.bounds)];
  const register = (shape: Shape): Signal => ({
    ...shape,
    bits: bitNames(shape).map((bit) => aig.latch(bit, undefined).lit),
  });
  if (expr.values === "boolean") {
    const vector = register({ name, range });
    return { context: bind(context, [[name, ofBits(vector.bits, { range })]]), variables: [vector], inSet: P.truth };
  }

  const intervals = intervalsOf(context, expr);
  const width = Math.max(...intervals.flat().map(Word.widthOf)) + 1;
  const variables = bitNames({ name, range }).map((element) =>
    register({ name: element, range: { left: width - 1, right: 0 }, signed: true }),
  );
  const isMeant = ({ bits }: Signal): Lit => aig.any(intervals.map(([low, high]) => Word.within(aig, bits, low, high)));
  const integerOf = (element: Signal): [string, Value] => [
    element.name,
    ofBits(Word.resize(element.bits, Math.max(32, width), true), { signed: true, integer: true }),
  ];
  return {
    context: bind(context, variables.map(integerOf)),
    variables,
    inSet: P.atom(aig.all(variables.map(isMeant))),
  };
};

export const replicate = (context: Context, expr: Replication): Value => {
  const { op, body } = expr;
  const values = instancesOf(context, expr).map((instance) => valueOf(instance.context, body));
  if (op === "forall" || op === "||" || body.kind !== "braces") {
    const properties = values.map((value) => asProperty(context, value, body.span));
    return ofProperty(op === "||" || op === "|" ? P.anyOf(properties) : P.allOf(properties));
  }
  if (values.length === 0) throw new InputError("a sequence cannot be replicated over an empty set", expr.span);
  return ofSere(
    values.map((value) => asSere(context, value, body.span)).reduce((a, b) => SERE_OPERATORS.get(op)!(a, b)),
  );
};
