// The file that `diagnose --save` writes: JSON that holds all that is needed to merge its diagnoses with others.

import * as Schema from "effect/Schema";
import type { Source } from "../model/source.ts";
import { readYaml } from "../model/yaml.ts";

const Names = Schema.Array(Schema.String);

const SavedDiagnoses = Schema.Struct({
  version: Schema.Literal(1),
  design: Schema.String,
  tests: Schema.Array(Schema.Struct({ name: Schema.String, cycles: Schema.Natural, fails: Schema.Boolean })),
  completeUpTo: Schema.Union([Schema.Natural, Schema.Literal("all")]),
  diagnoses: Schema.Array(Names),
  /** The components that the tests depend on. */
  scope: Names,
  places: Schema.Array(
    Schema.Struct({ name: Schema.String, file: Schema.String, line: Schema.Natural, column: Schema.Natural }),
  ),
});

export type SavedDiagnoses = typeof SavedDiagnoses.Type;

export const readSavedDiagnoses = (source: Source): SavedDiagnoses => readYaml(source, SavedDiagnoses).value;

/** A field a line. */
export const writeSavedDiagnoses = (saved: Omit<SavedDiagnoses, "version">): string => {
  const fields = Object.entries({ version: 1, ...saved }).map(([key, value]) => `  "${key}": ${JSON.stringify(value)}`);
  return `{\n${fields.join(",\n")}\n}\n`;
};
