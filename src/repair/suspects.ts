// The sets of sites that are worth a game: those that hold a diagnosis.

import { partsIn } from "../diagnosis/fault.ts";
import { hierarchyOf } from "../diagnosis/hierarchy.ts";
import { fails } from "../diagnosis/layout.ts";
import { locate } from "../diagnosis/locate.ts";
import { refine } from "../diagnosis/refine.ts";
import type { Test } from "../diagnosis/test.ts";
import type { Inquiry } from "./inquiry.ts";
import type { Site } from "./site.ts";

const MAX_TESTS = 12;
const MAX_SETS = 200;
/** The runs that diagnosis may try against its own suspects. */
const REFINEMENT = 60;

export interface Suspects {
  /** Diagnoses first, and then the sets that hold a smaller one. */
  readonly sets: readonly (readonly Site[])[];
  /** Whether no other set of that size can explain the evidence. */
  readonly complete: boolean;
}

/** The sets of a size that hold a given one, and otherwise parts from a pool. */
function* filled(set: readonly number[], pool: readonly number[], size: number): Generator<number[]> {
  if (set.length === size) return yield set.toSorted((a, b) => a - b);
  for (const [i, part] of pool.entries())
    if (!set.includes(part)) yield* filled([...set, part], pool.slice(i + 1), size);
}

/** The failing runs that diagnosis gets. Short ones cost the least, and leave the fewest suspects. */
export const failuresFor = ({ tests }: Inquiry): Test[] =>
  tests
    .filter(fails)
    .toSorted((a, b) => a.steps.length - b.steps.length)
    .slice(0, MAX_TESTS);

/** The suspects of one size. With `sharp`, further counterexamples are looked for to have fewer. */
export const suspectsOf = (inquiry: Inquiry, size: number, sharp: boolean): Suspects => {
  const { references, setting } = inquiry;
  const given = failuresFor(inquiry);
  if (given.length === 0) return { sets: [], complete: false };
  const options = { maxFaults: size, limit: MAX_SETS };
  const tests =
    sharp && references.length > 0 ? refine(given, references, { ...options, refine: REFINEMENT }).tests : given;
  const hierarchy = hierarchyOf(tests);
  const located = locate(tests, hierarchy, options);
  const lengthOf = (parts: readonly number[]): number =>
    parts.reduce((sum, part) => sum + setting.sites[part].span.end - setting.sites[part].span.start, 0);
  const diagnoses = located.diagnoses.map(partsIn).toSorted((a, b) => b.length - a.length || lengthOf(a) - lengthOf(b));
  const pool = [...new Set([...diagnoses.flat(), ...setting.sites.keys()])];
  const sets = new Map<string, Site[]>();
  for (const diagnosis of diagnoses)
    for (const parts of filled(diagnosis, pool, size)) {
      if (sets.size === MAX_SETS) return { sets: [...sets.values()], complete: false };
      sets.set(
        `${parts}`,
        parts.map((part) => setting.sites[part]),
      );
    }
  return { sets: [...sets.values()], complete: located.complete };
};
