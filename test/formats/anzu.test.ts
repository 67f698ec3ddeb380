import { expect, test } from "vitest";
import { readAnzu } from "../../src/formats/anzu.ts";
import { broken, refusalOf } from "./specs.ts";

const anzu = (rules) => readAnzu({ path: "spec.cfg", text: `${rules}\n[INPUT_VARIABLES] a; [OUTPUT_VARIABLES] b; c;` });

test("each section gives its kind of rule, named after its line, wherever the signals are declared", () => {
  const { rules, signals } = anzu(
    "[ENV_INITIAL] a=0;\n[SYS_TRANSITIONS] G(a -> X(b)); G(c); # two\n[SYS_FAIRNESS] G(F(b=1));",
  );
  const expected = ["assume env_init_1", "assert sys_trans_2", "assert sys_trans_2#2", "assert sys_liveness_3"];
  expect(rules.map(({ kind, name }) => `${kind} ${name}`)).toEqual(expected);
  expect(signals.map(({ direction }) => direction)).toEqual(["input", "output", "output"]);
});

test("`*` binds tighter than `+`, and that tighter than `->`", () => {
  const spec = anzu("[SYS_TRANSITIONS] G(a=1 + b=1 * c=0 -> X(b=1));");
  expect(broken(spec, { a: "000", b: "100", c: "100" })).toEqual([]);
  expect(broken(spec, { a: "010", b: "000", c: "010" })).toEqual(["sys_trans_1 at 2"]);
});

test("a goal must hold again and again", () => {
  const spec = anzu("[SYS_FAIRNESS] G(F(b=0));");
  expect([0, 1].map((loop) => broken(spec, { b: "01" }, loop))).toEqual([[], ["sys_liveness_1"]]);
});

test.each([
  ["[SYS_TRANSITIONS] G((a -> b);", "1:29: expected `)`"],
  ["[SYS_TRANSITIONS] G(X(X(b)));", "only one step ahead"],
  ["[SYS_TRANSITIONS] G(F(b));", "`F(…)` is not allowed here"],
  ["[ENV_FAIRNESS] G(a);", "expected `F`"],
  ["[SYS_INITIAL] bb=1;", "unknown signal `bb`"],
  ["[SYS_INITAL] b=1;", "did you mean `[SYS_INITIAL]`?"],
])("`%s` is refused", (rules, message) => expect(refusalOf(() => anzu(rules))).toContain(message));
