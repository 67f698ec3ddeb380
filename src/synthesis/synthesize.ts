// From a specification to a verdict and, if it is realizable, a controller.

import { Manager } from "../bdd/index.ts";
import { type Win, winsOf } from "../game/decide.ts";
import { gameOf } from "../game/game.ts";
import { retimed } from "../game/retime.ts";
import { isSatisfiable } from "../game/satisfiable.ts";
import type { Arena } from "../game/arena.ts";
import type { Circuit } from "../model/circuit.ts";
import { type Diagnostic, diagnostic } from "../model/errors.ts";
import type { Spec } from "../model/spec.ts";
import { Random } from "../model/random.ts";
import { arenaOf, signalsOf } from "./arena.ts";
import { Controller } from "./controller.ts";
import { determinize, forcedFirst } from "./determinize.ts";
import { type Effort, EFFORTS } from "./effort.ts";
import { refined } from "./refine.ts";
import { type Strategy, strategyOf } from "./strategy.ts";

export interface SynthesisOptions {
  /** Whether to stop at the verdict. */
  readonly verdictOnly?: boolean;
  /** How hard to look for a small circuit. */
  readonly effort?: Effort;
  readonly megabytes?: number;
  readonly onProgress?: (text: string, figures: Readonly<Record<string, number>>) => void;
  readonly onWarning?: (warning: Diagnostic) => void;
  /** Told as soon as the verdict is known. */
  readonly onVerdict?: (realizable: boolean) => void;
}

export interface Synthesis {
  readonly realizable: boolean;
  readonly circuit?: Circuit;
  /** The size of the game, and the work of the BDD kernel. */
  readonly statistics: Readonly<Record<string, number>>;
}

type Say = (text: string, figures?: Readonly<Record<string, number>>) => void;

/** Learns a controller, and then again for as long as that pays and the budget lasts. */
const controllerFor = ({ board, choices }: Strategy, attempt: number, effort: Effort, say: Say): Controller => {
  const random = new Random(attempt);
  const ordered = choices.map((choice) => forcedFirst(choice, random));
  let best = new Controller(board, random);
  determinize(best, ordered, (done) => say(`learning: output ${done + 1} of ${board.outputs.length}`));
  const { refinements, work } = EFFORTS[effort];
  board.manager.attempt(work, () => {
    for (let round = 1; round <= refinements; round++) {
      say(`refining: round ${round}`, { gates: Math.floor(best.weight) });
      const [before, candidate] = [best.weight, refined(best, ordered)];
      if (candidate.weight < before) best = candidate;
      if (candidate.weight > 0.97 * before) break;
    }
  });
  return best;
};

/** The smallest controller from the first way to win, and from the others if they come within the budget. */
const smallest = (first: Win, others: Iterator<Win, undefined>, effort: Effort, say: Say): Controller => {
  const { manager } = first.game;
  const { attempts, spare } = EFFORTS[effort];
  const found: Controller[] = [];
  const explore = (win: Win): void => {
    const strategy = strategyOf(win, (goal, goals) => say(`strategy: goal ${goal} of ${goals}`));
    for (let attempt = 0; attempt < attempts; attempt++) found.push(controllerFor(strategy, attempt, effort, say));
  };
  manager.scope(() => explore(first));
  if (manager.statistics.work < spare)
    manager.attempt(spare, () => {
      const { value } = others.next();
      if (value) explore(value);
    });
  return found.reduce((best, controller) => (controller.weight < best.weight ? controller : best));
};

const warnIfVacuous = (spec: Spec, arena: Arena, { megabytes, onWarning }: SynthesisOptions): void => {
  if (!onWarning || isSatisfiable(arena, arena.environment, { megabytes })) return;
  const { span } = spec.rules.find(({ kind }) => kind === "assume")!;
  onWarning(
    diagnostic(
      "no behaviour meets all the assumptions for ever, so `realizable` means little; `explain` names those that clash",
      span,
    ),
  );
};

export const synthesize = (spec: Spec, options: SynthesisOptions = {}): Synthesis => {
  const { effort = "medium", megabytes, onProgress, onWarning } = options;
  const { arena: plain, warnings } = arenaOf(spec);
  for (const warning of warnings) onWarning?.(warning);
  const arena = retimed(plain);
  const manager = new Manager({ megabytes });
  const say: Say = (text, figures) => {
    const { nodes, work, reorderings } = manager.statistics;
    onProgress?.(text, { ...figures, nodes, work: Math.round(work), reorderings });
  };

  say("building the game");
  const game = gameOf(manager, arena);
  const sizes = { variables: manager.variableCount, goals: game.goals.length, assumptions: game.assumptions.length };
  const wins = winsOf(game, (at) => say(`solving: round ${at.round}, goal ${at.goal} of ${at.goals}`, { ...at }));
  const { value: win } = wins.next();
  options.onVerdict?.(win !== undefined);
  manager.settle();
  if (win) warnIfVacuous(spec, arena, options);

  const ports = { name: spec.name, inputs: signalsOf(spec, "input"), outputs: signalsOf(spec, "output") };
  const circuit = win && !options.verdictOnly ? smallest(win, wins, effort, say).toCircuit(ports) : undefined;
  const { peakNodes, reorderings, collections, work } = manager.statistics;
  return {
    realizable: win !== undefined,
    circuit,
    statistics: { ...sizes, peakNodes, reorderings, collections, work: Math.round(work) },
  };
};
