// Repairs seeded mutants from the command line: `npm run bench -- repair-mutants [SUITE] [KIND] [COUNT] [NAME]…`.
// ISCAS mutants are repaired against their netlist, and ABC judges each result, and each mutant that is said not to fail.
// Mutants of synthesized controllers are repaired against their PSL, and `check` judges the written file.

import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { Random } from "../src/model/random.ts";
import { mutate } from "./support/gate-mutants.ts";
import { data, propsmith, scratch, table } from "./support/measure.ts";
import { recolumn, retable, rewire } from "./support/wire-mutants.ts";

const SECONDS = "60";

const retype = (text, random) => mutate(text, random).text;
const kindsOf = (type, wire) => ({
  type,
  wire,
  two: (text, random) => [0, 1].reduce((sofar) => (random.below(2) ? type : wire)(sofar, random), text),
});

/** ABC reads no XOR of more than two operands, so it gets chains. */
const forAbc = (path) => {
  const chain = (_, gate, kind, list) => {
    const [last, ...others] = list.split(",").map((name) => name.trim());
    const links = others
      .slice(1)
      .map((name, i) => `${gate}_x${i + 1} = XOR(${i ? `${gate}_x${i}` : others[0]}, ${name})\n`);
    return `${links.join("")}${gate} = ${kind}(${gate}_x${links.length}, ${last})`;
  };
  writeFileSync(
    scratch("judged.bench"),
    readFileSync(path, "utf8").replaceAll(/^(\S+) = (XN?OR)\((.*,.*,.*)\)/gm, chain),
  );
  return scratch("judged.bench");
};

/** s400 has dead inverters that read a net which nothing drives. A mutant that used one would be refused. */
const withoutLooseGates = (text) => {
  const driven = new Set(
    Array.from(text.matchAll(/^\s*(?:INPUT\((.*)\)|([^\s#]+)\s*=)/gm), ([, input, gate]) => input ?? gate),
  );
  const kept = text.replaceAll(/^\S+ = NOT\((.*)\)\s*\n/gm, (line, net) => (driven.has(net) ? line : ""));
  return kept === text ? text : withoutLooseGates(kept);
};

const iscas = (folder, command, names) => ({
  names: names.split(" "),
  kinds: kindsOf(retype, rewire),
  open: (name) => {
    const golden = scratch("golden.bench");
    writeFileSync(golden, withoutLooseGates(readFileSync(data(folder, `${name}.bench`), "utf8")));
    const zeroed = (path, copy) => `read ${path}; init -z; strash; write ${scratch(copy)}`;
    const script = (path) =>
      command === "cec"
        ? `cec ${golden} ${path}`
        : `${zeroed(golden, "a.blif")}; ${zeroed(path, "b.blif")}; dsec ${scratch("a.blif")} ${scratch("b.blif")}`;
    const isRight = (path) =>
      /Networks are equivalent/.test(
        spawnSync("berkeley-abc", ["-c", script(forAbc(path))], { encoding: "utf8" }).stdout,
      );
    return { text: readFileSync(golden, "utf8"), file: "mutant.bench", evidence: ["--golden", golden], isRight };
  },
});

const SUITES = {
  iscas85: iscas("iscas85", "cec", "c17 c432 c499 c880 c1355 c1908 c2670 c3540 c5315 c6288 c7552"),
  iscas89: iscas(
    "iscas89",
    "dsec",
    "s27 s298 s344 s349 s382 s386 s400 s420.1 s444 s510 s526 s641 s713 s820 s832 s838.1 s953 s1196",
  ),
  controllers: {
    names: ["genbuf", "amba"],
    kinds: kindsOf(retable, recolumn),
    open: (name) => {
      const evidence = ["--spec", `specs/${name}.psl`];
      propsmith("synth", evidence[1], "-o", scratch("controller.blif"));
      const isRight = (path) => propsmith("check", path, ...evidence).report.verdict === "holds";
      return { text: readFileSync(scratch("controller.blif"), "utf8"), file: "mutant.blif", evidence, isRight };
    },
  },
};

const attempt = ({ text, file, evidence, isRight }, mutation, name, seed) => {
  const mutant = mutation(
    text,
    new Random(1000 * seed + [...name].reduce((sum, letter) => sum + letter.charCodeAt(0), 0)),
  );
  writeFileSync(scratch(file), mutant);
  const { report, seconds } = propsmith(
    "repair",
    scratch(file),
    ...evidence,
    "--out",
    scratch("out"),
    "--timeout",
    SECONDS,
  );
  const isClaimed = report.verdict === "not-failing" || report.provedBy === "proof";
  const isConfirmed = isClaimed && isRight(scratch(`out/${file}`));
  const isRestored = isClaimed && readFileSync(scratch(`out/${file}`), "utf8") === text;
  if (!isConfirmed) console.error(`not confirmed: ${name}, seed ${seed}: ${report.verdict}, ${report.provedBy}`);
  return { isFailing: report.verdict !== "not-failing", isClaimed, isConfirmed, isRestored, seconds };
};

const [suite = "all", kind = "type", count = "5", ...only] = process.argv.slice(2);
const row = table(
  "Suite",
  "Mutation",
  "Mutants",
  "Failing",
  "Proved and confirmed",
  "Original text",
  "False claims",
  "Median s",
  "Longest s",
);
for (const [title, { names, kinds, open }] of Object.entries(SUITES).filter(
  ([each]) => suite === "all" || each === suite,
))
  for (const each of kind === "all" ? Object.keys(kinds) : [kind]) {
    const results = (only.length > 0 ? only : names).flatMap((name) => {
      const subject = open(name);
      return Array.from({ length: Number(count) }, (_, seed) => attempt(subject, kinds[each], name, seed));
    });
    const failing = results.filter(({ isFailing }) => isFailing);
    const times = results.map(({ seconds }) => seconds).toSorted((a, b) => a - b);
    const counts = [
      results,
      failing,
      failing.filter(({ isConfirmed }) => isConfirmed),
      failing.filter(({ isRestored }) => isRestored),
      results.filter(({ isClaimed, isConfirmed }) => isClaimed && !isConfirmed),
    ];
    row(title, each, ...counts.map(({ length }) => length), times[times.length >> 1], times.at(-1));
  }
