// Gives the Verilog reader what it needs from outside: its files, and Yosys.

import { existsSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import type { LexerOptions } from "../formats/verilog/lexer.ts";
import {
  type ParsedVerilog,
  parseVerilog,
  readVerilog,
  type VerilogOptions,
  type Yosys,
} from "../formats/verilog/read.ts";
import type { Design } from "../model/design.ts";
import { InputError } from "../model/errors.ts";
import type { Source } from "../model/source.ts";
import type { DesignContext, DesignRequest } from "./load-design.ts";

const yosys: Yosys = async (args, files) => {
  const { runYosys, Exit } = await import("@yowasp/yosys");
  const chunks: Buffer[] = [];
  const note = (bytes: Uint8Array | null): void => void (bytes && chunks.push(Buffer.from(bytes)));
  let output: unknown;
  try {
    output = (await runYosys(args, files, { stdout: note, stderr: note }))?.["out.json"];
  } catch (error) {
    if (!(error instanceof Exit)) note(Buffer.from(`\n${(error as Error).message}`));
  }
  const log = Buffer.concat(chunks).toString();
  return {
    log,
    output: output instanceof Uint8Array ? Buffer.from(output).toString() : (output as string | undefined),
  };
};

const macroOf = (definition: string): [name: string, text: string] => {
  const [, name, text = "1"] = /^([A-Za-z_]\w*)(?:=(.*))?$/.exec(definition) ?? [];
  if (!name) throw new InputError(`\`${definition}\` defines no macro; expected NAME or NAME=VALUE`);
  return [name, text];
};

/** The sources, and a way to their includes: beside the file that names one, then in the -I folders, then here. */
const textsOf = (request: DesignRequest, context: Pick<DesignContext, "read">): [Source[], LexerOptions] => {
  const known = new Map<string, Source>();
  const read = (path: string): Source =>
    known.get(resolve(path)) ?? known.set(resolve(path), context.read(path)).get(resolve(path))!;
  const include: LexerOptions["include"] = (name, where) => {
    const folders = [dirname(where.source.path), ...(request.includes ?? []), "."];
    const path = (isAbsolute(name) ? [name] : folders.map((folder) => join(folder, name))).find(existsSync);
    if (path === undefined) throw new InputError(`cannot find \`${name}\`; -I adds a folder to look in`, where);
    return read(path);
  };
  return [[...new Set(request.designs.map(read))], { include, defines: new Map(request.defines?.map(macroOf)) }];
};

/** The syntax trees of a design's modules, without running Yosys. */
export const loadVerilogSyntax = (request: DesignRequest, context: Pick<DesignContext, "read">): ParsedVerilog =>
  parseVerilog(...textsOf(request, context));

export const loadVerilog = (
  request: DesignRequest,
  context: DesignContext,
  instrument?: VerilogOptions["instrument"],
): Promise<Design> => {
  const [sources, options] = textsOf(request, context);
  context.progress("reading the design");
  return readVerilog(sources, { ...options, top: request.top, yosys, warn: context.warn, instrument });
};
