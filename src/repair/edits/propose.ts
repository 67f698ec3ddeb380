// From the changes that a design allows to patches, the most plausible first.

import type { Evidence } from "../../diagnosis/diagnose.ts";
import type { Design } from "../../model/design.ts";
import { patchOf } from "../../model/patch.ts";
import type { Source } from "../../model/source.ts";
import type { Candidate } from "../candidate.ts";
import { candidateOf, type Change, costOf } from "./change.ts";
import { oddnessOf } from "./plausibility.ts";
import { type Searched, searchEdits, type SearchOptions } from "./search/search.ts";

export interface ProposeOptions extends Omit<SearchOptions, "unknowns"> {
  /** Counts what a linter would complain of in a text. */
  readonly smellsOf: (source: Source) => number;
}

/** The share of the work that is kept for a second search, in which unknowns are zero. */
const FROM_ZERO = 0.25;

/** The design's own assertions are wires, and those of a design that was read again are other wires. */
const evidenceFor = ({ monitored }: Design, evidence: Evidence): Evidence => ({
  ...evidence,
  properties: evidence.properties?.map((each) => ({
    ...each,
    monitored: each.monitored?.flatMap(({ name }) => monitored.find((own) => own.name === name) ?? []),
  })),
});

export const propose = (
  design: Design,
  changes: readonly Change[],
  given: Evidence,
  options: ProposeOptions,
): { candidates: Candidate[]; wasCutShort: boolean } => {
  const [{ netlist }, evidence] = [design, evidenceFor(design, given)];
  const search = (unknowns: boolean, share: number): Searched =>
    searchEdits(netlist, changes, evidence, { ...options, unknowns, work: share * options.work });
  const hasTraces = Boolean(evidence.traces?.length);
  const first = search(true, hasTraces ? 1 - FROM_ZERO : 1);
  // Traces from a simulator with two values, or from hardware, may show what an event simulator has as `x`.
  const { repairs, wasCutShort } = first.repairs.length === 0 && hasTraces ? search(false, FROM_ZERO) : first;
  const candidates = repairs.flatMap((choices) => {
    const candidate = candidateOf(
      choices.map(({ change, value }) => change.write(value)),
      costOf(...choices),
    );
    return candidate ? [{ ...candidate, cost: candidate.cost + oddnessOf(candidate.edits, options.smellsOf) }] : [];
  });
  const patches = new Map<string, Candidate>();
  for (const candidate of candidates.toSorted((a, b) => a.cost - b.cost))
    if (!patches.has(patchOf(candidate.edits))) patches.set(patchOf(candidate.edits), candidate);
  return { candidates: [...patches.values()], wasCutShort: wasCutShort || first.wasCutShort };
};
