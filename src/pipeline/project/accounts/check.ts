// The account of a check: each property's verdict, and a waveform for each that fails.

import { counted } from "../../../model/wording.ts";
import type { CheckReport, PropertyReport } from "../../jobs/check.ts";
import { type Mark, type Wave, waveOf } from "../exhibits.ts";
import { type Accountant, someOf } from "./account.ts";

const outcomeOf = ({ verdict, cycle, loop, vacuous, message }: PropertyReport): string => {
  const when = cycle !== undefined ? ` in cycle ${cycle}` : loop !== undefined ? " on an endless run" : "";
  return `${verdict}${when}${vacuous ? " vacuously" : ""}${message ? `: ${message}` : ""}`;
};

const sentenceOf = (property: PropertyReport): string => `${property.instance ?? property.name} ${outcomeOf(property)}`;

const marksOf = (property: PropertyReport): Mark[] => {
  const { name, instance = name, file, line, endLine } = property;
  return file === undefined || line === undefined
    ? []
    : [{ name: instance, note: outcomeOf(property), file, line, endLine }];
};

const wavesOf = ({ name, instance = name, counterexample, cycle }: PropertyReport): Wave[] =>
  counterexample ? [{ ...waveOf(`Counterexample to ${instance}`, counterexample), failure: cycle }] : [];

export const accountOfCheck: Accountant<CheckReport> = ({ properties = [], resets = [], contradiction }) => {
  const having = (wanted: string): PropertyReport[] => properties.filter(({ verdict }) => verdict === wanted);
  const failing = having("fails");
  const tally = [...new Set(properties.map(({ verdict }) => verdict))].map((verdict) =>
    verdict === "holds"
      ? counted(having(verdict).length, "property holds", "properties hold")
      : `${having(verdict).length} ${verdict}`,
  );
  const caveat = contradiction ? `, but only because ${someOf(contradiction)} cannot be met` : "";
  const cycles = failing.flatMap(({ cycle }) => cycle ?? []);
  const others = properties.filter((property) => failing.length !== 1 || property !== failing[0]);
  return {
    summary: failing.length > 0 ? someOf(failing.map(sentenceOf)) : `${tally.join(", ")}${caveat}`,
    details: [...others.map(sentenceOf), ...resets.map(({ name }) => `${name} resets the design before cycle 0`)],
    exhibits: {
      rules: failing.flatMap(marksOf),
      waves: failing.flatMap(wavesOf),
      failure: cycles.toSorted((a, b) => a - b)[0],
    },
  };
};
