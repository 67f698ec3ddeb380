// When one state of a universal automaton asks at least as much as another, a subset needs only the first. Direct
// simulation finds such pairs: Dill, Hu and Wong-Toi, "Checking for Language Inclusion Using Simulation Preorders".
// Under `always (a -> next_e[1:20] b)` the oldest request dominates the others, so a counter is enough.

import type { Manager } from "../../bdd/index.ts";
import { isSubset, type Universal } from "./clauses.ts";

/** Whether every word that the second state rejects is rejected as soon by the first. */
export type Dominance = (strong: number, weak: number) => boolean;

/** A clause with fewer ways out dominates. This costs nothing to find. */
export const byClauses =
  ({ states }: Universal): Dominance =>
  (strong, weak) =>
    isSubset(states[strong].clause, states[weak].clause);

export const bySimulation = (manager: Manager, { states }: Universal): Dominance => {
  const related = states.map((strong) =>
    states.map(
      (weak) => (strong.pending || !weak.pending) && (strong.owed || !weak.owed) && weak.fails.entails(strong.fails),
    ),
  );
  const followsEveryMove = (strong: number, weak: number): boolean =>
    states[weak].moves.every(({ to, guard }) => {
      const answers = states[strong].moves.filter((move) => related[move.to][to]);
      return guard.entails(answers.reduce((letters, answer) => letters.or(answer.guard), states[strong].fails));
    });

  // States are numbered outwards from the start, so going backwards settles a chain in one pass.
  const backwards = states.map((_, state) => state).toReversed();
  for (let changed = true; changed;) {
    changed = false;
    for (const strong of backwards)
      manager.scope(() => {
        for (const weak of backwards)
          if (related[strong][weak] && !followsEveryMove(strong, weak))
            [related[strong][weak], changed] = [false, true];
      });
  }
  return (strong, weak) => related[strong][weak];
};
