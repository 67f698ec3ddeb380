// GHDL's simulator as a second reading of the standard, on the operators that its version 2.0 runs.

import { expect, test } from "vitest";
import { checkTrace } from "../../src/verification/trace-check.ts";
import { execute, scratch } from "../support/cli.ts";
import { needs } from "../support/needs.ts";
import { randomFrom } from "../support/random.ts";
import { specOf } from "../support/sources.ts";
import { randomTrace, SIGNALS, traceOf } from "./formulas.ts";

/** The first cycle in which GHDL reports each property on its trace, all of one length. */
const ghdlFailures = (cases) => {
  // GHDL 2.0 simplifies conditions wrongly, or crashes, where a signal occurs twice. So each occurrence gets a copy.
  const waves = [];
  const copy = ({ rows }, name) => {
    const wave = rows.map((row, cycle) => `'${row[SIGNALS.indexOf(name)]}' after ${2 * cycle} ns`);
    return `s${waves.push(wave.join(", ")) - 1}`;
  };
  const properties = cases.map(({ text, trace }) => text.replaceAll(/\b[abc]\b/g, (name) => copy(trace, name)));
  const edges = cases[0].trace.rows.map((_, cycle) => `'1' after ${2 * cycle + 1} ns, '0' after ${2 * cycle + 2} ns`);
  const at = scratch({
    "bench.vhd": `library ieee; use ieee.std_logic_1164.all;
      entity bench is end;
      architecture checks of bench is
        signal clk, ${waves.map((_, i) => `s${i}`).join(", ")} : std_logic := '0';
      begin
        default clock is rising_edge(clk);
        clk <= ${edges.join(", ")};
        ${waves.map((wave, i) => `s${i} <= ${wave};`).join("\n")}
        ${properties.map((text, i) => `p${i}: assert ${text} report "case ${i}";`).join("\n")}
      end;`,
  });
  const { stdout, stderr, code } = execute("ghdl", ["-c", "--std=08", "bench.vhd", "-r", "bench"], { cwd: at() });
  expect(code, stderr.slice(0, 500)).toBe(0);
  const reports = [...`${stdout}${stderr}`.matchAll(/@(\d+)ns:.*case (\d+)/g)].toReversed();
  const firsts = new Map(reports.map(([, time, index]) => [Number(index), (time - 1) / 2]));
  return cases.map((_, i) => firsts.get(i));
};

const ourFailure = ({ text, trace }) => {
  const surroundings = { find: (name) => trace.signals.find((signal) => signal.name === name), names: () => SIGNALS };
  const spec = specOf(`default clock is rising_edge(clk); assert ${text};`, { surroundings });
  return checkTrace(spec, trace).findings[0].cycle;
};

const randomCase = (random) => {
  const signal = () => random.pick(SIGNALS);
  const literal = () => random.pick([signal(), `(not ${signal()})`]);
  const b = () => (random.chance(0.8) ? literal() : `(${literal()} ${random.pick(["and", "or"])} ${literal()})`);
  const step = () =>
    random.chance(0.7)
      ? `${b()}${random.pick(["", "", "[*2]", "[+]"])}`
      : `${signal()}${random.pick(["[->]", "[->2]", "[=1]"])}`;
  const chain = () => `{${step()}; ${step()}}`;
  const r = () => (random.chance() ? chain() : `{${chain()} ${random.pick(["|", "&&", "&", ":"])} ${chain()}}`);
  const p = (depth) =>
    random.pick([
      () => `next (${depth > 0 ? p(depth - 1) : b()})`,
      () => `next[${1 + random.below(3)}] (${b()})`,
      () => `next_event(${b()})${random.pick(["", "[2]"])} (${b()})`,
      () => `(${b()} ${random.pick(["until", "until_", "until!", "before"])} ${b()})`,
    ])();
  const text = random.pick([
    () => `always (${b()} -> ${p(1)})`,
    () => `always (${b()} -> ${p(1)})`,
    () => `always ((${b()} -> ${p(0)}) abort ${signal()})`,
    () => `never ${random.chance(0.8) ? r() : `{${chain()} within {${b()}; ${b()}[*3]}}`}`,
    () => `always ${r()} ${random.pick(["|->", "|=>"])} {${b()}; ${b()}}`,
  ])();
  return { text, trace: randomTrace(random, 12) };
};

test("GHDL reports a property first in the cycle in which we say that it fails", (context) => {
  needs(context, "ghdl");
  const random = randomFrom(Number(process.env.SEED ?? 7));
  const cases = Array.from({ length: 400 }, () => randomCase(random));
  const theirs = ghdlFailures(cases);
  const shown = ({ text, trace }, cycle) => `${text} on ${trace.rows.map((row) => row.join("")).join(" ")}: ${cycle}`;
  expect(cases.map((each) => shown(each, ourFailure(each)))).toEqual(cases.map((each, i) => shown(each, theirs[i])));
  expect(theirs.filter((cycle) => cycle !== undefined).length).toBeGreaterThan(150);
});

test.for([
  ["always (a -> next_a[1 to 2] (b))", { a: "1000", b: "0010", c: "0000" }, 1],
  ["always (a -> next_e[1 to 2] (b))", { a: "1000", b: "0100", c: "0000" }, undefined],
  ["never {a[*1 to 2]; b}", { a: "1000", b: "0100", c: "0000" }, 1],
  ["never {{b; (not b)} within {(not b); (not a)[+]}}", { a: "000000", b: "001100", c: "000000" }, 4],
  ["always (a -> (b before_ c))", { a: "1000", b: "1000", c: "0000" }, undefined],
])("on `%s` we follow the standard where GHDL 2.0 does not", ([text, waves, cycle], context) => {
  const example = { text, trace: traceOf(waves) };
  expect(ourFailure(example)).toBe(cycle);
  needs(context, "ghdl");
  if (execute("ghdl", ["--version"]).stdout.startsWith("GHDL 2.0"))
    expect(ghdlFailures([example])).not.toEqual([cycle]);
});
