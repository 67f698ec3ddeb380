import { expect, test } from "vitest";
import { not } from "../../src/model/aig.ts";
import { arenaOf } from "../../src/synthesis/arena.ts";
import { synthesize } from "../../src/synthesis/synthesize.ts";
import { askAbc, livenessFiles, safetyFile } from "../support/abc-judge.ts";
import { scratch } from "../support/cli.ts";
import { isRealizable } from "../support/explicit-game.ts";
import { needs } from "../support/needs.ts";
import { randomSpec } from "../support/random-spec.ts";
import { specOf } from "../support/sources.ts";

const vunit = (body) => specOf(`vunit unit { input a, b; output x, y; ${body} }`);
const quickly = (spec, options = {}) => synthesize(spec, { megabytes: 8, ...options });

test("on 300 random games the verdict is the explicit solver's, and ABC proves each controller safe and live", (context) => {
  needs(context, "berkeley-abc");
  const claims = Array.from({ length: 300 }, (_, i) => 1000 + i).flatMap((seed) => {
    const spec = specOf(randomSpec(seed));
    const { realizable, circuit } = quickly(spec, { effort: seed % 2 ? "medium" : "low" });
    expect(realizable, randomSpec(seed)).toBe(isRealizable(arenaOf(spec).arena));
    return circuit ? [safetyFile(spec, circuit), ...livenessFiles(spec, circuit)].map((file) => ({ seed, file })) : [];
  });
  const answers = askAbc(
    claims.map(({ file }) => file),
    scratch()(),
  );
  expect(claims.filter((_, i) => answers[i] !== "proved").map(({ seed }) => seed)).toEqual([]);
  expect(claims.length).toBeGreaterThan(200);
});

test("the judge refutes a controller that is unsafe, and one that starves a goal", (context) => {
  needs(context, "berkeley-abc");
  const spec = vunit("assert always (x <-> a); assert always (b -> eventually! y);");
  const { circuit } = quickly(spec);
  const [x, y] = circuit.outputs;
  const spoilt = {
    ...circuit,
    outputs: [
      { ...x, bits: x.bits.map(not) },
      { ...y, bits: [0] },
    ],
  };
  const files = [safetyFile(spec, spoilt), ...livenessFiles(spec, spoilt)];
  expect(askAbc(files, scratch()())).toEqual(["refuted", "refuted"]);
});

test("an output may answer an input of the same cycle, but not one of the next", () => {
  expect(quickly(vunit("assert always (x <-> a);")).realizable).toBe(true);
  expect(quickly(vunit("assert always (x <-> next a);")).realizable).toBe(false);
});

test("a guarantee may not be broken in the hope that an assumption will be later", () => {
  const spec = vunit(
    "assume always (x -> next a); assume always (x -> next !a); assume always !b; assert always (x -> b); assert always eventually! x;",
  );
  expect(quickly(spec).realizable).toBe(false);
});

test.each([
  ["assume always a; assume always eventually! !a;", 1],
  ["assume always eventually! a; assume always eventually! !a;", 0],
])("`%s` gives %i warnings that nothing meets the assumptions", (assumptions, count) => {
  const warnings = [];
  quickly(vunit(`${assumptions} assert always eventually! (x && a);`), {
    onWarning: ({ message }) => warnings.push(message),
  });
  expect(warnings.filter((message) => message.includes("no behaviour meets"))).toHaveLength(count);
});

test("a property without a deterministic monitor is refused by name", () => {
  expect(() => quickly(vunit("settles: assert eventually! always x;"))).toThrow("`settles` cannot be synthesized");
});
