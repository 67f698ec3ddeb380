// Reads Verilog and SystemVerilog: we mark the text, Yosys elaborates it, and we flatten what it gives.

import type { Design } from "../../model/design.ts";
import { type Diagnostic, diagnostic, didYouMean, InputError } from "../../model/errors.ts";
import type { Source } from "../../model/source.ts";
import { finish } from "../hdl/finish.ts";
import { embeddedPsl, pslIn } from "../hdl/psl-comments.ts";
import { adaptModule } from "./adapting.ts";
import { flatten } from "./flatten.ts";
import { type Lexed, type LexerOptions, tokenize } from "./lexer.ts";
import { markModule, type Site } from "./marking.ts";
import { errorIn, warningsIn } from "./messages.ts";
import { parseModules } from "./modules.ts";
import { Rewriting } from "../hdl/rewriting.ts";
import type { Module } from "./tree.ts";
import type { YosysDesign } from "./yosys-json.ts";

/** Runs Yosys on some files in memory. `output` is the file `out.json`, which is absent if it failed. */
export type Yosys = (args: string[], files: Record<string, string>) => Promise<{ log: string; output?: string }>;

export interface VerilogOptions extends LexerOptions {
  readonly top?: string;
  readonly yosys: Yosys;
  readonly warn: (warning: Diagnostic) => void;
  /** Adds marks of the caller's own, after ours. */
  readonly instrument?: (text: Rewriting, sites: Site[]) => void;
}

export interface ParsedVerilog extends Lexed {
  readonly sources: readonly Source[];
  readonly modules: ReadonlyMap<string, Module>;
}

const SYSTEM_VERILOG = /^(?:always_(?:ff|comb|latch)|typedef|endpackage|endinterface|unique|assert|assume|cover)$/;

/** A memory's contents show as constants only after a clean-up, which must remove nothing. */
const MEMORY_PASSES = [
  "setattr -set keep 1 t:$meminit* %m",
  "opt_clean t:$meminit* %m",
  "memory_collect",
  "memory_map",
];

const plainName = ({ text }: { text: string }): string => text.replace(/^\\/, "");

/** The syntax trees of some files' modules, by name. */
export const parseVerilog = (
  sources: readonly Source[],
  { defines = new Map(), include }: LexerOptions,
): ParsedVerilog => {
  const lexed = tokenize(sources, { include, defines: new Map([["YOSYS", "1"], ["SYNTHESIS", "1"], ...defines]) });
  const modules = new Map<string, Module>();
  for (const module of parseModules(lexed.tokens)) {
    const name = plainName(module.name);
    if (modules.has(name)) throw new InputError(`there is already a module \`${name}\``, module.name.span);
    modules.set(name, module);
  }
  return { ...lexed, sources, modules };
};

