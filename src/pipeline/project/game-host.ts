// The entry of a game's worker thread: solves the specification once, and then answers each list of moves with a position.

import { isDeepStrictEqual } from "node:util";
import { parentPort, workerData } from "node:worker_threads";
import { type Step, Stepper } from "../../explain/plays/stepper.ts";
import type { Circuit } from "../../model/circuit.ts";
import { synthesize } from "../../synthesis/synthesize.ts";
import { filesOf } from "../files.ts";
import type { Context } from "../job.ts";
import { loadSpec } from "../load-spec.ts";
import type { GameOrder, Move, Position } from "./game.ts";

const { request, megabytes } = workerData as GameOrder;

// The job has already told the user what there is to tell about the specification.
const ignore = (): void => {};
const context: Context = {
  ...filesOf(ignore),
  megabytes,
  print: ignore,
  warn: ignore,
  progress: ignore,
  sofar: ignore,
};

const spec = await loadSpec(request, context);
// Synthesis is repeatable, so this is the job's controller, before the rewriting that only makes it smaller.
const controller = (): Circuit => synthesize(spec, { effort: request.effort, megabytes }).circuit!;
const stepper = new Stepper(spec, controller, { megabytes });
const played: { readonly move: Move; readonly step: Step }[] = [];

const positionAfter = (moves: readonly Move[]): Position => {
  const parting = played.findIndex(({ move }, cycle) => !isDeepStrictEqual(move, moves[cycle]));
  if (parting >= 0) played.splice(parting).forEach(() => stepper.undo());
  for (const move of moves.slice(played.length)) played.push({ move, step: stepper.step(move) });
  const { side, signals, yours, chosen, suggestion } = stepper;
  return { side, signals, yours, chosen, suggestion, steps: played.map(({ step }) => step) };
};

parentPort!.on("message", (moves: readonly Move[]) => parentPort!.postMessage(positionAfter(moves), []));
