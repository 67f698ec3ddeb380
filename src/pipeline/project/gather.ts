// Completes a job's exhibits from its input files: the sources that they point into, and the recorded traces.

import { bindTrace, shapesOf } from "../../formats/traces/bind.ts";
import { InputError } from "../../model/errors.ts";
import { filesOf } from "../files.ts";
import { openTrace } from "../load-trace.ts";
import { type Exhibits, type Wave, waveOf } from "./exhibits.ts";
import { listOf } from "./project.ts";
import type { Settings } from "./schema.ts";

const files = filesOf(() => {});

/** The job's own commands have reported whatever is wrong with a file, so here it is only left out. */
const readable = <A>(read: () => A): A[] => {
  try {
    return [read()];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
};

const recordedWave = (path: string, { clock, scope }: Settings): Wave => {
  const recording = openTrace(path, files, { clock, scope });
  return waveOf(path, bindTrace(recording, shapesOf(recording), { others: "ignore" }));
};

export const gather = (exhibits: Exhibits, settings: Settings): Exhibits => {
  const { failure } = exhibits;
  const { spec, trace } = settings;
  const marked = [...exhibits.rules, ...exhibits.suspects].map(({ file }) => file);
  const sources = [...new Set([...listOf(spec), ...marked])].flatMap((path) => readable(() => files.read(path)));
  const recorded = listOf(trace).flatMap((path) => readable(() => recordedWave(path, settings)));
  const waves = recorded.map((wave) => (failure !== undefined && failure < wave.cycles ? { ...wave, failure } : wave));
  return {
    ...exhibits,
    sources: Object.fromEntries(sources.map(({ path, text }) => [path, text])),
    spec: sources.some(({ path }) => path === spec) ? spec : exhibits.rules[0]?.file,
    waves: [...exhibits.waves, ...waves].filter(({ cycles, tracks }) => cycles > 0 && tracks.length > 0),
  };
};
