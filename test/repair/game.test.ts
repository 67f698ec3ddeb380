import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { randomFrom } from "../support/random.ts";
import { repaired } from "./support.ts";

const GATES = {
  AND: (a, b) => a & b,
  OR: (a, b) => a | b,
  NAND: (a, b) => 1 ^ (a & b),
  NOR: (a, b) => 1 ^ (a | b),
  XOR: (a, b) => a ^ b,
  XNOR: (a, b) => 1 ^ a ^ b,
  NOT: (a) => 1 ^ a,
  BUFF: (a) => a,
};
const LEAVES = ["i", "r0", "r1"];

/** One input and two registers, so that a site has 256 functions. `p` and `q` must differ in every cycle. */
const circuitFrom = ({ pick, shuffled }) => {
  const [nets, lines] = [[...LEAVES], []];
  for (const name of ["g0", "g1", "g2", "g3", "p", "q"]) {
    lines.push(`${name} = ${pick(Object.keys(GATES).slice(0, 6))}(${shuffled(nets).slice(0, 2).join(", ")})`);
    nets.push(name);
  }
  const registers = ["r0", "r1"].map((name) => `${name} = DFF(${pick(nets.slice(3))})`);
  return ["INPUT(i)", "OUTPUT(p)", "OUTPUT(q)", ...registers, ...lines, ""].join("\n");
};

const gatesOf = (text) =>
  new Map(
    Array.from(text.matchAll(/^(\w+) = (\w+)\((.*)\)/gm), ([, name, kind, list]) => [name, [kind, list.split(", ")]]),
  );

/** Whether `i` implies `p`, and `q` is `i` xor `r0`, in all reachable states, with some sites given by truth tables. */
const isSafe = (gates, tables = {}) => {
  const states = new Set([0]);
  for (const state of states)
    for (const point of [2 * state, 2 * state + 1]) {
      const computed = (name) => {
        if (name in tables) return (tables[name] >> point) & 1;
        const [kind, operands] = gates.get(name);
        return kind === "DFF"
          ? net(operands[0])
          : operands.length > 2
            ? wide(kind, operands)
            : GATES[kind](...operands.map(net));
      };
      const wide = (kind, operands) =>
        Number(operands[/AND/.test(kind) ? "every" : "some"](net)) ^ Number(kind[0] === "N");
      const net = (name) => (LEAVES.includes(name) ? (point >> LEAVES.indexOf(name)) & 1 : computed(name));
      if ((net("i") && !net("p")) || (net("q") && net("r0"))) return false;
      states.add(computed("r0") + 2 * computed("r1"));
    }
  return true;
};

const SPEC = "vunit v { assert always (i -> p); assert never (q && r0); }";
const TABLES = [...Array(256).keys()];

test("the correctable gates are those for which some function keeps the invariants", async () => {
  const seen = { none: 0, some: 0 };
  for (let seed = 0; seed < 80; seed++) {
    const text = circuitFrom(randomFrom(seed));
    const gates = gatesOf(text);
    const report = await repaired({ "c.bench": text, "c.psl": SPEC }, { maxFaults: 1 });
    if (isSafe(gates)) {
      expect(report.verdict, text).toBe("not-failing");
      continue;
    }
    const expected = [...gates.keys()].filter((name) => TABLES.some((table) => isSafe(gates, { [name]: table })));
    expect(report.correctable.flat().toSorted(), text).toEqual(expected.toSorted());
    expect(report.verdict, text).toBe(expected.length > 0 ? "repaired" : "no-repair");
    if (expected.length > 0) expect(isSafe(gatesOf(report.text)), report.text).toBe(true);
    seen[expected.length > 0 ? "some" : "none"]++;
  }
  expect(Math.min(seen.none, seen.some)).toBeGreaterThan(10);
});

test("where no one gate will do, two are corrected together", async () => {
  let seen = 0;
  for (let seed = 0; seen < 10; seed++) {
    const text = circuitFrom(randomFrom(seed));
    const gates = gatesOf(text);
    if ([...gates.keys()].some((name) => TABLES.some((table) => isSafe(gates, { [name]: table })))) continue;
    const report = await repaired({ "c.bench": text, "c.psl": SPEC }, { maxFaults: 2 });
    expect(report, text).toMatchObject({ verdict: "repaired", provedBy: "proof" });
    expect(isSafe(gatesOf(report.text)), report.text).toBe(true);
    expect(report.correctable.every(({ length }) => length === 2)).toBe(true);
    seen++;
  }
});

const TWO_GATES = Object.fromEntries(
  ["two-gates.bench", "two-gates.psl"].map((name) => [name, readFileSync(`examples/repair/${name}`, "utf8")]),
);

test("of the paper's two gates only the AND gate is correctable, by a constant", async () => {
  expect(await repaired(TWO_GATES, { trusted: ["d0", "d1"] })).toMatchObject({
    title: "let `g0` be `1`",
    provedBy: "proof",
    correctable: [["g0"]],
    uncorrectable: [["out"]],
  });
});

test("the XOR gate is mended with added state, and the report says so", async () => {
  const report = await repaired(TWO_GATES, { trusted: ["d0", "d1", "g0"] });
  expect(report).toMatchObject({ verdict: "repaired", provedBy: "proof", needsMemory: [["out"]], correctable: [] });
  expect(report.text.match(/DFF/g)).toHaveLength(2 + report.addedState);
  const again = await repaired({ ...TWO_GATES, "two-gates.bench": report.text });
  expect(again.verdict).toBe("not-failing");
});

test("properties that contradict each other have no repair", async () => {
  const spec = "vunit v { assert always (in -> next out); assert always (out -> !in); }";
  expect(await repaired({ ...TWO_GATES, "two-gates.psl": spec })).toMatchObject({
    verdict: "no-repair",
    reason: expect.stringContaining("game is lost"),
  });
});

test("a patch may not pass by making the assumptions impossible", async () => {
  const design = "INPUT(a)\nOUTPUT(y)\nOUTPUT(z)\ny = OR(a, n)\nn = NOT(a)\nz = BUFF(a)\n";
  const report = await repaired({ "c.bench": design, "c.psl": "vunit v { assume always y; assert always z; }" });
  expect(report.verdict).toBe("repaired");
  expect(report.text).not.toMatch(/y = (XOR\(a, a\)|AND\(a, n\)|NOR\(a, n\))/);
});
