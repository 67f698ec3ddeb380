import { expect, test } from "vitest";
import { readSpectra } from "../../src/formats/spectra/index.ts";
import { report } from "../support/cli.ts";
import { data, needs } from "../support/needs.ts";
import { broken, realizable, refusalOf } from "./specs.ts";

const spectra = (body) => readSpectra({ path: "spec.spectra", text: `spec S env boolean a; sys boolean b;\n${body}` });

test("`alw` binds a state as it is entered, and `G` as it is left", () => {
  const spec = spectra("gar entered: alw b; gar left: G b; gar step: alw a -> next(b); gar first: ini !b;");
  expect(broken(spec, { a: "100", b: "101" })).toEqual(["entered at 1", "left at 2", "step at 1", "first at 0"]);
});

test("an assumption on the system's variables binds the state that is left, even under `alw`", () => {
  expect(realizable(spectra("asm alw a; gar alw a;"))).toBe(true);
  expect(realizable(spectra("asm G a; gar alw a;"))).toBe(false);
  expect(realizable(spectra("asm alw a | (b & !b); gar alw a;"))).toBe(false);
});

test("the first output may depend on the first input", () => {
  expect(realizable(spectra("gar a <-> b;"))).toBe(true);
});

test("justice guarantees rest on justice assumptions", () => {
  const guarantees = "gar alw b -> a; gar alwEv b;";
  expect(realizable(spectra(guarantees))).toBe(false);
  expect(realizable(spectra(`assumption GF a; ${guarantees}`))).toBe(true);
});

test.each([
  ["PREV(a)", "01101"],
  ["Y(!a)", "00010"],
  ["H a", "11000"],
  ["ONCE(!a)", "00111"],
  ["a S Y(!a)", "00010"],
  ["a TRIGGERED !Y(a)", "10010"],
])("on 11010, `%s` is %s, in a state and on both sides of a step", (past, b) => {
  const spec = spectra(`gar alw b = (${past}); gar G b = (${past}); gar G next(b = (${past}));`);
  expect(broken(spec, { a: "11010", b })).toEqual([]);
  expect(broken(spec, { a: "11010", b: `${b.slice(0, 2)}${1 - b[2]}${b.slice(3)}` })).toHaveLength(3);
});

test("integers never wrap, and their ranges bind their owners", () => {
  const spec = spectra("sys Int(-2..2) n; gar up: G next(n) = n + 1;");
  expect(broken(spec, { n: ["110", "111", "000", "001", "010", "011", "100"] })).toEqual(["n_range at 5", "up at 6"]);
  expect(realizable(spectra("sys Int(0..2) n; gar G next(n) = n + 1;"))).toBe(false);
  expect(realizable(spectra("sys Int(0..2) n; gar G next(n) = (n + 1) mod 3;"))).toBe(true);
});

test("enumerations may share names", () => {
  const declarations = "type Light = {RED, GREEN}; env Light seen; sys {OFF, GREEN, RED} shown;";
  expect(realizable(spectra(`${declarations} gar alw shown = seen;`))).toBe(true);
  expect(realizable(spectra(`${declarations} gar alw shown = seen & (shown in {OFF, RED});`))).toBe(false);
});

test("arrays, defines, predicates and quantifiers expand, and a rule's parameters name its instances", () => {
  const spec = spectra(`
    define N := 2; busy := r.any;
    env boolean[N] r; sys Int(0..3)[N] count;
    predicate rises(boolean x): !x & next(x);
    gar counts{Int(0..(N - 1)) i}: G rises(r[i]) -> next(count[i]) = count[i] + 1;
    gar quiet: alw busy | forall i in Int(0..1) . count[i] not in {2-3};
    gar total: alw count.sum <= 2 & count.max >= count.min;`);
  const waves = { r: ["00", "11", "00"], "count[0]": ["00", "01", "10"], "count[1]": ["00", "00", "01"] };
  expect(broken(spec, waves)).toEqual(["counts[i=1] at 1", "quiet at 2", "total at 2"]);
});

test.each([
  ["pattern p(x) { alw x; }", "2:1: Spectra's patterns (`pattern`) are not supported"],
  ["monitor boolean m { }", "monitors"],
  ["counter c (0..3) { }", "counters"],
  ["gar trig [a] |=> [b];", "triggers"],
  ["gar GE a;", "existential guarantees"],
  ["asm G next(b);", "cannot mention the next value of `b`"],
  ["gar next(b);", "an initial condition cannot mention the next state"],
  ["gar G next(next(b));", "only one step ahead"],
  ["gar alw PREV(next(a));", "under a past operator"],
  ["gar alw a -> GF b;", "`GF` can only stand at the head"],
  ["gar alw a + 1 = 2;", "expected a number, but found a Boolean"],
  ["sys {X, Z} e; sys {P, Q} f; gar e = P;", "no value in common"],
  ["define d := d; gar d;", "`d` is defined in terms of itself"],
  ["guarante b;", "did you mean `guarantee`?"],
])("`%s` is refused", (body, message) => {
  expect(refusalOf(() => spectra(body))).toContain(message);
});

test.for(["A2wsf1", "G5woef1"])("specs_%s is unrealizable, as its authors meant", (name, context) => {
  needs(context, "data");
  expect(report("synth", data("gr1/spectra", `specs_${name}.spectra`), "--verdict-only").verdict).toBe("unrealizable");
});
