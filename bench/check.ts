// `check` beside ABC's `pdr` on the early HWMCC models, at the same limit for each whole process.
// Arguments: the limit in seconds (5), and a pattern for the models' names.

import { readFileSync } from "node:fs";
import { data, measure, table } from "./support/measure.ts";

const [limit = 5, pattern = ""] = process.argv.slice(2);
const models = readFileSync(data("aiger/verdicts.tsv"), "utf8")
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => line.split("\t"))
  .filter(([name]) => new RegExp(pattern).test(name));

const ours = (path) => {
  const run = measure(process.execPath, ["dist/cli.js", "check", path, "--json"], limit);
  const report = run.stdout === "" ? { verdict: "unknown" } : JSON.parse(run.stdout);
  return { ...run, verdict: report.verdict, engine: report.properties?.[0].engine };
};

const abc = (path) => {
  const run = measure("berkeley-abc", ["-c", `read_aiger "${path}"; pdr`], limit);
  const verdict = /Property proved/.test(run.stdout) ? "holds" : /was asserted/.test(run.stdout) ? "fails" : "unknown";
  return { ...run, verdict };
};

const row = table("Model", "propsmith", "Engine", "Seconds", "MB", "ABC pdr", "Seconds");
const results = models.map(([name, known]) => {
  const [mine, theirs] = [ours, abc].map((tool) => tool(data("aiger", name)));
  row(name, mine.verdict, mine.engine, mine.seconds, mine.megabytes, theirs.verdict, theirs.seconds);
  const verdicts = [known, mine.verdict, theirs.verdict];
  return { mine, theirs, contradicts: verdicts.includes("holds") && verdicts.includes("fails") };
});

const decided = (side) => results.filter((result) => result[side].verdict !== "unknown").length;
const contradictions = results.filter(({ contradicts }) => contradicts).length;
table("Models", "propsmith decides", "ABC decides", "Ratio", "Contradictions")(
  results.length,
  decided("mine"),
  decided("theirs"),
  decided("mine") / decided("theirs"),
  contradictions,
);
process.exitCode = contradictions > 0 ? 1 : 0;
