// Random gate netlists with traces of a faulty copy, and their diagnoses by simulating every possible fault.

import { readBench } from "../../src/formats/bench.ts";
import { minimalSets } from "./brute-force.ts";

export const GATES = {
  AND: (a, b) => a & b,
  NAND: (a, b) => 1 - (a & b),
  OR: (a, b) => a | b,
  NOR: (a, b) => 1 - (a | b),
  XOR: (a, b) => a ^ b,
  NOT: (a) => 1 - a,
};
export const INPUTS = ["a", "b", "c"];

export const randomCircuit = (random, { gates: gateCount, registers }) => {
  const flops = Array.from({ length: registers }, (_, i) => `r${i}`);
  const nets = [...INPUTS, ...flops];
  const unread = new Set(nets);
  // Unread nets come first, which makes trees, and so dominators.
  const read = () => {
    const net = random.pick(unread.size > 0 && random.chance(0.6) ? [...unread] : nets);
    unread.delete(net);
    return net;
  };
  const gates = Array.from({ length: gateCount }, (_, i) => {
    const kind = random.pick(Object.keys(GATES));
    const gate = { name: `g${i}`, kind, reads: kind === "NOT" ? [read()] : [read(), read()] };
    nets.push(gate.name);
    unread.add(gate.name);
    return gate;
  });
  const components = [...flops.map((name) => ({ name, kind: "DFF", reads: [read()] })), ...gates];
  const outputs = [
    ...new Set([gates.at(-1), random.pick(gates), random.pick(gates), random.pick(components)].map(({ name }) => name)),
  ];
  return { components, outputs };
};

export const benchOf = ({ components, outputs }) =>
  [
    ...INPUTS.map((name) => `INPUT(${name})`),
    ...outputs.map((name) => `OUTPUT(${name})`),
    ...components.map(({ name, kind, reads }) => `${name} = ${kind}(${reads.join(", ")})`),
  ].join("\n");

export const netlistOf = (circuit) => readBench({ path: "random.bench", text: benchOf(circuit) });

/** One cycle. `output(component, normal, operands)` gives what a component puts out. */
const settle = ({ components }, inputs, before, output) => {
  const values = Object.fromEntries(INPUTS.map((name, i) => [name, inputs[i]]));
  for (const component of components) {
    const isRegister = component.kind === "DFF";
    const operands = isRegister ? before && [before[component.reads[0]]] : component.reads.map((net) => values[net]);
    values[component.name] = output(
      component,
      isRegister ? (operands?.[0] ?? 0) : GATES[component.kind](...operands),
      operands,
    );
  }
  return values;
};

/** The outputs of a circuit in each cycle. */
export const simulate = (circuit, stimulus, output = (_, normal) => normal) => {
  let values;
  return stimulus.map((inputs, cycle) => {
    values = settle(circuit, inputs, values, (...args) => output(...args, cycle));
    return circuit.outputs.map((name) => values[name]);
  });
};

/** A run in which some components now and then go wrong. A value may be unknown, as `undefined`. */
export const randomRun = (random, circuit, { cycles, broken, unknowns = 0, wrongValue = () => random.below(2) }) => {
  const stimulus = Array.from({ length: cycles }, () => INPUTS.map(() => random.below(2)));
  const outputs = simulate(circuit, stimulus, (component, normal) =>
    broken.includes(component) ? wrongValue(component) : normal,
  );
  const blurred = (rows) => rows.map((row) => row.map((value) => (random.chance(unknowns) ? undefined : value)));
  return { stimulus: blurred(stimulus), outputs: blurred(outputs) };
};

export const traceOf = ({ outputs: names }, { stimulus, outputs }) => ({
  signals: [...INPUTS, ...names].map((name) => ({ name })),
  rows: stimulus.map((inputs, cycle) => [...inputs, ...outputs[cycle]].map((value) => `${value ?? "x"}`)),
});

/** Whether `attempt` succeeds for some answers to its calls of `choose`, each of which gives a bit. */
const forSomeChoices = (attempt, made = []) => {
  let used = 0;
  if (attempt(() => made[used++] ?? 0)) return true;
  for (let at = used - 1; at >= made.length; at--)
    if (forSomeChoices(attempt, [...Array.from({ length: at }, (_, i) => made[i] ?? 0), 1])) return true;
  return false;
};

const explains = (circuit, runs, faults, { faultModel = "weak", transient, deterministic }) =>
  forSomeChoices((choose) => {
    const settled = new Map();
    const once = (key, make) => settled.get(key) ?? settled.set(key, make()).get(key);
    const stuck = { "stuck-at": choose, "stuck-at-0": () => 0, "stuck-at-1": () => 1 }[faultModel];
    return runs.every(({ stimulus, outputs }, test) => {
      let [values, isFunction] = [undefined, true];
      return stimulus.every((inputs, cycle) => {
        const output = ({ name, kind }, normal, operands) => {
          const strikes = faults.includes(transient ? `${name}@${test}:${kind === "DFF" ? cycle - 1 : cycle}` : name);
          const value = !strikes ? normal : stuck ? once(name, stuck) : choose();
          if (deterministic && operands) isFunction &&= once(`${name}(${operands})`, () => value) === value;
          return value;
        };
        values = settle(
          circuit,
          inputs.map((value) => value ?? choose()),
          values,
          output,
        );
        return isFunction && circuit.outputs.every((name, i) => (outputs[cycle][i] ?? values[name]) === values[name]);
      });
    });
  });

/** The minimal diagnoses up to a size, each as its sorted names. A transient fault is `name@test:cycle`. */
export const bruteForce = (circuit, runs, model, maxSize) => {
  const moments = runs.flatMap(({ stimulus }, test) => stimulus.map((_, cycle) => `@${test}:${cycle}`));
  const faults = circuit.components.flatMap(({ name }) => (model.transient ? moments.map((at) => name + at) : [name]));
  const namesOf = (set) => set.map((index) => faults[index]).toSorted();
  // Trying each run alone first spares most of the choices.
  const alone = runs.map((_, test) => runs.map((run, i) => (i === test ? run : { stimulus: [] })));
  const passes = (set) => [...alone, runs].every((some) => explains(circuit, some, namesOf(set), model));
  return minimalSets(faults.length, passes, maxSize).map(namesOf);
};

/** Findings in the form that `bruteForce` has. */
export const namesIn = ({ parts, diagnoses }) =>
  diagnoses.map((faults) =>
    faults.map(({ part, when }) => parts[part].name + (when ? `@${when.test}:${when.step}` : "")).toSorted(),
  );
