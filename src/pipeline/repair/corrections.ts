// Patches that give some sites new functions, in whichever language the design is.

import { extname } from "node:path";
import { partsOf } from "../../diagnosis/parts.ts";
import { counted } from "../../model/wording.ts";
import { Corrector } from "../../repair/correct.ts";
import { leavesOf, termsOf } from "../../repair/formula.ts";
import { Inquiry } from "../../repair/inquiry.ts";
import { aigerEditor } from "../../repair/languages/aiger.ts";
import { benchEditor } from "../../repair/languages/bench.ts";
import { blifEditor } from "../../repair/languages/blif.ts";
import { plainText } from "../../repair/languages/infix.ts";
import { verilogEditor } from "../../repair/languages/verilog.ts";
import { vhdlEditor } from "../../repair/languages/vhdl.ts";
import type { Correction, Editor, Rewrite, Site } from "../../repair/site.ts";
import { loadVerilogSyntax } from "../load-verilog.ts";
import type { Workshop } from "./workshop.ts";

/** A title spells out formulas of up to so many signals. */
const SHORT = 4;

const editorOf = ({ request, context, evidence: { design } }: Workshop): Editor => {
  const extension = extname(request.designs[0]).toLowerCase();
  if (extension === ".bench") return benchEditor(design.netlist);
  if (extension === ".blif") return blifEditor(design.netlist);
  if (extension === ".aag" || extension === ".aig") return aigerEditor(design.netlist, design.sources[0]);
  return extension.startsWith(".vhd")
    ? vhdlEditor(design)
    : verilogEditor(design, loadVerilogSyntax(request, context).modules.values());
};

/** A site is trusted if a component that it stands for is, or an instance around it. */
const isSuspect =
  (trusted: readonly string[]) =>
  (site: Site): boolean =>
    [site, ...site.components].every(({ name }) => !trusted.includes(name)) &&
    site.outlets.every(({ path }) => path.every((_, i) => !trusted.includes(path.slice(0, i + 1).join("."))));

const phraseOf = ({ site, bits }: Rewrite): string => {
  const leaves = bits.flatMap(leavesOf);
  const isShort = bits.length === 1 && leaves.length <= SHORT && leaves.every(({ op }) => op === "term");
  if (bits.length === 1 && bits[0].op === "not" && bits[0].operand.op === "original") return `invert \`${site.name}\``;
  if (isShort) return `let \`${site.name}\` be \`${plainText(bits[0])}\``;
  const signals = new Set(bits.flatMap(termsOf)).size;
  if (leaves.some(({ op }) => op === "original"))
    return `amend \`${site.name}\`${signals > 0 ? ` with ${counted(signals, "signal")}` : ""}`;
  return `give \`${site.name}\` ${leaves.length > 0 ? "a new function" : "a constant value"}`;
};

const titleOf = ({ rewrites, memory = [] }: Correction): string =>
  [...rewrites.map(phraseOf), ...(memory.length > 0 ? [`add ${counted(memory.length, "bit")} of state`] : [])].join(
    "; ",
  );

/** Searches for corrections, and offers them. What it gives back knows how the suspects stand. */
export const offerCorrections = async (workshop: Workshop): Promise<Corrector> => {
  const { request, context, evidence, counterexamples } = workshop;
  const { trusted = [], maxFaults } = request;
  const editor = editorOf(workshop);
  // This refuses a name that the design does not have.
  if (trusted.length > 0) partsOf(editor.netlist, { trusted });
  const inquiry = new Inquiry({
    netlist: editor.netlist,
    sites: editor.sites.filter(isSuspect(trusted)),
    evidence,
    counterexamples,
    anyStart: request.init === undefined,
    megabytes: context.megabytes,
    isLate: () => workshop.isLate,
  });
  const corrector = new Corrector(inquiry, editor, {
    maxFaults,
    bestCost: () => workshop.bestCost,
    onStage: context.progress,
  });
  const isAccepted = async (correction: Correction): Promise<boolean> => {
    const edits = workshop.wants(correction.cost) ? editor.write(correction) : undefined;
    const addedState = correction.memory?.length || undefined;
    return (
      edits !== undefined &&
      (await workshop.offer({ title: titleOf(correction), edits, cost: correction.cost, addedState })).passes
    );
  };
  const search = corrector.search();
  for (let step = search.next(); !step.done;) step = search.next(await isAccepted(step.value));
  return corrector;
};
