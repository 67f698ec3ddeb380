// From paths to a design, in whichever format its files are.

import { readAiger } from "../formats/aiger.ts";
import { readBench } from "../formats/bench.ts";
import { readBlif } from "../formats/blif.ts";
import { type Design, plainDesign } from "../model/design.ts";
import { InputError } from "../model/errors.ts";
import { evaluationOrder } from "../model/lowering.ts";
import type { Netlist } from "../model/netlist.ts";
import type { Source } from "../model/source.ts";
import { byExtension } from "./extensions.ts";
import type { Context } from "./job.ts";

export interface DesignRequest {
  /** The paths of the design's files. Only Verilog and VHDL may have several. */
  readonly designs: readonly string[];
  /** The module or entity at the top, where it is not the only one that nothing instantiates. */
  readonly top?: string;
  /** Folders in which to look for included files. */
  readonly includes?: readonly string[];
  /** Verilog macros, each `NAME` or `NAME=VALUE`. */
  readonly defines?: readonly string[];
  /** How registers without a declared value start. */
  readonly init?: "zero" | "free";
}

/** The part of a job's context that reading a design needs. To load an edited text, pass another `read`. */
export type DesignContext = Pick<Context, "read" | "readBytes" | "warn" | "progress">;

type Reader = (request: DesignRequest, context: DesignContext) => Design | Promise<Design>;

const onlyFileOf = ({ designs: [path, second] }: DesignRequest): string => {
  if (second !== undefined) throw new InputError(`\`${path}\` is a whole design, so it takes no second file`, second);
  return path;
};

/** A reader for a format that is one text and has no properties. */
const plain =
  (read: (source: Source, warn: DesignContext["warn"]) => Netlist): Reader =>
  (request, context) => {
    const source = context.read(onlyFileOf(request));
    return plainDesign(read(source, context.warn), [source]);
  };

const aiger: Reader = (request, context) => readAiger(onlyFileOf(request), context.readBytes(request.designs[0]));

const dsdcl: Reader = async (request, context) =>
  (await import("../formats/dsdcl/read.ts")).readDsdcl(context.read(onlyFileOf(request)));

const verilog: Reader = async (request, context) => (await import("./load-verilog.ts")).loadVerilog(request, context);
const vhdl: Reader = async (request, context) => (await import("./load-vhdl.ts")).loadVhdl(request, context);

const READERS: Record<string, Reader> = {
  ".v": verilog,
  ".sv": verilog,
  ".vhd": vhdl,
  ".vhdl": vhdl,
  ".bench": plain(readBench),
  ".blif": plain(readBlif),
  ".aag": aiger,
  ".aig": aiger,
  ".dsdcl": dsdcl,
};

/** Reads a design. Its netlist has no combinational loop, and `defaultInit` is the one that the request asks for. */
export const loadDesign = async (request: DesignRequest, context: DesignContext): Promise<Design> => {
  const [read, ...others] = request.designs.map((path) => byExtension(READERS, path, "a design"));
  if (!read) throw new InputError("no design was given");
  const stranger = others.findIndex((other) => other !== read);
  if (stranger >= 0) throw new InputError("a design's files must be in one language", request.designs[stranger + 1]);
  const design = await read(request, context);
  evaluationOrder(design.netlist);
  return { ...design, netlist: { ...design.netlist, defaultInit: request.init ?? design.netlist.defaultInit } };
};
