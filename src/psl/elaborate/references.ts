// What a name stands for, alone, indexed or called. The syntax cannot tell a VHDL index from an instance, nor the word
// of a memory from the bit of a vector.

import { didYouMean, InputError } from "../../model/errors.ts";
import * as P from "../../model/property.ts";
import * as Word from "../../model/word.ts";
import type { Form, Name } from "../syntax/tree.ts";
import { builtinNamed, builtinNames } from "./builtins.ts";
import { undeclaredWidth } from "./guesses.ts";
import * as Hdl from "./hdl.ts";
import * as V from "./values.ts";

const TRUTHS = new Map(Object.entries({ true: P.truth, false: P.falsity }));

const localOf = ({ locals, host }: V.Context, name: string): V.Value | undefined =>
  locals.get(name) ?? [...locals].find(([other]) => host.key(other) === host.key(name))?.[1];

const find = (context: V.Context, name: Name): V.Value | V.Template | undefined => {
  const truth = TRUTHS.get(name.name.toLowerCase());
  return localOf(context, name.name) ?? context.host.lookup(name) ?? (truth && V.ofProperty(truth));
};

const unknown = ({ locals, host }: V.Context, { name, span }: Name, more: Iterable<string> = []): InputError =>
  new InputError(`unknown name \`${name}\`${didYouMean(name, [...locals.keys(), ...host.names(), ...more])}`, span);

export const named = (context: V.Context, name: Name): V.Value => {
  const { host } = context;
  const found = find(context, name);
  if (found) return found.type === "template" ? found.instantiate(context, [], name.span) : found;
  if (!host.guesses) throw unknown(context, name);
  return { ...V.ofBits([host.guesses.bit(host.key(name.name), name)]), guessed: name };
};

/** Bits of a signal that nothing declares. */
const guessedPart = (context: V.Context, target: Name, { from, to, step, span }: Form<"select">): V.Value => {
  const { host } = context;
  if (!host.guesses) throw unknown(context, target);
  const first = V.knownValue(context, V.valueOf(context, from), from.span);
  if (first === undefined || step) throw undeclaredWidth(target.name, span);
  const last = to ? V.constantOf(context, to) : first;
  const width = V.checkedWidth(Math.abs(Number(first - last)) + 1, span);
  const indexAt = (position: number): bigint => last + BigInt(first < last ? -position : position);
  return V.ofBits(
    Array.from({ length: width }, (_, i) => host.guesses!.bit(host.key(target.name), target, indexAt(i))),
  );
};

/** The words of a memory and the elements of an array are signals of their own. Outside it, an array reads 0. */
const element = (context: V.Context, target: Name, { from, span }: Form<"select">): V.Value | undefined => {
  const { host, locals } = context;
  const nameAt = (index: bigint): Name => ({ name: `${target.name}[${index}]`, span });
  const index = V.vectorOf(context, from);
  const known = V.knownValue(context, index, from.span);
  if (known !== undefined && find(context, nameAt(known))) return named(context, nameAt(known));

  const prefix = host.key(`${target.name}[`);
  const indices = [...locals.keys(), ...host.names()]
    .filter((name) => host.key(name).startsWith(prefix) && /^-?\d+\]$/.test(name.slice(prefix.length)))
    .map((name) => BigInt(name.slice(prefix.length, -1)));
  if (indices.length === 0) return undefined;
  if (known !== undefined) throw new InputError(`\`${target.name}\` has no element ${known}`, span);
  const words = indices.map((i) => V.asVector(context, named(context, nameAt(i)), span));
  const [at, ...aligned] = V.aligned(context, [index, ...words]);
  const picks = (i: bigint): Word.Word =>
    V.bitsOf(Hdl.binary(context, "==", at, V.asVector(context, { type: "constant", value: i }, span), span));
  const zero = V.ofBits(Word.of(0n, words[0].width), aligned[0]);
  return aligned.reduce((rest, word, i) => Hdl.choose(context, picks(indices[i])[0], word, rest), zero);
};

export const select = (context: V.Context, expr: Form<"select">): V.Value => {
  const { target, to } = expr;
  if (target.kind !== "name" || find(context, target)) return Hdl.select(context, V.vectorOf(context, target), expr);
  return (to ? undefined : element(context, target, expr)) ?? guessedPart(context, target, expr);
};

export const call = (context: V.Context, { name, args, span }: Form<"call">): V.Value => {
  const target = { kind: "name", name, span: { ...span, end: Math.min(span.end, span.start + name.length) } } as const;
  const builtin = builtinNamed(name);
  const found = builtin && !localOf(context, name) && !context.host.declares(name) ? builtin : find(context, target);
  if (found?.type === "template") return found.instantiate(context, args, span);
  // A signal may bear the name of a function, and a single bit has no index.
  if (builtin && (found?.type !== "vector" || found.width === 1)) return builtin.instantiate(context, args, span);
  if (found && (found.type === "sequence" || args.length !== 1))
    throw new InputError(`\`${name}\` takes no such arguments`, span);
  const misspelt = !found && args[0]?.kind !== "number" && didYouMean(name, builtinNames());
  if (misspelt || args.length !== 1) throw unknown(context, target, builtinNames());
  return select(context, { kind: "select", target, from: args[0], span });
};
