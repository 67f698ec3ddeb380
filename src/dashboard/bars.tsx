// The line above the panes, with the run's progress, and the one below, with the keys.

import type { ReactElement } from "react";
import { countsOf } from "../pipeline/project/report.ts";
import type { Status } from "../pipeline/project/result.ts";
import type { Workbench } from "../pipeline/project/workbench.ts";
import { Row } from "./frame.tsx";
import type { Section } from "./screen.ts";
import type { State } from "./state.ts";
import { fit, gap, type Line, span, spread, widthOf } from "./text.ts";
import { STATUSES } from "./theme.ts";

const ORDER: readonly Status[] = ["passed", "failed", "error", "unknown", "pending"];

/** A bar with a stretch for each status. */
const progressBar = (counts: Record<Status, number>, total: number, width: number): Line => {
  let [sum, drawn] = [0, 0];
  return ORDER.map((status) => {
    const columns = Math.round((width * (sum += counts[status])) / Math.max(total, 1)) - drawn;
    drawn += columns;
    return span((status === "pending" ? "─" : "━").repeat(columns), STATUSES[status].tone);
  });
};

export const Header = ({ workbench, width }: { workbench: Workbench; width: number }): ReactElement => {
  const { jobs } = workbench.board;
  const counts = countsOf(jobs);
  const tally = ORDER.filter((status) => status !== "pending" && counts[status] > 0).map((status) =>
    span(`${STATUSES[status].sign} ${counts[status]}  `, STATUSES[status].tone),
  );
  const left = [
    span(" propsmith ", "accent", "strong"),
    span(` ${workbench.title} `),
    span(workbench.mode && `· ${workbench.mode}`, "dim"),
  ];
  const bar = progressBar(counts, jobs.length, Math.floor(width / 6));
  return (
    <Row
      line={spread(left, [gap(1), ...tally, ...bar, span(` ${jobs.length - counts.pending}/${jobs.length} `)], width)}
    />
  );
};

const hintOf = ([key, word]: readonly [string, string]): Line => [
  span(` ${key}`, "accent", "strong"),
  span(` ${word} `, "dim"),
];

/** As many hints as fit, the most particular first. Those for help and for leaving are always there. */
const hintsOf = (sections: readonly Section[], width: number): Line => {
  const always = [...hintOf(["?", "help"]), ...hintOf(["q", "quit"])];
  const hints = sections.flatMap(({ keys }) => keys.flatMap(({ hint }) => (hint ? [hintOf(hint)] : [])));
  const fitting = hints.filter((_, i) => widthOf([...hints.slice(0, i + 1).flat(), ...always]) <= width);
  return spread(fitting.flat(), always, width);
};

interface FooterProps {
  readonly state: State;
  readonly sections: readonly Section[];
  readonly width: number;
}

export const Footer = ({ state: { prompt, notice, question, help }, sections, width }: FooterProps): ReactElement => {
  if (prompt) {
    const typed = [span(` ${prompt.label}`, "accent", "strong"), span(prompt.text), span(" ", "inverse")];
    return <Row line={spread(typed, [...hintOf(["enter", "accept"]), ...hintOf(["esc", "cancel"])], width)} />;
  }
  if (notice) return <Row line={fit([span(` ${notice.text}`, notice.bad ? "doubt" : "good")], width)} />;
  if (question) return <Row line={[...hintOf(["y", "yes"]), ...hintOf(["n", "no"])]} />;
  if (help !== undefined) return <Row line={[...hintOf(["↑↓", "scroll"]), ...hintOf(["esc", "close"])]} />;
  return <Row line={hintsOf(sections, width)} />;
};
