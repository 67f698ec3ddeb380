// Which of a project's jobs a run is about.

import { didYouMean, InputError } from "../../model/errors.ts";
import type { Project, ProjectJob } from "./project.ts";

/** One of `count` parts of the jobs, counted from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export interface Selection {
  /** Names of jobs. That of a sweep stands for all its jobs, and `*` for any text. */
  readonly only?: readonly string[];
  readonly shard?: Shard;
}

const matcherOf = (pattern: string): ((job: ProjectJob) => boolean) => {
  const parts = pattern.split(/\*+/).map((part) => part.replaceAll(/[\\^$.+?()[\]{}|]/g, "\\$&"));
  const expression = new RegExp(`^${parts.join(".*")}(\\[.*\\])?$`);
  return ({ name }) => expression.test(name);
};

/** Shards take turns, so the ever larger jobs of a sweep are spread over all of them. */
export const select = ({ path, jobs }: Project, { only = [], shard }: Selection): ProjectJob[] => {
  const matchers = only.map(matcherOf);
  const idle = only.find((_, i) => !jobs.some(matchers[i]));
  if (idle !== undefined) {
    const names = jobs.flatMap(({ name }) => [name, name.split("[")[0]]);
    throw new InputError(`it has no job \`${idle}\`${didYouMean(idle, names)}`, path);
  }
  const named = jobs.filter((job) => only.length === 0 || matchers.some((matches) => matches(job)));
  return named.filter((_, i) => !shard || i % shard.count === shard.index - 1);
};
