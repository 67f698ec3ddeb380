// Prints what `explain` has found. A report that a limit cut short has only some of its parts.

import type { Realizable, Unrealizable } from "../../explain/explain.ts";
import type { Findings } from "../../explain/findings.ts";
import type { Fix } from "../../explain/fixes/fix.ts";
import type { PlayReport } from "../../explain/plays/play.ts";
import type { TraceExplanation, TraceFinding } from "../../explain/traces/explain-traces.ts";
import type { OperatorDiagnoses, Suspect } from "../../explain/traces/suspects.ts";
import type { Vacuity } from "../../explain/vacuity.ts";
import type { Trace } from "../../model/trace.ts";
import type { ExplainReport } from "../../pipeline/jobs/explain.ts";
import { type Presenter, verdictText } from "../perform.ts";
import { counted, styled } from "../terminal.ts";
import { firstOf, section, shortened, showConflict, showRules } from "./conflict.ts";
import { waveformLines } from "./waveform.ts";

type Parts = Partial<Omit<Unrealizable, "verdict"> & Omit<Realizable, "verdict"> & Omit<TraceExplanation, "verdict">>;

/** How many diagnoses of operators are underlined, on a trace and on the plays, and how many fixes are printed. */
const [MAX_ON_TRACES, MAX_ON_PLAYS, MAX_FIXES] = [8, 4, 20];

const FIX_VERBS: Record<Fix["kind"], string> = { assume: "add", edit: "change to", remove: "remove" };

const showPlay = ({ trace, shown, breaches, account }: PlayReport): string[] => [
  ...waveformLines(trace, {
    signals: shown.length > 0 ? shown : undefined,
    failing: breaches.find(({ how }) => how === "broken")?.cycle,
  }),
  "",
  ...account,
];

const showCounterTrace = (trace: Trace): string[] => {
  const raised = trace.signals.filter((_, i) => trace.rows.some((row) => row[i].includes("1"))).map(({ name }) => name);
  const lasting = trace.loop === undefined ? `for ${counted(trace.rows.length, "cycle")}` : "for ever";
  if (raised.length === 0) return [`Every input stays 0 ${lasting}.`];
  return [
    ...waveformLines(trace, { signals: raised }),
    ...(raised.length < trace.signals.length ? ["The other inputs stay 0."] : []),
  ];
};

const showSuspect = ({ file, line, column, underlined }: Suspect): string[] => {
  const [text, marks] = underlined.split("\n");
  const indent = text.length - text.trimStart().length;
  return [
    styled("dim", `${file}:${line}:${column}`),
    `  ${text.slice(indent)}`,
    `  ${styled("red", marks.slice(indent))}`,
  ];
};

const showOperators = ({ diagnoses, suspects }: OperatorDiagnoses, most: number): string[] => {
  const named = new Map(suspects.map((suspect) => [suspect.name, suspect]));
  const shown = diagnoses
    .slice(0, most)
    .flatMap((names, i) =>
      names
        .flatMap((name) => showSuspect(named.get(name)!))
        .map((line, k) => `${(k === 0 ? `${i + 1}.` : k % 3 === 0 ? "and" : "").padEnd(4)}${line}`),
    );
  return diagnoses.length > most ? [...shown, `and ${diagnoses.length - most} more (see --json)`] : shown;
};

const showFixes = (fixes: readonly Fix[]): string[] => {
  const shown = fixes.slice(0, MAX_FIXES).flatMap(({ kind, text }, i) => {
    const head = `${`${i + 1}.`.padEnd(4)}${FIX_VERBS[kind]} `;
    return text
      .split("\n")
      .map((line, k) => `${k === 0 ? head : " ".repeat(head.length)}${styled("green", shortened(line))}`);
  });
  return fixes.length > MAX_FIXES ? [...shown, `and ${fixes.length - MAX_FIXES} more (see --json)`] : shown;
};

const showUnrealizable = (parts: Parts): string[] => {
  const { play, counterTrace, operators, fixes = [] } = parts;
  return [
    ...showConflict(parts),
    ...section("Play: the environment against a controller that does its best", play ? showPlay(play) : []),
    ...section(
      "Counter-trace: these inputs defeat every controller",
      counterTrace ? showCounterTrace(counterTrace) : [],
    ),
    ...section(
      "Operators that lose the plays, the most specific first",
      operators ? showOperators(operators, MAX_ON_PLAYS) : [],
    ),
    ...section("Fixes: each makes it realizable, with assumptions that the controller cannot defeat", showFixes(fixes)),
  ];
};

const reasonOf = ({ why, because }: Vacuity): string => {
  const rules = because.join(", ");
  if (why === "implied") return rules ? `it follows from ${rules}` : "it holds of every behaviour";
  return `its premise never holds${rules && `, because of ${rules}`}`;
};

const showFindings = ({ contradictory, defeatable, unneeded, vacuous, unfinished }: Findings): string[] => {
  const lines = [
    ...section("No environment can keep these assumptions, so any controller will do", showRules(contradictory)),
    ...defeatable.flatMap(({ assumptions, when }) =>
      section(
        `The controller can make the environment break these assumptions${when === "always" ? "" : ", after certain inputs"}`,
        showRules(assumptions),
      ),
    ),
    ...section("Assumptions that are not needed: any one of them can go", showRules(unneeded)),
    ...section(
      "Vacuous guarantees",
      showRules(vacuous).flatMap((line, i) => [line, `  ${reasonOf(vacuous[i])}`]),
    ),
  ];
  if (unfinished.length === 0 && lines.length === 0)
    return ["Every assumption is needed and beyond the controller's power, and no guarantee is vacuous."];
  return unfinished.length === 0
    ? lines
    : [...lines, "", `Cut short: the search for ${unfinished.join(" and ")} rules. --effort lengthens it.`];
};

const showTrace = ({ name, expect, asExpected, fails }: TraceFinding): string => {
  const outcome = fails.length > 0 ? `rejected by ${shortened(fails.join(", "))}` : "accepted";
  return `${name}: ${outcome}, ${asExpected ? "as expected" : `but should be ${expect}ed`}`;
};

const showFlips = ({ name, flips }: TraceFinding): string[] => {
  const lines = flips.map((set) =>
    set.map(({ signal, cycle, value }) => `${signal} = ${value} in cycle ${cycle}`).join(", "),
  );
  return section(`Or ${name} is wrong: any one of these changes mends it`, firstOf(lines, MAX_ON_TRACES));
};

const showTraces = ({ traces = [], diagnoses = [], suspects = [], complete, fixes = [] }: Parts): string[] => [
  ...traces.map(showTrace),
  ...section(
    `${counted(diagnoses.length, "diagnosis", "diagnoses")}: the operators that may be wrong, the most specific first`,
    [
      ...showOperators({ diagnoses, suspects }, MAX_ON_TRACES),
      ...(complete === false ? ["the search was cut short; --effort lengthens it"] : []),
    ],
  ),
  ...section(`${counted(fixes.length, "fix", "fixes")}: each gives every trace its expected verdict`, showFixes(fixes)),
  ...traces.flatMap(showFlips),
];

const showParts = (parts: Parts): string[] => {
  if (parts.traces) return showTraces(parts);
  return parts.findings ? showFindings(parts.findings) : showUnrealizable(parts);
};

export const presenter: Presenter<ExplainReport> = {
  show: (report) => [verdictText(report.verdict), ...showParts(report), ...section("Written", report.written ?? [])],
  showSofar: showParts,
};
