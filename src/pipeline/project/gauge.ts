// The figures of a running job over time. Samples are thinned as it goes on, so their number stays small.

import type { Progress } from "../job.ts";
import type { Activity } from "./result.ts";

const MAX_SAMPLES = 160;

/** The memory that this process holds. */
export const residentMegabytes = (): number => Math.round(process.memoryUsage.rss() / 2 ** 20);

export class Gauge {
  private command: string;
  private progress: Progress = { text: "starting" };
  private figures: Record<string, number> = {};
  private samples: Record<string, number>[] = [];
  private readonly started = performance.now();
  /** One sample in so many is kept. */
  private stride = 1;
  private taken = 0;

  constructor(command: string) {
    this.command = command;
  }

  get seconds(): number {
    return Math.round(performance.now() - this.started) / 1000;
  }

  get activity(): Activity {
    const { command, progress, seconds, samples } = this;
    return { version: 1, command, text: progress.text, seconds, samples };
  }

  note(command: string, progress: Progress): void {
    [this.command, this.progress] = [command, progress];
    this.figures = { ...this.figures, ...progress.figures };
  }

  sample(): void {
    if (this.taken++ % this.stride !== 0) return;
    this.samples.push({ ...this.figures, "process MB": residentMegabytes() });
    if (this.samples.length < MAX_SAMPLES) return;
    this.samples = this.samples.filter((_, i) => i % 2 === 0);
    this.stride *= 2;
  }
}
