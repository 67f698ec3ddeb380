import { expect, test } from "vitest";
import { caseOf, diagnose } from "../../src/diagnosis/diagnose.ts";
import { partsIn } from "../../src/diagnosis/fault.ts";
import { failuresOf } from "../../src/diagnosis/modes.ts";
import { randomFrom } from "../support/random.ts";
import { netlistOf, randomCircuit, simulate, traceOf } from "./circuits.ts";

const BINARY = {
  and: (a, b) => a & b,
  nand: (a, b) => 1 - (a & b),
  or: (a, b) => a | b,
  nor: (a, b) => 1 - (a | b),
  xor: (a, b) => a ^ b,
  xnor: (a, b) => 1 - (a ^ b),
};

/** What a component gives in each mode, from its normal value and its operands. */
const behavioursOf = ({ kind }) => {
  const own = BINARY[kind.toLowerCase()];
  const common = { "stuck-at-0": () => 0, "stuck-at-1": () => 1, inverted: (normal) => 1 - normal };
  if (!own) return common;
  const pins = [0, 1].flatMap((pin) =>
    [0, 1].map((level) => [`input ${pin + 1} stuck-at-${level}`, (_, operands) => own(...operands.with(pin, level))]),
  );
  const gates = Object.entries(BINARY)
    .filter(([, gate]) => gate !== own)
    .map(([name, gate]) => [`acts as ${name}`, (_, operands) => gate(...operands)]);
  return { ...common, ...Object.fromEntries([...pins, ...gates]) };
};

const outputsIn = (circuit, stimulus, modes) =>
  simulate(circuit, stimulus, (component, normal, operands) =>
    modes.has(component) ? behavioursOf(component)[modes.get(component)](normal, operands) : normal,
  );

const faultyCase = (seed, faults) => {
  const random = randomFrom(seed);
  const circuit = randomCircuit(random, { gates: 8, registers: random.below(3) });
  const broken = random.shuffled(circuit.components).slice(0, faults);
  const modes = new Map(broken.map((component) => [component, random.pick(Object.keys(behavioursOf(component)))]));
  const stimulus = Array.from({ length: 6 }, () => [0, 1, 2].map(() => random.below(2)));
  const outputs = outputsIn(circuit, stimulus, modes);
  const opened = caseOf(netlistOf(circuit), {
    traces: [{ name: "run", trace: traceOf(circuit, { stimulus, outputs }) }],
  });
  const fits = (assumed) => `${outputsIn(circuit, stimulus, assumed)}` === `${outputs}`;
  return { circuit, opened, modes, fits };
};

test("the modes of a single fault are those that reproduce the run in simulation", () => {
  const seen = new Set();
  for (let seed = 0; seed < 60; seed++) {
    const { circuit, opened, fits } = faultyCase(seed, 1);
    for (const part of partsIn(diagnose(opened).diagnoses.flat())) {
      const component = circuit.components[part];
      const fitting = Object.keys(behavioursOf(component)).filter((mode) => fits(new Map([[component, mode]])));
      const [{ modes }] = failuresOf(opened.tests, [part]);
      expect(modes, `seed ${seed}`).toEqual(fitting.length > 0 ? fitting : ["unknown"]);
      for (const mode of modes) seen.add(mode);
    }
  }
  expect(seen.size).toBe(14);
});

test("of two faults, the true modes are listed, and those given together reproduce the run", () => {
  for (let seed = 0; seed < 40; seed++) {
    const { circuit, opened, modes, fits } = faultyCase(seed, 2);
    const broken = [...modes.keys()];
    const failures = failuresOf(
      opened.tests,
      broken.map((component) => circuit.components.indexOf(component)),
    );
    broken.forEach((component, i) => expect(failures[i].modes).toContain(modes.get(component)));
    const together = new Map(broken.map((component, i) => [component, failures[i].together]));
    expect([...together.values()], `seed ${seed}`).not.toContain("unknown");
    expect(fits(together)).toBe(true);
  }
});
