// What became of a job: its verdict, each step with what it found, and the files that it left.

import { type Diagnostic, render } from "../../model/errors.ts";
import type { Result, Step } from "../../pipeline/project/result.ts";
import { signOf, verdictOf } from "../job-list.ts";
import { duration, gap, type Line, span, spread, toned, wrap } from "../text.ts";
import { type Tone, toneOf } from "../theme.ts";
import { document, type Subject, type View } from "../view.ts";

const titleOf = (subject: Subject, width: number): Line => {
  const { job, result, reused } = subject;
  const notes = [
    job.expect && `expected ${job.expect}`,
    reused && "from an earlier run",
    result && duration(result.seconds),
  ];
  const left = [signOf(subject), span(` ${job.name}  `, "strong"), ...toned([verdictOf(subject)], "strong")];
  return spread(left, [span(` ${notes.filter(Boolean).join(" · ")}`, "dim")], width);
};

const stepLines = ({ command, verdict, summary, details, seconds }: Step, isLast: boolean, width: number): Line[] => {
  const heading = [span("● ", toneOf(verdict)), span(command.padEnd(10), "strong"), span(verdict, toneOf(verdict))];
  const body = [
    ...(summary ? wrap([span(summary)], width - 2) : []),
    ...details.flatMap((text) =>
      wrap([span(text)], width - 6).map((line, i) => [span(i === 0 ? "  · " : "    ", "dim"), ...line]),
    ),
    [],
  ];
  const thread = span(isLast ? "  " : "│ ", "dim");
  return [spread(heading, [span(duration(seconds), "dim")], width), ...body.map((line) => [thread, ...line])];
};

const diagnosticLines = (diagnostic: Diagnostic, severity: string, tone: Tone, width: number): Line[] => {
  const [message, ...excerpt] = render(diagnostic, severity).split("\n");
  return [...wrap([span(message, tone)], width), ...excerpt.map((text) => [span(text)]), []];
};

const resultLines = ({ steps, summary, warnings, error, artifacts }: Result, folder: string, width: number): Line[] => [
  ...(steps.length === 0 ? [...wrap([span(summary)], width), []] : []),
  ...steps.flatMap((step, i) => stepLines(step, i === steps.length - 1, width)),
  ...warnings.flatMap((warning) => diagnosticLines(warning, "warning", "doubt", width)),
  ...(error && (error.excerpt || !steps.some((step) => step.summary.endsWith(error.message)))
    ? diagnosticLines(error, "error", "bad", width)
    : []),
  ...wrap([span("Files in ", "dim"), span(folder)], width),
  ...wrap([span(artifacts.join("  "), "dim")], width - 2).map((line) => [gap(2), ...line]),
];

const waitingLines = (subject: Subject, width: number): Line[] => {
  const { phase, activity } = subject;
  if (phase === "waiting") return [[span("It has not started yet.", "dim")]];
  if (phase === "stopped") return [[span("It has no result. Press r to run it.", "dim")]];
  const heading = [signOf(subject), span(` ${activity?.command ?? subject.job.command}`, "strong")];
  const progress = wrap([span(activity?.text ?? "starting")], width - 2).map((line) => [gap(2), ...line]);
  return [spread(heading, [span(duration(activity?.seconds ?? 0), "dim")], width), ...progress];
};

export const summary: View = {
  title: "Summary",
  lack: "",
  has: () => true,
  page: (scene) => {
    const { subject, workbench, width } = scene;
    const { job, result } = subject;
    const lines = result ? resultLines(result, workbench.folderOf(job), width) : waitingLines(subject, width);
    return document(scene, lines, [titleOf(subject, width), []]);
  },
};
