// The syntax of PSL and what it reduces to. Temporal meanings are compared on random traces by the reference evaluator.

import { describe, expect, test } from "vitest";
import { elaborate, rootsOf } from "../../src/psl/elaborate/file.ts";
import { freeSignals } from "../../src/psl/elaborate/names.ts";
import { behaviourOf } from "../../src/psl/semantics/playback.ts";
import { satisfies } from "../../src/psl/semantics/satisfies.ts";
import { parsePsl } from "../../src/psl/syntax/units.ts";
import { broken, refusalOf } from "../formats/specs.ts";
import { randomFrom } from "../support/random.ts";
import { specOf } from "../support/sources.ts";
import { validity } from "./equivalence.ts";
import { randomTrace } from "./formulas.ts";

const free = (text, options = {}) => specOf(text, { surroundings: freeSignals(), ...options });
const namesOf = (spec) => spec.rules.map(({ name }) => name);

const random = randomFrom(9);
const TRACES = Array.from({ length: 60 }, (_, i) => randomTrace(random, 1 + (i % 7), i % 2 === 0));

const fingerprint = (text) => {
  const spec = free(/assert/i.test(text) ? text : `assert ${text};`);
  return TRACES.map((trace) => spec.rules.every(({ property }) => satisfies(behaviourOf(spec, trace), property)));
};

test.each([
  ["always a -> next b || c", "always (a -> (next (b || c)))"],
  ["a -> b -> c", "!a || !b || c"],
  ["next a until b", "(next a) until b"],
  ["a until b until c", "a until (b until c)"],
  ["next b abort c", "next (b abort c)"],
  ["{a} |=> {b} |-> c", "a -> next (b -> c)"],
  ["{a; b | c; a}", "{a; (b || c); a}"],
  ["{a; {b; c} | {c}; a}", "{{a; b; c; a} | {a; c; a}}"],
  ["{!a[*2]; b}", "{(!a); (!a); b}"],
  ["{a[=2]}!", "{!a[*]; a; !a[*]; a}!"],
  ["{a[->1:2]; b}!", "{{!a[*]; a}[*1:2]; b}!"],
  ["{{a} within {b[*2]}}!", "{{a && b; b} | {b; a && b}}!"],
  ["{{a} & {b; c}}", "{a && b; c}"],
  ["{{a} @ c; b}!", "{!c[*]; c && a; b}!"],
  ["G (a -> X! F b) && [a W c] && (b U c)", "always ((a -> next! eventually! b) && (a until c) && (b until! c))"],
  ["a before!_ b", "!b until! a"],
  ["a until_[2] b", "{{a[*]} && {b[->2]}}"],
  ["next_a![1:2] a", "(next! a) && (next![2] a)"],
  ["next_e[0:1] a", "a || next a"],
  ["next_event!(a)[2](b)", "{a[->2] : b}!"],
  ["next_event_a(a)[1:2](b)", "{a[->1:2]} |-> b"],
  ["next_event_e!(a)[1:2](b)", "{a[->1:2] : b}!"],
  ["always (next(a) == b)", "always ((b -> next a) && (!b -> next !a))"],
  ["always (ended({a; b}) -> c)", "always {a; b} |-> c"],
  ["always (changed(a) <-> $rose(a) || $fell(a))", "true"],
  ["always (countones({a, b, c}) == 1 <-> onehot({a, b, c}))", "true"],
  ["for i in {1:2}: || (next[i] a)", "next_e[1:2] a"],
  ["{for i in {1, 3}: | {a[*i]}; b}!", "{{a} | {a; a; a}; b}!"],
  ["forall x in boolean: always (a == x -> next b == x)", "always (next(b) == a)"],
  ["default clock = c; assert always (prev(a) -> next b);", "(always (prev(a) -> next b)) @ c"],
  ["assert (always a) @(posedge clk);", "always a"],
  ["sequence s(boolean x; const n) = {x[*n]}; property p(sequence r) = r |=> c; assert p(s(a, 2));", "{a; a} |=> c"],
  ["`define BOTH (a && b)\n`ifdef BOTH assert `BOTH; `else assert c; `endif", "a && b"],
  [
    "default clock is rising_edge(clk); ASSERT ALWAYS a = '1' AND NOT b -> NEXT_A[1 TO 2] (c);",
    "always (a && !b -> next_a[1:2] c)",
  ],
  ["assert (always a & b /= \"10\") @ (clk'event and clk = '1');", "never (a && !b)"],
])("`%s` means `%s`", (text, meaning) => expect(fingerprint(text)).toEqual(fingerprint(meaning)));

