import { expect, test } from "vitest";
import { behaviourOf } from "../../src/psl/semantics/playback.ts";
import { satisfies } from "../../src/psl/semantics/satisfies.ts";
import { checkTrace } from "../../src/verification/trace-check.ts";
import { randomProperty, randomTrace, specOfProperty, traceOf } from "../psl/formulas.ts";
import { randomFrom } from "../support/random.ts";
import { specOf } from "../support/sources.ts";

const check = (text, waves, loop = undefined) => {
  const trace = traceOf(waves, loop);
  const names = trace.signals.map(({ name }) => name);
  const surroundings = { find: (name) => trace.signals[names.indexOf(name)], names: () => names };
  return checkTrace(specOf(text, { surroundings }), trace);
};

const summary = (...args) =>
  check(...args).findings.map(({ name, verdict, cycle }) => [name, verdict, cycle ?? []].flat().join(" "));

test("a property holds, fails at the first bad cycle, or is pending", () => {
  const text = `h: assert always (req -> next ack);
                f: assert always (req -> next[2] ack);
                p: assert always (req -> next! ack);`;
  expect(summary(text, { req: "1001", ack: "0100" })).toEqual(["h holds", "f fails 2", "p pending"]);
});

test("each instance of a forall has its own verdict", () => {
  const text = "low: assert forall i in {0:2}: never bus[i];";
  expect(summary(text, { bus: [0, 4, 1] })).toEqual(["low[i=0] fails 2", "low[i=1] holds", "low[i=2] fails 1"]);
});

test("a forall over too many values to list names one that fails", () => {
  const text = `echo: assert forall v[7:0] in boolean: always (put && din == v -> next[2] dout == v);
                owed: assert forall v in {0:999}: always (put && din == v -> eventually! dout == v);`;
  const put = "1100";
  expect(summary(text, { put, din: [7, 200, 0, 0], dout: [0, 0, 7, 200] })).toEqual(["echo holds", "owed holds"]);
  const wrong = { put, din: [7, 200, 0, 0], dout: [0, 0, 7, 201] };
  expect(summary(text, wrong)).toEqual(["echo[v=200] fails 3", "owed[v=200] pending"]);
  expect(summary(text, wrong, 1)).toEqual(["echo[v=200] fails 3", "owed[v=200] fails"]);
});

test("a cover is covered where its first match ends, and never fails the check", () => {
  const text = "seen: cover {a; b}; unseen: cover {b; b};";
  expect(summary(text, { a: "0100", b: "0010" })).toEqual(["seen covered 2", "unseen uncovered"]);
  expect(check(text, { a: "0100", b: "0010" }).verdict).toBe("holds");
});

test("a broken assumption fails, and is noted on the assertions that fail after it", () => {
  const text = "legal: assume never a; early: assert never b; late: assert never c;";
  const { verdict, findings } = check(text, { a: "010", b: "100", c: "001" });
  expect(verdict).toBe("fails");
  expect(findings.map(({ note }) => note)).toEqual([undefined, undefined, "the assumption `legal` is broken by then"]);
});

test("unknown values matter only where a verdict depends on them", () => {
  const text = `masked: assert always (!rst -> a);
                open: assert always a;
                known: assert always !isunknown(a);
                later: assert always (rst || !isunknown(a));`;
  expect(summary(text, { rst: "100", a: "x11" })).toEqual([
    "masked holds",
    "open unknown",
    "known fails 0",
    "later holds",
  ]);
});

test("on a lasso nothing is pending, and a failure may come in a later round", () => {
  const text = `live: assert always eventually! a;
                starved: assert always eventually! b;
                settles: assert eventually! always !b;
                far: assert always (a -> next[3] a);`;
  expect(summary(text, { a: "001", b: "100" }, 1)).toEqual([
    "live holds",
    "starved fails",
    "settles holds",
    "far fails 5",
  ]);
});

test("a declared signal may have a column for each bit, but must be there and fit", () => {
  const text = "input [1:0] bus; p: assert always bus != 2;";
  expect(summary(text, { "bus[0]": "10", "bus[1]": "11" })).toEqual(["p fails 1"]);
  expect(() => check(text, { buss: "1" })).toThrow("the trace has no signal `bus`; did you mean `buss`?");
  expect(() => check(text, { bus: [1, 4] })).toThrow("the width of `bus` is 2");
});

test("a rule whose monitor would be too large is decided on a short trace, and unknown on a long one", () => {
  const text = `p: assert always (${Array.from({ length: 14 }, (_, i) => `(prev(a, ${i + 1}) until prev(b, ${i + 1}))`).join(" || ")}) abort go;`;
  const waves = (length) => ({ go: "1".padEnd(length, "0"), a: "1".padEnd(length, "0"), b: "0".repeat(length) });
  expect([20, 2000].flatMap((length) => summary(text, waves(length)))).toEqual(["p fails 2", "p unknown"]);
});

test("a branching property is refused", () => {
  expect(() => check("assert AG EF a;", { a: "1" })).toThrow("needs a design");
});

test("a verdict on a trace with unknowns is that of the evaluator however they are filled in", () => {
  const random = randomFrom(3);
  let decided = 0;
  for (let round = 0; round < 400; round++) {
    const text = randomProperty(random, 2);
    const [spec, whole] = [specOfProperty(text), randomTrace(random, 1 + random.below(5), random.chance())];
    const rows = whole.rows.map((row) => row.map((value) => (random.chance(0.1) ? "x" : value)));
    const [{ verdict }] = checkTrace(spec, { ...whole, rows }).findings;
    if (verdict === "unknown") continue;
    const holds = (view) => satisfies(behaviourOf(spec, whole), spec.rules[0].property, view);
    expect(verdict, text).toBe(!holds("weak") ? "fails" : holds("neutral") ? "holds" : "pending");
    decided++;
  }
  expect(decided).toBeGreaterThan(250);
});
