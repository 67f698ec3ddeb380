// Fills a board from a results folder that other processes may be writing: another run, or the machines of a farm.

import * as Effect from "effect/Effect";
import type { Board } from "./board.ts";
import type { ResultsFolder } from "./results-folder.ts";

const POLL_MILLISECONDS = 500;

/** Gives a function that brings the board up to date, and reads only the results that have changed. */
export const followerOf = (folder: ResultsFolder, board: Board, ignores: (name: string) => boolean): (() => void) => {
  const stamps = new Map<string, string>();
  let lastStamp: string | undefined;
  return () => {
    const [stamp, activities] = [folder.stamp(), folder.activities()];
    for (const { job } of board.jobs) {
      if (ignores(job.name)) continue;
      if (activities.has(job.slug)) {
        stamps.delete(job.slug);
        board.set(job.name, { phase: "running", activity: activities.get(job.slug) });
      } else if (!stamps.has(job.slug) || (stamp !== lastStamp && stamps.get(job.slug) !== folder.stampOf(job.slug))) {
        stamps.set(job.slug, folder.stampOf(job.slug));
        const result = folder.result(job.slug);
        board.set(job.name, result ? { phase: "done", result } : { phase: "stopped" });
      }
    }
    lastStamp = stamp;
  };
};

/** Repeats a step twice a second, until it is interrupted. */
export const polling = <E>(step: Effect.Effect<void, E>): Effect.Effect<never, E> =>
  Effect.forever(Effect.andThen(step, Effect.sleep(POLL_MILLISECONDS)));
