import { expect, test } from "vitest";
import { behaviourOf } from "../../src/psl/semantics/playback.ts";
import { evaluatorOf, satisfies } from "../../src/psl/semantics/satisfies.ts";
import { randomFrom } from "../support/random.ts";
import { randomProperty, randomTrace, specOfProperty, traceOf } from "./formulas.ts";

const VIEWS = ["weak", "neutral", "strong"];

const viewsHolding = (text, trace) => {
  const spec = specOfProperty(text);
  return VIEWS.filter((view) => satisfies(behaviourOf(spec, trace), spec.rules[0].property, view));
};

test.each([
  ["eventually! b", "weak neutral strong"],
  ["always a", "weak neutral"],
  ["next[3] c", "weak neutral"],
  ["next![3] c", "weak"],
  ["eventually! c", "weak"],
  ["always b", ""],
  ["{a[*3]; false}", "weak neutral"],
  ["{a[*3]; c}!", "weak"],
  ["{{a; a} && {a}}", ""],
  ["{a; b} |=> !b", "weak neutral strong"],
  ["{[*0]} |-> false", "weak neutral strong"],
  ["(eventually! c) abort b", "weak neutral strong"],
  ["(always c) abort b", ""],
  ["(next! a) @ b", "weak"],
  ["(always b) @ b", "weak neutral"],
])("with a = 111, b = 010 and c = 000, `%s` holds in the views: %s", (text, views) => {
  expect(viewsHolding(text, traceOf({ a: "111", b: "010", c: "000" })).join(" ")).toBe(views);
});

test.each([
  ["always eventually! a", true],
  ["eventually! always a", false],
  ["eventually! always !b", true],
  ["{true[*]; false}", true],
  ["{true[*]; false}!", false],
  ["{b; {[*3]}[+]; a}!", true],
  ["{b; {[*2]}[+]; a}!", false],
  ["next[2] always (a <-> !prev(a))", true],
])("with a = 0(01) and b = 1(00) for ever, `%s` is %s", (text, holds) => {
  expect(viewsHolding(text, traceOf({ a: "001", b: "100" }, 1))).toEqual(holds ? VIEWS : []);
});

test("the evaluator gives the value at every position", () => {
  const spec = specOfProperty("a until! b");
  const values = evaluatorOf(behaviourOf(spec, traceOf({ a: "10111", b: "00010" })))(spec.rules[0].property);
  expect(values.map(Number).join("")).toBe("00110");
});

test("what holds strongly on a prefix holds on the whole lasso, and what holds there holds weakly on the prefix", () => {
  const random = randomFrom(2);
  for (let round = 0; round < 500; round++) {
    const [text, lasso] = [randomProperty(random, 2), randomTrace(random, 4, true)];
    const [prefix, whole] = [viewsHolding(text, { ...lasso, loop: undefined }), viewsHolding(text, lasso)];
    const chain = [prefix.includes("strong"), whole.length > 0, prefix.includes("weak")];
    expect(chain, text).toEqual(chain.toSorted());
  }
});

test("an atom that the trace leaves unknown gives no answer", () => {
  expect(() => viewsHolding("always a", traceOf({ a: "1x" }))).toThrow("unknown in cycle 1");
});
