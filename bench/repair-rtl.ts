// CirFix's bugs, repaired from the buggy source and its tables alone, in 60 seconds and 2 GB each. Icarus then runs each
// patched file on the tables, and ABC compares it with the original. Arguments: parts of the names of the bugs to take.

import { basename, join } from "node:path";
import { measure, scratch, table } from "./support/measure.ts";
import { rtlBugs } from "./support/rtl-bugs.ts";
import { areEquivalent, passesAfterSynthesis, passesTables, portsOf } from "./support/rtl-judges.ts";

const wanted = process.argv.slice(2);

const kindOf = (bug, ports) => {
  const simulated = passesTables(bug.buggy, bug, ports);
  if (simulated === undefined) return "compilation";
  if (passesAfterSynthesis(bug.buggy, bug, ports) !== true) return "synthesis";
  return simulated ? "no table" : "simulation";
};

const repair = ({ name, buggy, top, tables }) => {
  const out = scratch(name.replace("/", "-"));
  const flags = ["--top", top, ...tables.flatMap((path) => ["--trace", path]), "--timeout", 60, "--memory", 2000];
  const { stdout, seconds, megabytes } = measure(process.execPath, [
    "dist/cli.js",
    "repair",
    buggy,
    ...flags,
    "--alternatives",
    0,
    "--out",
    out,
    "--json",
  ]);
  const { verdict = "refused", title = "" } = JSON.parse(stdout || "{}");
  return { verdict, title, seconds, megabytes, patched: join(out, basename(buggy)) };
};

const said = (answer) => (answer === undefined ? "" : answer ? "yes" : "no");

const row = table("Bug", "Shows in", "Verdict", "Passes", "Equivalent", "Seconds", "MB", "Patch");
const results = [];
for (const bug of rtlBugs().filter(({ name }) => wanted.length === 0 || wanted.some((part) => name.includes(part)))) {
  const ports = portsOf(bug.original, bug.top);
  const kind = kindOf(bug, ports);
  const { verdict, title, seconds, megabytes, patched } = repair(bug);
  const passes = verdict === "repaired" ? passesTables(patched, bug, ports) === true : undefined;
  const equivalent = passes && areEquivalent(patched, bug.original, bug.top);
  results.push({ kind, verdict, passes, equivalent, seconds, megabytes });
  row(bug.name, kind, verdict, said(passes), said(equivalent), seconds, megabytes, title.replaceAll("|", "\\|"));
}

const total = table("Shows in", "Bugs", "Pass", "Equivalent", "False claims", "Most seconds", "Most MB");
for (const kind of ["synthesis", "simulation", "compilation", "no table"]) {
  const some = results.filter((result) => result.kind === kind);
  const count = (test) => some.filter(test).length;
  const most = (key) => Math.max(0, ...some.map((result) => result[key]));
  total(
    kind,
    some.length,
    count((each) => each.passes),
    count((each) => each.equivalent),
    count((each) => each.passes === false),
    most("seconds"),
    most("megabytes"),
  );
}
