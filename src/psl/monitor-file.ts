// Reads a hand-written monitor from YAML. docs/monitors.md describes the format.

import * as Schema from "effect/Schema";
import { didYouMean, InputError } from "../model/errors.ts";
import type { Source } from "../model/source.ts";
import { readYaml } from "../model/yaml.ts";
import type { MonitorTable, TableState } from "./elaborate/hand-written.ts";
import { parseExpression } from "./syntax/units.ts";

const MonitorFile = Schema.Struct({
  version: Schema.Literal(1),
  name: Schema.String,
  description: Schema.optionalKey(Schema.String),
  parameters: Schema.Record(Schema.String, Schema.Literals(["boolean", "vector", "const"])),
  initial: Schema.String,
  accepting: Schema.optionalKey(Schema.Array(Schema.String)),
  states: Schema.Record(
    Schema.String,
    Schema.Array(
      Schema.Struct({ when: Schema.Union([Schema.String, Schema.Boolean, Schema.Number]), to: Schema.String }),
    ),
  ),
});

const FAIL = "fail";

export const readMonitorFile = (source: Source): MonitorTable => {
  const { value: file, spanOf, keyOf } = readYaml(source, MonitorFile);
  const names = Object.keys(file.states).toSorted((a, b) => Number(b === file.initial) - Number(a === file.initial));
  const indexOf = (state: string, ...path: PropertyKey[]): number => {
    if (names.includes(state)) return names.indexOf(state);
    throw new InputError(`there is no state \`${state}\`${didYouMean(state, [...names, FAIL])}`, spanOf(...path));
  };
  if (names.includes(FAIL))
    throw new InputError(
      `\`${FAIL}\` is where a monitor goes when its property fails; it has no moves`,
      keyOf("states", FAIL),
    );
  indexOf(file.initial, "initial");
  file.accepting?.forEach((state, i) => indexOf(state, "accepting", i));

  const stateOf = (name: string): TableState => ({
    name,
    span: keyOf("states", name),
    accepting: file.accepting?.includes(name) ?? true,
    moves: file.states[name].map(({ when, to }, i) => ({
      when: when === "else" ? undefined : parseExpression(spanOf("states", name, i, "when")),
      to: to === FAIL ? undefined : indexOf(to, "states", name, i, "to"),
    })),
  });
  return {
    name: file.name,
    span: spanOf("name"),
    formals: Object.entries(file.parameters).map(([name, type]) => ({
      name,
      type,
      span: keyOf("parameters", name),
    })),
    states: names.map(stateOf),
  };
};
