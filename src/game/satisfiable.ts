// Whether any behaviour at all meets some duties. That is a game too: one in which a single player sets every signal.

import { type BddOptions, Manager } from "../bdd/index.ts";
import type { Arena, Duties } from "./arena.ts";
import { gameOf } from "./game.ts";
import { solve } from "./solve.ts";

export const isSatisfiable = ({ aig }: Pick<Arena, "aig">, duties: Duties, options?: Partial<BddOptions>): boolean => {
  const signals = aig
    .cone([...duties.safety, ...duties.fairness], "sequential")
    .flatMap((node) => aig.inputAt(node)?.lit ?? []);
  const solitaire = {
    aig,
    inputs: [],
    outputs: signals,
    environment: { safety: [], fairness: [] },
    controller: duties,
  };
  return solve(gameOf(new Manager(options), solitaire)) !== undefined;
};
