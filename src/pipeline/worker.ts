// The entry of a worker thread: runs one job, and tells the main thread how it goes.

import { parentPort, workerData } from "node:worker_threads";
import { OutOfMemory } from "../bdd/engine.ts";
import { InputError, LimitReached } from "../model/errors.ts";
import { filesOf, writeAll } from "./files.ts";
import type { Context, Job, Message, Order } from "./job.ts";
import { type JobName, JOBS } from "./jobs.ts";

const PROGRESS_MILLISECONDS = 80;

const say = (message: Message): void => parentPort!.postMessage(message, []);

const contextOf = ({ megabytes }: Order): Context<object> => {
  let lastProgress = -Infinity;
  return {
    ...filesOf(say),
    megabytes,
    print: (text) => writeAll(1, text),
    warn: (warning) => say({ type: "warning", warning }),
    sofar: (report) => say({ type: "sofar", report }),
    progress: (progress) => {
      if (performance.now() - lastProgress < PROGRESS_MILLISECONDS) return;
      lastProgress = performance.now();
      say({ type: "progress", progress: typeof progress === "string" ? { text: progress } : progress });
    },
  };
};

const endingOf = (error: unknown): Message => {
  if (error instanceof InputError) return { type: "refused", diagnostic: error.diagnostic };
  if (error instanceof LimitReached || error instanceof OutOfMemory) return { type: "limit", reason: error.message };
  const exhausted =
    error instanceof RangeError && /call stack|allocation failed|maximum size|string length/i.test(error.message);
  if (exhausted) return { type: "limit", reason: "the problem does not fit in memory" };
  throw error;
};

const order = workerData as Order;
try {
  const { run } = (await JOBS[order.name as JobName]()) as { run: Job<unknown, object> };
  say({ type: "done", report: await run(order.request, contextOf(order)) });
} catch (error) {
  say(endingOf(error));
}
