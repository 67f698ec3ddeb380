// What the dashboard shows of a finished job. It holds the sources as they were, so saved results can be read anywhere.

import * as Schema from "effect/Schema";
import { widthOf } from "../../model/signal.ts";
import type { Row, TraceStream, Value } from "../../model/trace.ts";

const { optionalKey } = Schema;

export const EXHIBITS_FILE = "exhibits.json";

/** A stretch of a source file. Without columns it is whole lines; `endColumn` is just past its end. */
const Mark = Schema.Struct({
  name: Schema.String,
  note: Schema.String,
  file: Schema.String,
  line: Schema.Int,
  endLine: optionalKey(Schema.Int),
  column: optionalKey(Schema.Int),
  endColumn: optionalKey(Schema.Int),
});
export type Mark = typeof Mark.Type;

/** A signal's values in all cycles, joined. One long text loads at once, where an array of rows would stall the keys. */
const Track = Schema.Struct({
  name: Schema.String,
  width: Schema.Int,
  signed: optionalKey(Schema.Boolean),
  values: Schema.String,
});
export type Track = typeof Track.Type;

const Wave = Schema.Struct({
  title: Schema.String,
  cycles: Schema.Int,
  tracks: Schema.Array(Track),
  loop: optionalKey(Schema.Int),
  /** The cycle in which something goes wrong. */
  failure: optionalKey(Schema.Int),
  notes: Schema.Array(Schema.String),
});
export type Wave = typeof Wave.Type;

const Patch = Schema.Struct({
  title: Schema.String,
  /** How far it has been checked. */
  proof: Schema.String,
  /** Whether that is for all inputs and all time. */
  proved: Schema.Boolean,
  /** A unified diff, with paths from the project's folder. */
  diff: Schema.String,
});
export type Patch = typeof Patch.Type;

export const Exhibits = Schema.Struct({
  version: Schema.Literal(1),
  sources: Schema.Record(Schema.String, Schema.String),
  /** The path of the specification among the sources. */
  spec: optionalKey(Schema.String),
  /** The rules to blame: an unrealizable core, or the properties that fail. */
  rules: Schema.Array(Mark),
  suspects: Schema.Array(Mark),
  waves: Schema.Array(Wave),
  /** The first cycle in which a check fails. */
  failure: optionalKey(Schema.Int),
  patches: Schema.Array(Patch),
  statistics: Schema.Record(Schema.String, Schema.Finite),
});
export type Exhibits = typeof Exhibits.Type;

export const NO_EXHIBITS: Exhibits = {
  version: 1,
  sources: {},
  rules: [],
  suspects: [],
  waves: [],
  patches: [],
  statistics: {},
};

const isEmpty = (part: unknown): boolean => part === undefined || (Array.isArray(part) && part.length === 0);

/** What a later step has found replaces what an earlier one has. A step that a limit cut short takes nothing away. */
export const joinExhibits = (earlier: Exhibits, later: Partial<Exhibits>): Exhibits => ({
  ...earlier,
  ...Object.fromEntries(Object.entries(later).filter(([, part]) => !isEmpty(part))),
  statistics: { ...earlier.statistics, ...later.statistics },
});

export const valueAt = ({ values, width }: Track, cycle: number): Value =>
  values.slice(cycle * width, (cycle + 1) * width);

/** The bits that a wave keeps of a trace. */
const MAX_BITS = 32_000_000;
const BATCH_CYCLES = 4096;

export const waveOf = (title: string, { signals, rows, loop }: TraceStream, notes: readonly string[] = []): Wave => {
  const most = Math.ceil(MAX_BITS / signals.reduce((bits, signal) => bits + widthOf(signal), 1));
  const texts = signals.map(() => "");
  const batch: Row[] = [];
  const flush = (): void => {
    for (const i of signals.keys()) texts[i] += batch.map((row) => row[i]).join("");
    batch.length = 0;
  };
  let [cycles, isCut] = [0, false];
  for (const row of rows) {
    if ((isCut = cycles === most)) break;
    cycles++;
    if (batch.push(row) === BATCH_CYCLES) flush();
  }
  flush();
  const tracks = signals.map((signal, i) => ({
    name: signal.name,
    width: widthOf(signal),
    signed: signal.signed,
    values: texts[i],
  }));
  if (isCut) return { title, cycles, tracks, notes: [...notes, `Only the first ${cycles} cycles are shown.`] };
  return { title, cycles, tracks, notes, loop };
};
