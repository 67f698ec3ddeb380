import { expect, test } from "vitest";
import { caseOf, diagnose, suspectsOf } from "../../src/diagnosis/diagnose.ts";
import { randomFrom } from "../support/random.ts";
import { bruteForce, namesIn, netlistOf, randomCircuit, randomRun, simulate, traceOf } from "./circuits.ts";

const SEEDS = 20;

const MODELS = ["weak", "stuck-at", "stuck-at-0", "stuck-at-1"].flatMap((faultModel) => [
  { faultModel },
  { faultModel, transient: true },
  { faultModel, deterministic: true },
]);

const randomCase = (seed, { faultModel = "weak", transient, unknowns = seed % 3 === 0 ? 0.1 : 0 } = {}) => {
  const random = randomFrom(seed);
  const circuit = randomCircuit(random, { gates: transient ? 5 : 9, registers: random.below(3) });
  const broken = random.shuffled(circuit.components).slice(0, 2 + random.below(3));
  const stuck = {
    "stuck-at": (component) => broken.indexOf(component) % 2,
    "stuck-at-0": () => 0,
    "stuck-at-1": () => 1,
  };
  const wrongValue = stuck[faultModel];
  const cycles = 1 + random.below(3);
  const runs = Array.from({ length: transient && cycles > 2 ? 1 : 2 }, () =>
    randomRun(random, circuit, { cycles, broken, unknowns, wrongValue }),
  );
  const traces = runs.map((run, i) => ({ name: `${i}`, trace: traceOf(circuit, run) }));
  return { circuit, runs, opened: caseOf(netlistOf(circuit), { traces }) };
};

const sorted = (diagnoses) => diagnoses.map(String).toSorted();

test.for(MODELS)("the diagnoses are those of brute force, with and without the hierarchy: %j", (model) => {
  let multiple = 0;
  for (let seed = 0; seed < SEEDS; seed++) {
    const { circuit, runs, opened } = randomCase(seed, model);
    const all = bruteForce(circuit, runs, model, 3);
    multiple += all.filter(({ length }) => length > 1).length;
    for (const hierarchy of [true, false])
      for (const maxFaults of all.length > 0 ? [undefined, 1, 2, 3] : [3]) {
        const streamed = [];
        const onDiagnosis = (faults) => streamed.push(faults);
        const findings = diagnose(opened, { ...model, hierarchy, maxFaults, onDiagnosis });
        const wanted = all.filter(({ length }) => length <= (maxFaults ?? all[0].length));
        expect(sorted(namesIn(findings)), `seed ${seed}`).toEqual(sorted(wanted));
        expect(findings.complete).toBe(true);
        expect(all.filter(({ length }) => length <= findings.completeUpTo)).toEqual(wanted);
        expect(streamed.length).toBe(wanted.filter(({ length }) => length > 0).length);
      }
  }
  expect(multiple).toBeGreaterThan(0);
});

test("deduction and SAT find the same stuck-at faults", () => {
  for (let seed = 100; seed < 100 + SEEDS; seed++) {
    const { opened } = randomCase(seed, { faultModel: "stuck-at", unknowns: 0 });
    const by = (engine) => namesIn(diagnose(opened, { faultModel: "stuck-at", maxFaults: 2, engine }));
    expect(by("deductive"), `seed ${seed}`).toEqual(by("sat"));
  }
});

test("a limit gives that many true diagnoses, and does not call them complete", () => {
  for (let seed = 0; seed < SEEDS; seed++) {
    const { opened } = randomCase(seed);
    const [all, few] = [diagnose(opened), diagnose(opened, { limit: 2 })];
    expect(few.complete).toBe(all.diagnoses.length <= 2);
    expect(few.diagnoses.length).toBe(Math.min(2, all.diagnoses.length));
    expect(all.diagnoses).toEqual(expect.arrayContaining(few.diagnoses));
  }
});

test("a single suspect's values make the runs pass, and none of them can be left out", () => {
  let checked = 0;
  for (let seed = 0; seed < 2 * SEEDS; seed++) {
    const { circuit, runs, opened } = randomCase(seed, { unknowns: 0 });
    const passesWith = (deviations) =>
      runs.every(({ stimulus, outputs }, index) => {
        const output = ({ name }, normal, _, cycle) =>
          Number(
            deviations.find(({ test, step, component }) => test === index && step === cycle && component.name === name)
              ?.value ?? normal,
          );
        return `${simulate(circuit, stimulus, output)}` === `${outputs}`;
      });
    for (const { correction } of suspectsOf(diagnose(opened, { maxFaults: 1 }))) {
      expect(passesWith(correction.deviations)).toBe(true);
      for (const left of correction.deviations)
        expect(passesWith(correction.deviations.filter((each) => each !== left))).toBe(false);
      checked++;
    }
  }
  expect(checked).toBeGreaterThan(10);
});

test("on long runs, whose beginnings are tried first, the single faults are those of the plain search", () => {
  let found = 0;
  for (let seed = 0; seed < SEEDS; seed++) {
    const random = randomFrom(seed);
    const circuit = randomCircuit(random, { gates: 12, registers: 3 });
    const run = randomRun(random, circuit, { cycles: 90, broken: [random.pick(circuit.components)], unknowns: 0.1 });
    const opened = caseOf(netlistOf(circuit), { traces: [{ name: "run", trace: traceOf(circuit, run) }] });
    const [quick, plain] = [undefined, "sat"].map((engine) => namesIn(diagnose(opened, { engine, maxFaults: 1 })));
    expect(quick, `seed ${seed}`).toEqual(plain);
    found += quick.flat().length;
  }
  expect(found).toBeGreaterThan(SEEDS);
});