const topOf = ({ modules, sources }: ParsedVerilog, asked: string | undefined): string | undefined => {
  if (asked !== undefined && !modules.has(asked))
    throw new InputError(`there is no module \`${asked}\`${didYouMean(asked, modules.keys())}`, sources[0].path);
  if (asked !== undefined) return asked;
  const used = new Set<string>();
  for (const { name, tokens } of modules.values())
    tokens.forEach((token, i) => {
      if (token.text !== name.text && /^[#\\\w](?<!^or$)/.test(tokens[i + 1]?.text ?? "")) used.add(plainName(token));
    });
  const [top, second] = [...modules.keys()].filter((name) => !used.has(name));
  if (second === undefined) return top;
  throw new InputError(
    `both \`${top}\` and \`${second}\` could be the top; choose one with --top`,
    modules.get(second)!.name.span,
  );
};

const scriptFor = ({ sources, tokens }: ParsedVerilog, text: Rewriting, top: string | undefined): string => {
  // Many a `.v` file is SystemVerilog, but in plain Verilog its keywords may be names.
  const usesKeywords = tokens.some(
    ({ text: word }, i) => SYSTEM_VERILOG.test(word) || (word === "logic" && /^[[\w]/.test(tokens[i + 1]?.text ?? "")),
  );
  const read = (source: Source): string =>
    `read_verilog -defer -pwires -noblackbox ${usesKeywords || /\.sv$/i.test(source.path) ? "-sv " : ""}${text.nameOf(source)}`;
  if (top !== undefined && /[;#"]/.test(top)) throw new InputError(`\`${top}\` cannot be the name of the top module`);
  const hierarchy = top === undefined ? "hierarchy -auto-top" : `hierarchy -top \\${top}`;
  const passes = [hierarchy, "proc -noopt -norom", ...MEMORY_PASSES, "write_json out.json"];
  return ["read_verilog defines.v", ...sources.map(read), ...passes].join("\n");
};

/** One try at elaboration, with or without the markers that make suspects of constants and assignments. */
const elaborate = async (parsed: ParsedVerilog, options: VerilogOptions, markers: boolean): Promise<Elaborated> => {
  const [text, sites]: [Rewriting, Site[]] = [new Rewriting(".v"), []];
  for (const { span, source } of parsed.files) text.replace(span, `"${text.nameOf(source)}"`);
  const unsupported = new Map<string, Design["unsupported"]>();
  for (const module of parsed.modules.values()) markModule(module, text, sites, { markers, numbers: parsed.numbers });
  options.instrument?.(text, sites);
  for (const [name, module] of parsed.modules) unsupported.set(name, adaptModule(module, text, sites));
  const script = scriptFor(parsed, text, topOf(parsed, options.top));
  const defines = [...(options.defines ?? [])].map(([name, value]) => `\`define ${name} ${value}\n`).join("");
  const files = { ...text.files(), "defines.v": defines, "script.ys": script };
  return { text, sites, unsupported, ...(await options.yosys([markers ? "-q" : "-Q", "-s", "script.ys"], files)) };
};

interface Elaborated extends Awaited<ReturnType<Yosys>> {
  readonly text: Rewriting;
  readonly sites: readonly Site[];
  /** By module. */
  readonly unsupported: ReadonlyMap<string, Design["unsupported"]>;
}

export const readVerilog = async (sources: readonly Source[], options: VerilogOptions): Promise<Design> => {
  const [parsed, { path }] = [parseVerilog(sources, options), sources[0]];
  let result = await elaborate(parsed, options, true);
  if (result.output === undefined) {
    if (!options.instrument) result = await elaborate(parsed, options, false);
    if (result.output === undefined) throw errorIn(result.log, result.text, path);
    options.warn(
      diagnostic("its constants and plain assignments cannot be suspects: Yosys needs some of them as they are", path),
    );
  }
  const { text, sites, log } = result;
  const json = JSON.parse(result.output) as YosysDesign;
  if (!Object.values(json.modules).some(({ attributes }) => attributes.top))
    throw new InputError("it has no module", path);
  warningsIn(log, text).forEach(options.warn);
  for (const { text: word, span } of parsed.hidden.slice(0, 1))
    options.warn(diagnostic(`\`ifdef or translate_off leaves this \`${word}\` out; -D defines a macro`, span));

  const { sketch, instances, constants } = flatten(json, {
    modules: parsed.modules,
    sites,
    spanAt: (place) => text.spanAt(place),
  });
  const modules = [...parsed.modules].map(([name, { span }]) => [name, span] as const);
  const { psl, unsupported } = embeddedPsl("verilog", pslIn(parsed.comments), modules, instances);
  const removed = [...new Set(instances.map(({ module }) => module))].flatMap(
    (module) => result.unsupported.get(module) ?? [],
  );
  return {
    ...(await finish(instances[0].module, sketch, options.warn)),
    instances,
    constants,
    sources: [...new Set([...sources, ...parsed.files.map(({ source }) => source)])],
    psl,
    unsupported: [...unsupported, ...removed],
  };
};
