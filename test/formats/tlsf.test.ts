import { describe, expect, test } from "vitest";
import { readTlsf } from "../../src/formats/tlsf/index.ts";
import { behaviourOf, Playback } from "../../src/psl/semantics/playback.ts";
import { satisfies } from "../../src/psl/semantics/satisfies.ts";
import { arenaOf } from "../../src/synthesis/arena.ts";
import { randomTrace, specOfProperty } from "../psl/formulas.ts";
import { report } from "../support/cli.ts";
import { data, needs } from "../support/needs.ts";
import { randomFrom } from "../support/random.ts";
import { broken, realizable, refusalOf } from "./specs.ts";

const tlsf = (main, { semantics = "Mealy", target = semantics.split(",")[0], global = "", ...options } = {}) => {
  const info = `INFO { TITLE: "t" DESCRIPTION: "d" SEMANTICS: ${semantics} TARGET: ${target} }`;
  const text = `${info} GLOBAL { ${global} }\nMAIN { INPUTS { a; } OUTPUTS { b; c; } ${main} }`;
  return readTlsf({ path: "spec.tlsf", text }, options);
};

describe("semantics", () => {
  /** Text that TLSF and PSL read alike. */
  const randomFormula = (random, depth, bounded) => {
    const inner = () => `(${randomFormula(random, depth - 1, bounded)})`;
    const leaf = () => `${random.pick(["", "!"])}${random.pick(["a", "b", "c"])}`;
    const steps = [leaf, () => `X ${inner()}`, () => `${inner()} ${random.pick(["&&", "||", "||", "->"])} ${inner()}`];
    const loops = [
      () => `G ${inner()}`,
      () => `G (F (${leaf()}))`,
      () => `(${leaf()}) ${random.pick("UW")} (${leaf()})`,
    ];
    return depth === 0 ? leaf() : random.pick(bounded ? steps : [...steps, ...loops])();
  };

  /** Whether the controller wins a play of the game. */
  const wins = (spec, { aig, environment, controller }, { signals, rows, loop }) => {
    const playback = new Playback(spec, signals, aig);
    const holds = (lit) => playback.simulator.value(lit);
    const seen = new Set();
    for (const [cycle, row] of [...rows, ...Array(40).fill(rows.slice(loop)).flat()].entries()) {
      playback.apply(row);
      if (!environment.safety.every(holds)) return true;
      if (!controller.safety.every(holds)) return false;
      if (cycle > 20) for (const lit of [...environment.fairness, ...controller.fairness].filter(holds)) seen.add(lit);
      playback.simulator.clock();
    }
    return controller.fairness.every((lit) => seen.has(lit)) || !environment.fairness.every((lit) => seen.has(lit));
  };

  test.each(["Mealy", "Mealy,Strict"])(
    "under %s the controller wins exactly the plays that meet the formula",
    (semantics) => {
      const random = randomFrom(11);
      const outcomes = [];
      for (let round = 0; round < 150; round++) {
        const sections = ["INITIALLY", "PRESET", "REQUIRE", "ASSERT", "ASSUME", "GUARANTEE"];
        const texts = sections.map((_, i) => (i === 5 || random.chance()) && randomFormula(random, 2, i < 4));
        const main = sections.map((section, i) => (texts[i] ? `${section} { ${texts[i]}; }` : "")).join(" ");
        const [θe, θs, ψe, ψs, φe, φs] = texts.map((text) => `(${text || "true"})`);
        const rest =
          semantics === "Mealy"
            ? `((G ${ψe}) && ${φe} -> (G ${ψs}) && ${φs})`
            : `(${ψs} W !${ψe}) && ((G ${ψe}) && ${φe} -> ${φs})`;
        const [spec, formula] = [tlsf(main, { semantics }), specOfProperty(`${θe} -> ${θs} && ${rest}`)];
        let arena;
        if (refusalOf(() => ({ arena } = arenaOf(spec))).includes("no deterministic")) continue;
        for (let play = 0; play < 6; play++) {
          const trace = randomTrace(random, 1 + random.below(4), true);
          outcomes.push(satisfies(behaviourOf(formula, trace), formula.rules[0].property));
          expect(wins(spec, arena, trace), `${main} on ${JSON.stringify(trace)}`).toBe(outcomes.at(-1));
        }
      }
      expect(Math.min(...[true, false].map((each) => outcomes.filter((won) => won === each).length))).toBeGreaterThan(
        150,
      );
    },
  );

  test("an assumption that breaks later excuses a guarantee under the standard semantics alone", () => {
    const main = "REQUIRE { X a <-> b; } ASSUME { G F a; } ASSERT { false; }";
    expect(realizable(tlsf(main))).toBe(true);
    expect(realizable(tlsf(main, { semantics: "Mealy,Strict" }))).toBe(false);
  });

  test.each([
    ["Mealy", "Mealy", true],
    ["Mealy", "Moore", true],
    ["Moore", "Mealy", false],
    ["Moore", "Moore", false],
  ])("with %s semantics and a %s target, copying an input at once is realizable: %s", (semantics, target, expected) => {
    expect(realizable(tlsf("GUARANTEE { b <-> a; }", { semantics, target }))).toBe(expected);
    expect(realizable(tlsf("ASSERT { X b <-> a; }", { semantics, target }))).toBe(true);
  });

  test("a Moore specification is checked with its inputs in their own cycle", () => {
    const spec = tlsf("ASSERT { X b <-> a; }", { semantics: "Moore", forChecking: true });
    expect(broken(spec, { a: "1010", b: "0100" })).toEqual(["assert_2 at 3"]);
  });

  test("one guarantee that is an implication gives an assumption", () => {
    expect(realizable(tlsf("GUARANTEE { G F a -> G F b && G (b -> a); }"))).toBe(true);
  });
});

