// The course and the end of a probing session, for people.

import type { LearningReport, PointReport, ProbeReport, ProbingReport } from "../../pipeline/jobs/probe.ts";
import type { Presenter } from "../perform.ts";
import { counted, styled } from "../terminal.ts";

const SHOWN = 12;

const diagnosesText = (count: number): string => counted(count, "diagnosis", "diagnoses");

const pointText = ({ net, cycle }: PointReport, { cycles }: ProbingReport): string =>
  cycles > 1 ? `${net} in cycle ${cycle}` : net;

const courseLines = (report: ProbingReport): string[] => [
  `${diagnosesText(report.initial)} at the start`,
  ...report.probes.map((probe) => `  ${pointText(probe, report)} is ${probe.value}: ${probe.left} left`),
];

const diagnosisLines = ({ diagnoses, suspects, complete }: ProbingReport): string[] => {
  const placed = (name: string): string => {
    const { file, line } = suspects.find((suspect) => suspect.name === name)!;
    return file === undefined ? name : `${name} (${file}:${line})`;
  };
  const more = diagnoses.length > SHOWN ? [`and ${complete ? "" : "over "}${diagnoses.length - SHOWN} more`] : [];
  return [...diagnoses.slice(0, SHOWN).map((names) => names.map(placed).join(" + ")), ...more].map(
    (line) => `  ${line}`,
  );
};

const endingOf = (report: ProbingReport): string => {
  const { verdict, diagnoses, probes, next } = report;
  if (next)
    return `probe ${styled("bold", pointText(next, report))} next (${next.bits.toFixed(2)} bits), to tell apart:`;
  if (verdict === "isolated") return `${styled("green", "isolated")} after ${counted(probes.length, "probe")}:`;
  if (verdict === "indistinguishable") return `no net within reach tells these ${diagnoses.length} apart:`;
  return "no diagnosis of that size fits the readings";
};

const probingLines = (report: ProbingReport): string[] =>
  report.verdict === "not-failing"
    ? [`${styled("green", "not failing")}: nothing to probe`]
    : [...courseLines(report), endingOf(report), ...diagnosisLines(report)];

const learningLines = ({ order, faults, meanProbes, randomProbes }: LearningReport): string[] => [
  `learnt an order of ${counted(order.length, "net")}: ${order.slice(0, SHOWN).join(", ")}${order.length > SHOWN ? ", …" : ""}`,
  `on ${counted(faults, "simulated fault")} it takes ${meanProbes.toFixed(2)} probes on average, and a random order ${randomProbes.toFixed(2)}`,
];

export const probePresenter: Presenter<ProbeReport> = {
  show: (report) => (report.verdict === "learnt" ? learningLines(report) : probingLines(report)),
  showSofar: (report) => ("probes" in report ? probingLines(report as unknown as ProbingReport) : []),
};
