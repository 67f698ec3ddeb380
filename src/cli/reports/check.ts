// The report of `check`, for people.

import type { CheckReport, InstanceReport, PropertyReport } from "../../pipeline/jobs/check.ts";
import { counted, type Style, styled } from "../terminal.ts";
import { waveformLines } from "./waveform.ts";

/** Further counterexamples are left to `--property` and `--json`. */
const SHOWN_WAVEFORMS = 3;
const SHOWN_INSTANCES = 8;

const STYLES: Record<InstanceReport["verdict"], Style> = {
  holds: "green",
  covered: "green",
  fails: "red",
  unknown: "yellow",
  pending: "yellow",
  uncovered: "yellow",
};

const detailOf = ({ verdict, cycle, loop, depth, vacuous, note }: InstanceReport): string => {
  const when = [
    cycle !== undefined && ` in cycle ${cycle}`,
    loop !== undefined && ` on a behaviour that repeats from cycle ${loop}`,
    verdict === "unknown" && depth && ` beyond ${counted(depth, "cycle")}`,
    vacuous && " vacuously",
    note && `: ${note}`,
  ];
  return styled(STYLES[verdict], verdict) + when.filter(Boolean).join("");
};

const propertyLines = (property: PropertyReport, width: number): string[] => {
  const { name, kind, instances = [], message } = property;
  const notable = instances.filter(
    ({ verdict, vacuous }) => STYLES[verdict] !== "green" || (vacuous && !property.vacuous),
  );
  const rest = notable.length - SHOWN_INSTANCES;
  return [
    `${name.padEnd(width)}  ${detailOf(property)}${kind === "assume" ? " (an assumption)" : ""}${message ? `: ${message}` : ""}`,
    ...notable.slice(0, SHOWN_INSTANCES).map((each) => `  ${each.name}  ${detailOf(each)}`),
    ...(rest > 0 ? [`  and ${rest} more`] : []),
  ];
};

const drawingLines = ({ name, instance = name, kind, cycle, counterexample }: PropertyReport): string[] => [
  "",
  styled("bold", `${kind === "cover" ? "example of" : "counterexample to"} ${instance}`),
  ...waveformLines(counterexample!, { failing: kind === "cover" ? undefined : cycle }),
];

export const showProperties = ({
  properties = [],
  resets = [],
}: Pick<Partial<CheckReport>, "properties" | "resets">): string[] => {
  const width = properties.reduce((widest, { name }) => Math.max(widest, name.length), 0);
  const drawable = properties.filter(({ counterexample }) => counterexample);
  const failures = drawable.filter(({ kind }) => kind !== "cover");
  const drawn = (failures.length > 0 ? failures : drawable).slice(0, SHOWN_WAVEFORMS);
  return [
    ...resets.map(({ name, active }) =>
      styled("dim", `reset: ${name} is ${Number(active)} for one cycle before cycle 0`),
    ),
    ...properties.flatMap((property) => propertyLines(property, width)),
    ...drawn.flatMap(drawingLines),
    ...(drawn.length > 0 ? [""] : []),
  ];
};

export const showCheck = (report: CheckReport): string[] => {
  const { verdict, properties, contradiction, cycles, output } = report;
  const tally = Object.keys(STYLES).flatMap((each) => {
    const count = properties.filter((property) => property.verdict === each).length;
    return count === 0 ? [] : `${count} ${count > 1 ? each.replace(/s$/, "") : each}`;
  });
  const scope = cycles === undefined ? "" : ` in ${counted(cycles, "cycle")}`;
  return [
    ...showProperties(report),
    ...(output ? [`wrote ${output}`] : []),
    `${styled(STYLES[verdict], verdict)}${contradiction ? " only because the assumptions are contradictory" : ""}: ${tally.join(", ")}${scope}`,
  ];
};