describe("the full format", () => {
  test.each([
    "1 + 2 * 3 == 7 && 7 / 2 == 3 && (0 - 1) % 3 == 2",
    "SIZE {1, 3 .. 9} == 5 && |{1, 1, 2}| == 2 && MAX {1, 4} == 4 && MIN {2, 3} == 2",
    "2 IN {1, 2} (*) {2, 3} && !(1 IN {1, 2} (\\) {1}) && 5 ELEM {1} CUP {5}",
    "+[0 <= i < 4] i == 6 && PROD[i IN {2, 5}] i == 10 && SIZE (CUP[0 < i <= 3] {i, 0}) == 4",
    "&&[0 <= i < 3, i < j < 3] i < j",
    "factorial(n) == 6",
    "!(true || false U false)",
  ])("%s", (claim) => {
    const global = "PARAMETERS { n = 3; } DEFINITIONS { factorial(k) = k == 0 : 1 otherwise : k * factorial(k - 1); }";
    const verdicts = [claim, `!(${claim})`].map((text) =>
      broken(tlsf(`GUARANTEE { ${text} }`, { global }), { a: "0" }, 0),
    );
    expect(verdicts.map(({ length }) => length)).toEqual([0, 1]);
  });

  test("bounded operators and release have their usual meanings", () => {
    const spec = tlsf("GUARANTEE { X[2] b;\n G[1:2] b;\n F[1:2] c;\n a R b; }");
    expect(broken(spec, { a: "000", b: "111", c: "001" })).toEqual([]);
    const all = ["guarantee_2 at 2", "guarantee_3 at 2", "guarantee_4 at 2", "guarantee_5 at 2"];
    expect(broken(spec, { a: "001", b: "110", c: "100" })).toEqual(all);
  });

  test("a parameter sizes a bus, and the user may set it", () => {
    const spec = tlsf("INPUTS { r[n + 1] } ASSERT { r[SIZEOF r - 1] }", {
      global: "PARAMETERS { n = 1 }",
      parameters: new Map([["n", 4n]]),
    });
    expect(spec.signals.at(-1)).toMatchObject({ name: "r", range: { left: 4, right: 0 } });
  });

  test("an enumeration's patterns begin with bit 0, and bind the owner of its bus", () => {
    const global = "DEFINITIONS { enum mode = OFF: 00 ON: 1*; }";
    const spec = tlsf("OUTPUTS { mode m; }\nASSERT { b <-> m == ON; }", { global });
    expect(broken(spec, { b: "0110", m: ["00", "01", "11", "10"] })).toEqual(["assert_2 at 3"]);
  });
});

test.each([
  ["GUARANTEE { bb }", {}, "2:52: unknown name `bb`"],
  ["GUARANTEES { a ~ b }", {}, "pattern matching with `~` is not supported"],
  ["GUARANTEE { b }", { semantics: "Mealy,Finite" }, "`Finite` semantics is not supported"],
  ["REQUIRE { a } ASSERT { F b }", { semantics: "Mealy,Strict" }, "ASSERT may use no temporal operator but X"],
  ["ASUME { a }", {}, "did you mean `ASSUME`?"],
  ["ASSUME { a }", {}, "has no guarantee"],
  ["INPUTS { r[2] } ASSERT { r[2] }", {}, "`r` has no bit 2"],
  ["ASSERT { f(1) }", { global: "DEFINITIONS { f(k) = f(k + 1); }" }, "`f` calls itself"],
  ["ASSERT { &&[0 <= i < 999999999] b }", {}, "expands to more than"],
  ["ASSERT { b }", { parameters: new Map([["n", 1n]]) }, "no parameter `n`"],
])("`%s` is refused", (main, options, message) => {
  expect(refusalOf(() => tlsf(main, options))).toContain(message);
});

test.for([
  ["amba_gr_pb_2_pe_", "realizable"],
  ["amba_case_study", "realizable"],
  ["amba_case_study_unreal", "unrealizable"],
])("%s is %s", ([name, verdict], context) => {
  needs(context, "data");
  expect(report("synth", data("gr1/tlsf", `${name}.tlsf`), "--verdict-only").verdict).toBe(verdict);
});