describe("units", () => {
  const specsOf = (text) => {
    const file = parsePsl([{ source: { path: "spec.psl", text }, start: 0, end: text.length }]);
    return rootsOf(file).map((unit) => elaborate(file, unit, { surroundings: freeSignals() }));
  };

  test("a unit has the rules of the default vmode and of all that it inherits, each once", () => {
    const specs = specsOf(`vmode default { d: assume a; } vmode base { x: assume b; } vmode more { inherit base; }
                           vunit one(top) { inherit base, more; p: assert c; } vunit two { q: cover {c}; }`);
    expect(specs.map(namesOf)).toEqual([
      ["d", "x", "p"],
      ["d", "q"],
    ]);
  });

  test("rules are named by label or line, and by instance", () => {
    const text = `p: assert forall i in {0:1}: forall j in {i:1}: x[i] != y[j];
                  assert a; assert b report "no b";
                  %for k in 1..2 do q: assume z%{k}; %end`;
    const expected = ["p[i=0,j=0]", "p[i=0,j=1]", "p[i=1,j=1]", "assert_2", "assert_2#2", "q", "q#2"];
    expect(namesOf(free(text))).toEqual(expected);
    expect(free(text).rules[4].report).toBe("no b");
  });

  test("a parameter may be set, and macros see its value", () => {
    const text = "parameter N = 2; localparam [1:0] TOP = N + 1; input [TOP:0] r; %for i in 1..N do assert r[0]; %end";
    const spec = specOf(text, { parameters: new Map([["N", 4n]]) });
    expect([spec.signals[0].range.left, spec.rules.length]).toEqual([1, 4]);
  });

  test("an undeclared signal is as wide as its indices say", () => {
    const shapes = free("assert a && bus[5] && bus[2:1] == 1;").signals.map(({ name, range }) => [name, range?.left]);
    expect(shapes).toEqual([
      ["a", undefined],
      ["bus", 5],
    ]);
  });

  test("VHDL's vectors wrap at their own width, where Verilog's take that of the context", () => {
    const waves = { n: ["11"] };
    expect(broken(specOf("input [1:0] n; p: assert n + 1 = 0 and n(1 downto 0) = (others => '1');"), waves)).toEqual(
      [],
    );
    expect(broken(specOf("input [1:0] n; p: assert n + 1 == 0;"), waves)).toEqual(["p at 0"]);
  });
});

describe("the modelling layer", () => {
  test.each([
    ["GDL", "var n : 0..3; assign init(n) := 0; next(n) := case clear : 0; step : n + 1; else : n; esac;"],
    ["Verilog", "reg [1:0] n; initial n = 0; always @(posedge clk) begin if (step) n <= n + 1; if (clear) n <= 0; end"],
    [
      "VHDL",
      `signal n : unsigned(1 downto 0) := "00"; signal more : unsigned(1 downto 0); more <= n + 1 when step = '1' else n;
       process (clk) begin if rising_edge(clk) then if clear then n <= "00"; else n <= more; end if; end if; end process;`,
    ],
  ])("a counter in %s counts", (_, counter) => {
    const spec = specOf(`input step, clear; ${counter} p: assert never n = 2;`);
    expect(broken(spec, { step: "110110", clear: "010000" })).toEqual(["p at 5"]);
  });

  test.each([
    ["var v : -1..5; assert always (v >= -1 && v <= 5);", "holds"],
    ["var v : -1..5; assert always v != 5;", "fails"],
    ["var s : {idle, busy}; assign init(s) := idle; next(s) := s; assert always s == idle;", "holds"],
    ["wire [2:0] w = nondet({1, 4:5}); assert always (w == 1 || w == 4 || w == 5);", "holds"],
    ["wire [2:0] w = 1 union 4; assert always w == 1;", "fails"],
  ])("`%s` %s", (text, verdict) => expect(validity(text)).toBe(verdict));
});

test.each([
  ["assert always (a -> );", "1:21: expected an expression, but found `)`"],
  ["assert a\nassert b;", "2:1: expected an operator or `;`"],
  ["asert a;", "did you mean `assert`?"],
  ["always (a -> b);", "expected a directive such as `assert` before the property"],
  ["assert allways a;", "did you mean `always`?"],
  ["assert eventually a;", "PSL has only the strong `eventually!`"],
  ["assert rse(a);", "did you mean `rose`?"],
  ["assert {a; next b};", "expected a sequence or a Boolean, but found a temporal property"],
  ["assert next[1:2] a;", "`next_a` and `next_e` take a range"],
  ["assert forall i in {7:0}: a;", "the range from 7 to 0 must ascend"],
  ["assert always count == 5;", "the width of `count` is not known"],
  ["assert bus && bus[1];", "the width of `bus` is not known"],
  ["input [3:0] r; assert r[4];", "`r` has no bit 4; its range is [3:0]"],
  ["input a; output a; assert a;", "`a` is already declared on line 1"],
  ["p: assert a;\np: assert b;", "the label `p` is already used on line 1"],
  ["assert a == 1'bx;", "unknown and high-impedance values are not supported"],
  ["assert a @(posedge c1); assert b @(posedge c2);", "a second clock is not supported"],
  ["assume a;", "the specification has no assertion"],
  ["vunit u { assume a; } vunit v { assert b; }", "its directives would have no effect"],
  ["vunit u { inherit u; assert a; }", "inherits from itself"],
  ["property p = p; assert p;", "`p` is defined in terms of itself"],
  ["reg r; always @* r = a; assert r;", "must wait for one clock edge"],
  ["restrict! {a}; assert a;", "`restrict!` is not supported"],
  ["%for i in 0..1 do assert a;", "this %for has no %end"],
  ["assert a; /* open", "this comment is never closed"],
])("`%s` is refused", (text, message) => expect(refusalOf(() => free(text))).toContain(message));
