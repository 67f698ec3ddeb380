// The built-in functions of PSL, and those of the HDLs that properties often use.

import { FALSE, type Lit, not } from "../../model/aig.ts";
import { InputError } from "../../model/errors.ts";
import * as P from "../../model/property.ts";
import * as Word from "../../model/word.ts";
import { matchEnds, nfaOf } from "../monitors/nfa.ts";
import type { Expr } from "../syntax/tree.ts";
import * as Hdl from "./hdl.ts";
import { ticksOf } from "./temporal.ts";
import {
  aligned,
  asVector,
  bitsOf,
  checkedWidth,
  constantOf,
  type Context,
  countOf,
  earlier,
  ofBits,
  ofProperty,
  sereOf,
  type Template,
  type Value,
  type Vector,
  vectorOf,
} from "./values.ts";

type Body = (context: Context, args: readonly Expr[]) => Value;

/** A function with between `min` and `max` arguments. */
const builtin = (min: number, max: number, body: Body): Template => ({
  type: "template",
  instantiate: (context, args, span) => {
    if (args.length >= min && args.length <= max) return body(context, args);
    throw new InputError(
      `expected ${min === max ? min : `${min} to ${max}`} argument${max === 1 ? "" : "s"}, but found ${args.length}`,
      span,
    );
  },
});

const under = (context: Context, clock?: Expr): Context =>
  clock ? { ...context, clock: ticksOf(context, clock) } : context;

const ofVector = (body: (context: Context, vector: Vector) => Value): Template =>
  builtin(1, 1, (context, [arg]) => body(context, vectorOf(context, arg)));

/** A Boolean function of a vector's bits. */
const test = (f: (context: Context, bits: Word.Word) => Lit): Template =>
  ofVector((context, vector) => ofBits([f(context, bitsOf(vector))], { ahead: vector.ahead }));

/** A Boolean function of a vector's bits now and at the last tick. */
const change = (f: (context: Context, now: Word.Word, before: Word.Word) => Lit): Template =>
  builtin(1, 2, (outer, [arg, clock]) => {
    const context = under(outer, clock);
    const vector = vectorOf(context, arg);
    return ofBits([f(context, bitsOf(vector), earlier(context, bitsOf(vector)))], { ahead: vector.ahead });
  });

const prev = builtin(1, 3, (outer, [arg, count, clock]) => {
  const context = under(outer, clock);
  const vector = vectorOf(context, arg);
  const cycles = count ? countOf(context, count, 1) : 1;
  context.host.spend(cycles * vector.width, arg.span);
  return ofBits(
    Array.from({ length: cycles }).reduce<Word.Word>((bits) => earlier(context, bits), bitsOf(vector)),
    vector,
  );
});

/** True in the cycles in which a match of a sequence ends. */
export const ended = (context: Context, sequence: Expr): Value =>
  ofBits([matchEnds(context.host.aig, nfaOf(sereOf(context, sequence), context.clock))]);

/** A clock edge is true in every cycle, since it is what ends a cycle. */
export const edge = (context: Context, signal: Expr, rising: boolean): Value => {
  if (signal.kind !== "name") throw new InputError("expected the name of a clock", signal.span);
  context.host.clockEdge(signal, rising);
  return ofProperty(P.truth);
};

/** One value, or those of `low:high`, which the parser takes for a fusion. */
const valuesIn = (context: Context, option: Expr): Vector[] => {
  if (option.kind !== "binary" || option.op !== "sere:") return [vectorOf(context, option)];
  const low = constantOf(context, option.left);
  const length = countOf(context, { ...option, op: "-", left: option.right, right: option.left }) + 1;
  return Array.from({ length }, (_, i) => asVector(context, { type: "constant", value: low + BigInt(i) }, option.span));
};

/** A free choice among the values in braces. */
const nondet = (context: Context, set: Expr): Vector => {
  if (set.kind === "name" && set.name === "boolean") return ofBits([context.host.aig.input("nondet")]);
  const options = set.kind === "concatenation" ? set.parts : [set.kind === "braces" ? set.inner : set];
  const vectors = options.flatMap((option) => valuesIn(context, option));
  return aligned(context, vectors).reduce((a, b) => Hdl.choose(context, context.host.aig.input("nondet"), a, b));
};

const cast = (signed: boolean): Template =>
  ofVector((_, vector) => ofBits(bitsOf(vector), { signed, ahead: vector.ahead }));

const resized = (signed?: boolean): Template =>
  builtin(2, 2, (context, [arg, size]) => {
    const vector = vectorOf(context, arg);
    const bits = Word.resize(bitsOf(vector), checkedWidth(countOf(context, size, 1), size.span), vector.signed);
    return ofBits(bits, { signed: signed ?? vector.signed, ahead: vector.ahead });
  });

const BUILTINS = new Map<string, Template>(
  Object.entries({
    prev,
    past: prev,
    stable: change(({ host }, now, before) => Word.equal(host.aig, now, before)),
    changed: change(({ host }, now, before) => not(Word.equal(host.aig, now, before))),
    rose: change(({ host }, [now], [before]) => host.aig.and(now, not(before))),
    fell: change(({ host }, [now], [before]) => host.aig.and(not(now), before)),
    ended: builtin(1, 2, (context, [sequence, clock]) => ended(under(context, clock), sequence)),
    isunknown: test(({ host }, bits) => host.isUnknown(bits)),
    onehot0: test(({ host }, bits) => Word.atMostOne(host.aig, bits)),
    onehot: test(({ host }, bits) => host.aig.and(host.aig.any(bits), Word.atMostOne(host.aig, bits))),
    countones: ofVector(({ host }, vector) =>
      ofBits(Word.resize(Word.countOnes(host.aig, bitsOf(vector)), 32), {
        ahead: vector.ahead,
        signed: true,
        integer: true,
      }),
    ),
    nondet: builtin(1, 1, (context, [set]) => nondet(context, set)),
    nondet_vector: builtin(2, 2, (context, [length, set]) => {
      const element = (): Word.Word => {
        const [bit, ...higher] = bitsOf(nondet(context, set));
        if (higher.some((each) => each !== FALSE)) throw new InputError("expected a set of single bits", set.span);
        return [bit];
      };
      return ofBits(Array.from({ length: countOf(context, length, 1) }, element).flat());
    }),
    rising_edge: builtin(1, 1, (context, [signal]) => edge(context, signal, true)),
    falling_edge: builtin(1, 1, (context, [signal]) => edge(context, signal, false)),
    clog2: builtin(1, 1, (context, [arg]) => {
      const value = constantOf(context, arg);
      return { type: "constant", value: value > 1n ? BigInt(Word.widthOf(value - 1n)) : 0n };
    }),
    bits: ofVector((_, { width }) => ({ type: "constant", value: BigInt(width) })),
    signed: cast(true),
    unsigned: cast(false),
    std_logic_vector: cast(false),
    to_integer: ofVector((_, vector) =>
      ofBits(bitsOf(vector), { signed: vector.signed, ahead: vector.ahead, integer: true }),
    ),
    to_unsigned: resized(false),
    to_signed: resized(true),
    resize: resized(),
  }),
);

/** The built-in function of a name, with or without SystemVerilog's `$`. */
export const builtinNamed = (name: string): Template | undefined => BUILTINS.get(name.replace(/^\$/, "").toLowerCase());

export const builtinNames = (): Iterable<string> => BUILTINS.keys();
