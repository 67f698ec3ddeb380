// `hitting-sets`: from a family's file to its minimal hitting sets, or to their number.

import { type Member, readFamily } from "../../formats/family.ts";
import { countHittingSets, type EngineName, hittingSets } from "../../hitting-sets/index.ts";
import { diagnostic, InputError } from "../../model/errors.ts";
import type { Context, Job } from "../job.ts";
import { throttled } from "../throttle.ts";

export interface HittingSetsRequest {
  /** The path of the family. */
  readonly file: string;
  readonly engine?: EngineName;
  readonly maxSize?: number;
  readonly limit?: number;
  /** Count the hitting sets without listing them. */
  readonly count?: boolean;
  /** Write them to this file as they are found, one a line, and not into the report. */
  readonly output?: string;
  /** Likewise, to standard output. */
  readonly print?: boolean;
}

export interface HittingSetsReport {
  /** In the order found. Absent if they were only counted, or were written elsewhere. */
  readonly sets?: readonly (readonly Member[])[];
  readonly count: number;
  /** False if `limit` left some out. */
  readonly complete: boolean;
}

const BUFFER_CHARACTERS = 2 ** 16;

/** An element as the reader takes it back. */
const textOf = (member: Member): string => (/^#|[\s,;{}]/.test(`${member}`) ? `"${member}"` : `${member}`);

/** Takes sets one by one, and passes them on in batches. */
interface Sink {
  readonly sets?: Member[][];
  add(set: Member[]): void;
  flush(): void;
}

const writing = (family: readonly Member[][], write: (text: string) => void): Sink => {
  const plain = family.every((set) => set.every((member) => textOf(member) === `${member}`));
  let pending = "";
  const flush = (): void => {
    write(pending);
    pending = "";
  };
  const add = (set: Member[]): void => {
    pending += set.length === 0 ? "{}\n" : `${(plain ? set : set.map(textOf)).join(" ")}\n`;
    if (pending.length >= BUFFER_CHARACTERS) flush();
  };
  return { add, flush };
};

const sinkFor = ({ output, print }: HittingSetsRequest, family: readonly Member[][], context: Context): Sink => {
  if (output !== undefined) return writing(family, context.create(output).write);
  if (print) return writing(family, context.print);
  const sets: Member[][] = [];
  return { sets, add: (set) => void sets.push(set), flush: () => {} };
};

export const run: Job<HittingSetsRequest, HittingSetsReport> = (request, context) => {
  const { file, engine, maxSize, limit = Infinity } = request;
  if (request.count && request.output !== undefined)
    throw new InputError("--count lists no sets, so there is nothing to write with --output");
  const family = readFamily(context.read(file));
  if (family.length === 0) context.warn(diagnostic("it holds no set, so the empty set is the only answer", file));
  const sink = request.count ? undefined : sinkFor(request, family, context);

  let count = 0;
  const step = throttled(() => {
    sink?.flush();
    context.progress(`${count.toLocaleString("en-US")} found`);
    context.sofar({ sets: sink?.sets, count: Math.min(count, limit), complete: false });
  });
  context.sofar({ sets: sink?.sets, count, complete: false });
  // One more than the limit tells whether it left any out.
  const options = { engine, maxSize, limit: limit + 1, step };
  if (!sink) countHittingSets(family, { ...options, onCount: (sofar) => (count = sofar) });
  else for (const set of hittingSets(family, options)) if (++count <= limit) sink.add(set);
  sink?.flush();
  return { sets: sink?.sets, count: Math.min(count, limit), complete: count <= limit };
};
