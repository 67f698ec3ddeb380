// Reads VHDL through GHDL's synthesis. Its raw netlist gives the logic, and its VHDL netlist the place of each gate.

import type { Design } from "../../model/design.ts";
import { type Diagnostic, didYouMean, InputError } from "../../model/errors.ts";
import type { Source, Span } from "../../model/source.ts";
import { finish } from "../hdl/finish.ts";
import { embeddedPsl, pslIn } from "../hdl/psl-comments.ts";
import { Rewriting } from "../hdl/rewriting.ts";
import { flatten } from "./flatten.ts";
import { declarationsIn, outlineOf, tokenize, type Unit, unitsIn } from "./outline.ts";
import { Places } from "./places.ts";
import { parseRaw } from "./raw.ts";

/** Runs GHDL in a folder that holds some files. `output` is absent if it failed. */
export type Ghdl = (args: string[], files: Record<string, string>) => { log: string; output?: string };

export interface VhdlOptions {
  readonly top?: string;
  readonly ghdl: Ghdl;
  readonly warn: (warning: Diagnostic) => void;
}

const STANDARDS = ["--std=08", "--std=93c"];
const LACKS_OPERATOR = /unhandled.*IIR_PREDEFINED_TF_ARRAY_/;

/** GHDL drops a signal that nothing reads, but a property may name it. Arrays are left, so that they can be memories. */
const keepSignals = (unit: Unit, arrays: ReadonlySet<string>, text: Rewriting): void => {
  const inner = unit.tokens.find((token) => /^(?:process|generate|block)$/.test(token.text))?.span.start ?? Infinity;
  const kept = declarationsIn(unit).filter(
    ({ isSignal, name, type }) => isSignal && name.span.start < inner && !arrays.has(type[0]),
  );
  const end = unit.tokens.findLast((token) => token.text === "end");
  if (end) text.before(end.span, kept.map(({ name }) => `assert ${name.text} = ${name.text}; `).join(""));
};

const bitwise = (operator: string): string => {
  const [parameters, bit] = operator === "not" ? ["b", "not y(i)"] : ["a, b", `y(i) ${operator} z(i)`];
  const variables = [...parameters.split(", ").entries()].map(
    ([i, name]) => `variable ${"yz"[i]} : bit_vector(1 to b'length) := ${name};`,
  );
  const loop = `for i in y'range loop y(i) := ${bit}; end loop;`;
  return ` function "${operator}" (${parameters} : bit_vector) return bit_vector is ${variables.join(" ")} begin ${loop} return y; end; `;
};

/** GHDL 2 cannot synthesize the logical operators on `bit_vector`, but it can functions that take their place. */
const defineOperators = ({ tokens }: Unit, text: Rewriting): void =>
  text.after(tokens[4].span, ["not", "and", "or", "xor", "nand", "nor", "xnor"].map(bitwise).join(""));

const errorIn = (log: string, text: Rewriting, path: string): InputError => {
  const lines = log.split("\n").filter((line) => /^\S/.test(line) && !/:(?:note|warning):|^\*+/.test(line));
  const line = lines.find((each) => text.spanAt(each)) ?? lines[0] ?? "it failed";
  const message = line.replace(/^\S+:\s*(?:error:\s*)?/, "").replaceAll(/"([^"]*)"|'([^']*)'/g, "`$1$2`");
  return new InputError(text.spanAt(line) ? message : `GHDL gave up on it: ${message}`, text.spanAt(line) ?? path);
};

/** In GHDL's VHDL, a comment with a place stands before the assignment to `n12_o`, which is the raw netlist's `%12`. */
const locationsIn = (vhdl: string, text: Rewriting): Map<string, Span> => {
  const locations = new Map<string, Span>();
  for (const stretch of vhdl.split(/^\s*-- (?=file\d)/m).slice(1)) {
    const [number, span] = [/(?:(?<!\w)n(\d+)(?:_[a-z]+)?|\w)\s*<=/.exec(stretch)?.[1], text.spanAt(stretch)];
    if (number && span) locations.set(`%${number}`, span);
  }
  return locations;
};

const topOf = (units: readonly Unit[], asked: string | undefined, path: string): string => {
  const entities = units.filter(({ kind }) => kind === "entity");
  const names = entities.map(({ name }) => name);
  if (asked !== undefined && !names.includes(asked.toLowerCase()))
    throw new InputError(`there is no entity \`${asked}\`${didYouMean(asked, names)}`, path);
  const used = new Set(
    units.flatMap(({ name, tokens }) =>
      tokens
        .filter(
          ({ text }, i) =>
            text !== name &&
            /^(?:\(|port|generic)$/.test(tokens[i + 1]?.text) &&
            /^(?:[.:]|entity|component)$/.test(tokens[i - 1]?.text),
        )
        .map(({ text }) => text),
    ),
  );
  const [top, second] = entities.filter(({ name }) =>
    asked === undefined ? !used.has(name) : name === asked.toLowerCase(),
  );
  if (!top || !/^[a-z]\w*$/.test(top.name)) throw new InputError("it has no entity that could be the top", path);
  if (second)
    throw new InputError(
      `both \`${top.name}\` and \`${second.name}\` could be the top; choose one with --top`,
      second.tokens[1].span,
    );
  return top.name;
};

export const readVhdl = async (sources: readonly Source[], { top, ghdl, warn }: VhdlOptions): Promise<Design> => {
  const [text, { path }, lexed] = [new Rewriting(".vhd"), sources[0], sources.map(tokenize)];
  const units = lexed.flatMap(({ tokens }) => unitsIn(tokens));
  const architectures = units.filter(({ kind }) => kind === "architecture");
  const arrays = new Set(
    units.flatMap(({ tokens }) => tokens.filter((_, i) => tokens[i + 2]?.text === "array").map((token) => token.text)),
  );
  const directives = architectures.flatMap((unit) => outlineOf(unit).psl);
  for (const span of directives) text.replace(span, "");
  for (const unit of architectures) keepSignals(unit, arrays, text);

  const names = [...sources.map((source) => text.nameOf(source)), "-e", topOf(units, top, path)];
  const synthesize = (standard: string, format: string): ReturnType<Ghdl> =>
    ghdl(["--synth", standard, "-fsynopsys", "-frelaxed", `--out=${format}`, ...names], text.files());
  const logs: string[] = [];
  for (const standard of STANDARDS) {
    let raw = synthesize(standard, "raw");
    if (LACKS_OPERATOR.test(raw.log)) {
      for (const unit of architectures) defineOperators(unit, text);
      raw = synthesize(standard, "raw");
    }
    logs.push(raw.log);
    if (raw.output === undefined) continue;
    const locations = locationsIn(synthesize(standard, "vhdl").output ?? "", text);
    const { sketch, instances, constants } = flatten(
      parseRaw(raw.output).map((module) => new Places(module, units, locations)),
    );
    const spans = [...directives, ...lexed.flatMap(({ comments }) => pslIn(comments))].toSorted(
      (a, b) => a.start - b.start,
    );
    const modules = architectures.map(({ name, span }) => [name, span] as const);
    return {
      ...(await finish(instances[0].module, sketch, warn)),
      instances,
      constants,
      sources,
      ...embeddedPsl("vhdl", spans, modules, instances),
    };
  }
  throw errorIn(logs[0], text, path);
};
