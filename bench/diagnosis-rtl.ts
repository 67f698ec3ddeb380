// CirFix's bugs, diagnosed from the buggy source and its tables: is a changed line among the suspects, and how high?
// Arguments: parts of the names of the bugs to take, by default all.

import { filesOf } from "../src/pipeline/files.ts";
import { run } from "../src/pipeline/jobs/diagnose.ts";
import { table } from "./support/measure.ts";
import { changedLines, rtlBugs } from "./support/rtl-bugs.ts";

const wanted = process.argv.slice(2);
const ignore = () => {};

const diagnose = async ({ buggy, top, tables }) => {
  const context = { ...filesOf(ignore), megabytes: 2000, warn: ignore, progress: ignore, sofar: ignore };
  try {
    return await run({ designs: [buggy], top, traces: tables }, context);
  } catch (error) {
    if (error._tag !== "InputError") throw error;
    return { verdict: "refused" };
  }
};

const row = table("Bug", "Verdict", "Faults", "Suspects", "Lines", "Rank", "Rank by line", "Seconds");
const ranks = [];
for (const bug of rtlBugs().filter(({ name }) => wanted.length === 0 || wanted.some((part) => name.includes(part)))) {
  const start = performance.now();
  const { verdict, diagnoses, suspects } = await diagnose(bug);
  const seconds = (performance.now() - start) / 1000;
  if (verdict !== "diagnosed") {
    row(bug.name, verdict, "", "", "", "", "", seconds);
    continue;
  }
  const { edited, beside } = changedLines(bug);
  const lines = [...new Set(suspects.map(({ line }) => line))];
  const hit = suspects.find(({ line }) => edited.includes(line) || beside.includes(line));
  const rank = hit ? `${hit.rank}${edited.includes(hit.line) ? "" : " (beside a deletion)"}` : "missed";
  const byLine = hit && lines.indexOf(hit.line) + 1;
  ranks.push(byLine ?? Infinity);
  row(bug.name, verdict, diagnoses[0].length, suspects.length, lines.length, rank, byLine, seconds);
}
const within = (most) => ranks.filter((rank) => rank <= most).length;
console.log(
  `\n${ranks.length} bugs fail their tables. A changed line is suspect in ${ranks.filter(Number.isFinite).length}:`,
  `the first line in ${within(1)}, among the first 3 in ${within(3)}, among the first 10 in ${within(10)}.`,
);
