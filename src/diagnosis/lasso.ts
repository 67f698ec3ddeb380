// Counterexamples to liveness as evidence. The inputs repeat for ever, but a corrected design need not repeat with them,
// so demanding that its run closes a loop could clear the true fault. The demand here is one that every correct design
// meets. Call a turn of the loop good if a run made of such turns would not fail. A correct design has good turns without
// end, so from any turn there is a shortest way to one, and on that way no state comes twice.

import { type Lit, not } from "../model/aig.ts";
import type { Unrolling } from "../model/unrolling.ts";
import * as Word from "../model/word.ts";
import type { Rig } from "./rig.ts";
import type { Lasso, Step } from "./test.ts";

/** Turns in which the design may settle into its failure, before the search for a good one begins. */
const SETTLING_TURNS = 1;

/** True if a good turn comes, or if no state has come twice yet, so that one still may. */
export const escapes = ({ aig }: Rig, unrolling: Unrolling, steps: readonly Step[], lasso: Lasso): Lit => {
  const { from, period, stable, recurring } = lasso;
  const { target } = unrolling;
  const starts = Array.from({ length: (steps.length - from) / period }, (_, turn) => from + turn * period).slice(
    SETTLING_TURNS,
  );
  const during = (lit: Lit, start: number): Lit =>
    target.any(Array.from({ length: period }, (_, i) => unrolling.at(lit, start + i)));
  const good = starts.flatMap((start) => [
    during(not(stable), start),
    ...recurring.map((lit) => not(during(lit, start))),
  ]);

  const watched = aig.cone([stable, ...recurring, ...steps.flatMap(({ expected }) => expected)], "sequential");
  const latches = watched.flatMap((node) => aig.latchAt(node) ?? []);
  const states = starts.map((start) => latches.map(({ lit }) => unrolling.at(lit, start)));
  const repeats = states.flatMap((state, i) => states.slice(0, i).map((earlier) => Word.equal(target, state, earlier)));
  return target.any([...good, not(target.any(repeats))]);
};
