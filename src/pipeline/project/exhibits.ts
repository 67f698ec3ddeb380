// What the dashboard shows of a finished job. It holds the sources as they were, so saved results can be read anywhere.

import * as Schema from "effect/Schema";
import { widthOf } from "../../model/signal.ts";
import type { TraceStream, Value } from "../../model/trace.ts";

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
const Track = Schema.Struct({ name: Schema.String, width: Schema.Int, values: Schema.String });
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

export const joinExhibits = (earlier: Exhibits, later: Partial<Exhibits>): Exhibits => ({
  ...earlier,
  ...later,
  sources: { ...earlier.sources, ...later.sources },
  statistics: { ...earlier.statistics, ...later.statistics },
});

export const valueAt = ({ values, width }: Track, cycle: number): Value =>
  values.slice(cycle * width, (cycle + 1) * width);

export const waveOf = (title: string, { signals, rows, loop }: TraceStream, notes: readonly string[] = []): Wave => {
  const columns = signals.map((): Value[] => []);
  let cycles = 0;
  for (const row of rows) {
    row.forEach((value, i) => columns[i].push(value));
    cycles++;
  }
  const tracks = signals.map((signal, i) => ({
    name: signal.name,
    width: widthOf(signal),
    values: columns[i].join(""),
  }));
  return { title, cycles, tracks, notes, ...(loop !== undefined && { loop }) };
};
