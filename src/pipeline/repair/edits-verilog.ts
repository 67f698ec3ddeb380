// Reads a Verilog design once more, with the holes that its edits need.

import { InputError } from "../../model/errors.ts";
import type { Source } from "../../model/source.ts";
import { candidateOf } from "../../repair/edits/change.ts";
import { COSTS } from "../../repair/edits/costs.ts";
import { DEPTHS, Plan } from "../../repair/edits/verilog/plan.ts";
import { pathsOf } from "../../repair/edits/verilog/scope.ts";
import { widenings } from "../../repair/edits/verilog/widths.ts";
import { loadVerilog, loadVerilogSyntax } from "../load-verilog.ts";
import type { Opened } from "./source-edits.ts";
import type { Workshop } from "./workshop.ts";

export const openVerilog = async ({ request, context, evidence }: Workshop): Promise<Opened> => {
  const plain = evidence.design;
  // The plan's spans and the reader's must be of the very same texts.
  const read = (path: string): Source => plain.sources.find((source) => source.path === path) ?? context.read(path);
  const quiet = { ...context, read, warn: () => {} };
  const parsed = loadVerilogSyntax(request, quiet);
  const others = [...parsed.modules.values()]
    .filter((module) => pathsOf(plain, module).length > 0)
    .flatMap(widenings)
    .flatMap((wordings) => candidateOf(wordings, COSTS.swap) ?? []);
  for (const depth of DEPTHS) {
    const plan = new Plan(parsed, plain, depth, () => true);
    try {
      const marked = await loadVerilog(request, quiet, (text, sites) => plan.instrument(text, sites));
      const design = { ...marked, netlist: { ...marked.netlist, defaultInit: plain.netlist.defaultInit } };
      return { design, changes: plan.changesIn(design), others };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return { design: plain, changes: new Plan(parsed, plain, "none", () => false).changesIn(plain), others };
};
