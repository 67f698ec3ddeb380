// Reads TLSF, the format of the synthesis competition, in its basic and its full form.

import { basename, extname } from "node:path";
import { Aig } from "../../model/aig.ts";
import { didYouMean, InputError } from "../../model/errors.ts";
import { LIMITS } from "../../model/limits.ts";
import * as P from "../../model/property.ts";
import { bitNames } from "../../model/signal.ts";
import type { Source } from "../../model/source.ts";
import type { Spec, SpecSignal } from "../../model/spec.ts";
import { Evaluator } from "./evaluate.ts";
import { rulesOf, type Statement } from "./semantics.ts";
import { parseTlsf, type Port, type TlsfFile } from "./syntax.ts";
import { matches, ofFormula, ofNumber } from "./values.ts";

export interface TlsfOptions {
  /** Values that replace those in PARAMETERS. */
  readonly parameters?: ReadonlyMap<string, bigint>;
  /** The specification is for a finished design or a trace, so a Moore machine's inputs stay in their own cycle. */
  readonly forChecking?: boolean;
}

const evaluatorOf = (aig: Aig, file: TlsfFile, source: Source, given: ReadonlyMap<string, bigint>): Evaluator => {
  const known = file.parameters.map(({ name }) => name.text);
  const unknown = [...given.keys()].find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new InputError(`it has no parameter \`${unknown}\`${didYouMean(unknown, known)}`, source.path);
  const evaluator = new Evaluator(aig);
  for (const definition of [...file.parameters, ...file.definitions]) {
    const { name } = definition;
    evaluator.declare(name, given.has(name.text) ? ofNumber(Number(given.get(name.text)), name.span) : definition);
  }
  for (const { name, patterns } of file.enumerations.flatMap(({ values }) => values))
    evaluator.declare(name, { type: "pattern", patterns });
  return evaluator;
};

/** All the patterns that a port of an enumerated type may show. */
const patternsOf = ({ enumerations }: TlsfFile, { type }: Port): string[] | undefined => {
  const found = enumerations.find(({ name }) => name.text === type?.text);
  if (found || !type) return found?.values.flatMap(({ patterns }) => patterns);
  const known = enumerations.map(({ name }) => name.text);
  throw new InputError(
    `expected \`;\`, since \`${type.text}\` is no enumeration${didYouMean(type.text, known)}`,
    type.span,
  );
};

const coversAll = (patterns: readonly string[]): boolean =>
  !patterns.some((pattern) => pattern.includes("*")) && new Set(patterns).size === 2 ** patterns[0].length;

/** Many files give one guarantee `A -> G`, and only its two sides have monitors. */
const withImplicationSplit = (
  statements: readonly Statement[],
  evaluator: Evaluator,
  file: TlsfFile,
): readonly Statement[] => {
  const [only, other] = file.formulas.filter(({ part }) => part === "guarantee");
  if (only?.tree.op !== "->" || other || statements.some(({ part }) => part === "assert")) return statements;
  const [assumed, guaranteed] = only.tree.args.map((tree) => ({ formula: evaluator.formula(tree), span: tree.span }));
  const others = statements.filter(({ part }) => part !== "guarantee");
  return [...others, { part: "assume", ...assumed }, { part: "guarantee", ...guaranteed }];
};

export const readTlsf = (source: Source, { parameters = new Map(), forChecking }: TlsfOptions = {}): Spec => {
  const [file, aig] = [parseTlsf(source), new Aig()];
  const evaluator = evaluatorOf(aig, file, source, parameters);
  // TLSF adapts formulas to the other kind of target by reading one side a cycle later. In the same way, a Moore
  // machine is a Mealy machine that gets its inputs a cycle late.
  const { semantics, target } = file.moore;
  const lateInputs = target && !forChecking;
  const delays = { input: Number(semantics && !target) + Number(lateInputs), output: Number(target && !semantics) };

  const statements: Statement[] = [];
  const declare = (port: Port): SpecSignal => {
    const { direction, name, size } = port;
    const patterns = patternsOf(file, port);
    const width = size ? evaluator.count(size, 1, LIMITS.width) : patterns?.[0].length;
    const shape = { name: name.text, range: width === undefined ? undefined : { left: width - 1, right: 0 } };
    const atoms = bitNames(shape).map((text) => ({ text, lit: aig.input(text) }));
    const now = atoms.map(({ lit, text }) => P.atom(lit, text));
    const bits = delays[direction] === 0 ? now : now.map((bit) => P.next(false, bit, delays[direction]));
    evaluator.declare(name, shape.range ? { type: "bus", bits } : ofFormula(bits[0]));
    if (patterns && !coversAll(patterns))
      statements.push({
        part: direction === "input" ? "require" : "assert",
        formula: matches(bits, patterns),
        span: name.span,
      });
    return { ...shape, direction, span: name.span, bits: atoms.map(({ lit }) => lit) };
  };
  const signals = file.ports.map(declare);
  for (const { part, tree } of file.formulas)
    statements.push({ part, formula: evaluator.formula(tree), span: tree.span });

  const span = { source, start: 0, end: 0 };
  if (!statements.some(({ part }) => ["preset", "assert", "guarantee"].includes(part)))
    throw new InputError("the specification has no guarantee", span);
  const rules = rulesOf(aig, withImplicationSplit(statements, evaluator, file), file.strict);
  return { name: basename(source.path, extname(source.path)), span, logic: aig, signals, rules, lateInputs };
};
