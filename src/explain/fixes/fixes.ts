// The fixes for an unrealizable specification, in the order in which a designer would want to read them.

import type { Flavour } from "../../psl/syntax/tree.ts";
import type { Operator } from "../traces/operators.ts";
import type { Rules, Trials } from "../trials.ts";
import { dialectOf } from "./dialects.ts";
import type { Editable, Fix } from "./fix.ts";
import { addedAssumptions, type RankedFix } from "./strengthen.ts";
import { baselineOf } from "./verify.ts";
import { editedGuarantees, removedGuarantees } from "./weaken.ts";
import { Workshop } from "./workshop.ts";

/** What is known of the specification already. */
export interface Clues {
  readonly core: Rules;
  readonly diagnoses: readonly Rules[];
  /** The diagnoses of the plays. */
  readonly blamed: readonly (readonly Operator[])[];
  readonly flavour?: Flavour;
}

export interface FixOptions {
  readonly maxFixes?: number;
  readonly onProgress?: (text: string) => void;
  readonly onFound?: (part: { fixes: readonly Fix[] }) => void;
}

const DEFAULT_FIXES = 6;
/** On the scale of the candidates: an edit ranks behind the likely assumptions, and a removal behind all. */
const COSTS = { edit: 6.5, remove: 100 };
/** The allowances of work for each kind of fix. */
const SHARES = { assume: 4, edit: 2, remove: 1 };
/** And for edits, where an assumption is known to help. */
const SPARE_EDITS = 0.3;

export const fixesFor = async (
  editable: Editable,
  trials: Trials,
  clues: Clues,
  options: FixOptions = {},
): Promise<Fix[]> => {
  const { maxFixes = DEFAULT_FIXES, onProgress, onFound } = options;
  const { core, diagnoses, blamed, flavour } = clues;
  const { spec } = editable;
  if (maxFixes === 0) return [];
  // If the separation of the original is too hard to tell, a fix must be well separated outright.
  const baseline = trials.attempt(() => baselineOf(trials)) ?? { isOpen: false, exposure: "never" };
  const workshop = (kind: Fix["kind"], share = SHARES[kind]): Workshop =>
    new Workshop(editable, trials, baseline, share * trials.allowance);
  const ranked: RankedFix[] = [];
  const best = (): Fix[] =>
    ranked
      .toSorted((a, b) => a.cost - b.cost)
      .map(({ fix }) => fix)
      .slice(0, maxFixes);
  const add = (found: RankedFix): void => {
    ranked.push(found);
    onFound?.({ fixes: best() });
  };

  onProgress?.("looking for assumptions to add");
  const adding = workshop("assume");
  for await (const found of addedAssumptions(adding, dialectOf(spec, flavour))) {
    if (ranked.length === 0) adding.windDown();
    add(found);
    if (ranked.length >= Math.ceil((2 * maxFixes) / 3)) break;
  }
  onProgress?.("looking for guarantees to edit");
  const suspects = blamed.filter(({ length }) => length === 1).flat();
  const editing = workshop("edit", ranked.length > 0 ? SPARE_EDITS : undefined);
  if (flavour && ranked.length < maxFixes)
    for await (const fix of editedGuarantees(editing, core, suspects, flavour)) {
      editing.windDown();
      add({ fix, cost: COSTS.edit });
      if (ranked.length >= maxFixes) break;
    }
  const removal = ranked.length < maxFixes && (await removedGuarantees(workshop("remove"), diagnoses));
  if (removal) add({ fix: removal, cost: COSTS.remove });
  return best();
};
