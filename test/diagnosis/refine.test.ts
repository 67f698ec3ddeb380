// A golden design as evidence, on random circuits with one gate changed.

import { expect, test } from "vitest";
import { caseOf, diagnose } from "../../src/diagnosis/diagnose.ts";
import { decide } from "../../src/verification/decide.ts";
import { randomFrom } from "../support/random.ts";
import { bruteForce, namesIn, netlistOf, randomCircuit, simulate } from "./circuits.ts";

const check = (harness, work) => decide(harness, { work, megabytes: 8 });

const randomCase = (seed, registers) => {
  const random = randomFrom(seed);
  const golden = randomCircuit(random, { gates: 9, registers });
  const gate = random.pick(golden.components.filter(({ reads }) => reads.length === 2));
  const kind = random.pick(["AND", "NAND", "OR", "NOR", "XOR"].filter((other) => other !== gate.kind));
  const mutant = { ...golden, components: golden.components.map((each) => (each === gate ? { ...gate, kind } : each)) };
  return { golden, mutant, gate, opened: caseOf(netlistOf(mutant), { golden: { netlist: netlistOf(golden) }, check }) };
};

test("in a combinational circuit, what is confirmed is what brute force leaves after every input", () => {
  let added = 0;
  for (let seed = 0; seed < 25; seed++) {
    const { golden, mutant, opened } = randomCase(seed, 0);
    const stimuli = Array.from({ length: 8 }, (_, row) => [[0, 1, 2].map((bit) => (row >> bit) & 1)]);
    const runs = stimuli.map((stimulus) => ({ stimulus, outputs: simulate(golden, stimulus) }));
    const found = diagnose(opened);
    expect(namesIn(found), `seed ${seed}`).toEqual(bruteForce(mutant, runs, {}, 1));
    expect(found.refinement?.outcome ?? "confirmed").toBe("confirmed");
    added += found.refinement?.added ?? 0;
  }
  expect(added).toBeGreaterThan(0);
});

test.for([{}, { deterministic: true }])(
  "in a sequential circuit, no counterexample clears the changed gate: %j",
  (model) => {
    let failing = 0;
    for (let seed = 0; seed < 12; seed++) {
      const { gate, opened } = randomCase(seed, 2);
      if (opened.tests.length === 0) continue;
      failing++;
      expect(namesIn(diagnose(opened, model)), `seed ${seed}`).toContainEqual([gate.name]);
    }
    expect(failing).toBeGreaterThan(5);
  },
);
