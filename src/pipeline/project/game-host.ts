// The entry of a game's worker thread: solves the specification once, and then answers each list of moves with a position.

import { isDeepStrictEqual } from "node:util";
import { parentPort, workerData } from "node:worker_threads";
import type { Step } from "../../explain/plays/stepper.ts";
import { loadStepper } from "../load-stepper.ts";
import type { GameOrder, Move, Position } from "./game.ts";

const { request, megabytes } = workerData as GameOrder;

const stepper = await loadStepper(request, { memory: megabytes });
const played: { readonly move: Move; readonly step: Step }[] = [];

const positionAfter = (moves: readonly Move[]): Position => {
  const parting = played.findIndex(({ move }, cycle) => !isDeepStrictEqual(move, moves[cycle]));
  if (parting >= 0) played.splice(parting).forEach(() => stepper.undo());
  for (const move of moves.slice(played.length)) played.push({ move, step: stepper.step(move) });
  const { side, signals, yours, chosen, suggestion } = stepper;
  return { side, signals, yours, chosen, suggestion, steps: played.map(({ step }) => step) };
};

parentPort!.on("message", (moves: readonly Move[]) => parentPort!.postMessage(positionAfter(moves), []));
