// The report of `isolate`, for people.

import type { Count, IsolateReport } from "../../pipeline/jobs/isolate.ts";
import { counted, styled } from "../terminal.ts";

const SHOWN_CUBES = 40;

type Cube = IsolateReport["formula"][number][number];

const figure = (count: Count): string => {
  const digits = `${count}`;
  if (digits.length <= 21) return BigInt(count).toLocaleString("en-US");
  return `${digits[0]}.${digits.slice(1, 3)}e${digits.length - 1}`;
};

const cubeText = (cube: Cube): string =>
  Object.entries(cube)
    .map(([name, modes]) => (modes.length === 1 ? `${name} = ${modes[0]}` : `${name} in {${modes.join(", ")}}`))
    .join(" and ");

const factorLines = (cubes: readonly Cube[], index: number): string[] => [
  ...(index > 0 ? ["and"] : []),
  ...cubes.slice(0, SHOWN_CUBES).map((cube, i) => `  ${i === 0 ? "  " : "or"} ${cubeText(cube)}`),
  ...(cubes.length > SHOWN_CUBES ? [`  or one of ${figure(cubes.length - SHOWN_CUBES)} more, which --json lists`] : []),
];

const diagnosisText = (diagnosis: Readonly<Record<string, string>>): string =>
  Object.entries(diagnosis)
    .map(([name, mode]) => `${name} = ${mode}`)
    .join(", ") || "every component is healthy";

export const countLine = (count: Count, assignments: Count): string =>
  `${figure(count)} of ${figure(assignments)} assignments of modes explain the failed tests`;

export const showIsolation = (report: IsolateReport): string[] => {
  const { failed, count, assignments, formula, preferred, preferredCount } = report;
  if (failed.length === 0) return ["no test failed, so every component may be healthy"];
  if (count === 0) return ["no assignment of modes explains all the failed tests"];
  const listed = preferred.length === preferredCount ? "" : `, of which the first ${figure(preferred.length)}`;
  return [
    styled("bold", `${countLine(count, assignments)}:`),
    ...formula.flatMap(factorLines),
    styled("bold", `${counted(BigInt(preferredCount), "preferred diagnosis", "preferred diagnoses")}${listed}:`),
    ...preferred.map((diagnosis) => `  ${diagnosisText(diagnosis)}`),
  ];
};
