// Random gate netlists under full scan, and what their faults do, by simulating each fault on each input.

import { faultClassesOf } from "../../src/testing/faults/fault-list.ts";
import { scanCircuitOf } from "../../src/testing/faults/scan-circuit.ts";
import { GATES, INPUTS, netlistOf, randomCircuit } from "../diagnosis/circuits.ts";

export const subjectOf = (netlist) => {
  const circuit = scanCircuitOf(netlist);
  const classes = faultClassesOf(circuit);
  return { ...circuit, classes, faults: classes.map(({ fault }) => fault) };
};

export const everyPattern = (width) =>
  Array.from({ length: 2 ** width }, (_, number) => Uint8Array.from({ length: width }, (_, i) => (number >> i) & 1));

/** The outputs and the next state, with `net/0`, `net->reader/1` or the like stuck, or with a plain line inverted. */
const respond = ({ components, outputs }, pattern, fault = "") => {
  const [site, stuck] = fault.split("/");
  const through = (line, value) => (line !== site ? value : stuck ? Number(stuck) : 1 - value);
  const flops = components.filter(({ kind }) => kind === "DFF");
  const sources = [...INPUTS, ...flops.map(({ name }) => name)];
  const values = Object.fromEntries(sources.map((name, i) => [name, through(name, pattern[i])]));
  const operands = ({ name, reads }) =>
    reads.map((net, i) => through(`${net}->${name}${reads.indexOf(net) < i ? "#2" : ""}`, values[net]));
  for (const gate of components.slice(flops.length))
    values[gate.name] = through(gate.name, GATES[gate.kind](...operands(gate)));
  return [...outputs.map((net) => through(`${net}->output`, values[net])), ...flops.flatMap(operands)].join("");
};

/** Every stem, and every branch of a stem that is read more than once. */
const linesOf = ({ components, outputs }) =>
  [...INPUTS, ...components.map(({ name }) => name)].flatMap((net) => {
    const branches = [
      ...components.flatMap(({ name, reads }) =>
        reads.filter((read) => read === net).map((_, i) => `${net}->${name}${i > 0 ? "#2" : ""}`),
      ),
      ...(outputs.includes(net) ? [`${net}->output`] : []),
    ];
    return branches.length > 1 ? [net, ...branches] : [net];
  });

export const randomCase = (random) => {
  const registers = random.below(3);
  const circuit = randomCircuit(random, { gates: 4 + random.below(12), registers });
  const lines = linesOf(circuit);
  const known = new Map();
  const response = (pattern, fault) => {
    const key = `${pattern.join("")} ${fault}`;
    return known.get(key) ?? known.set(key, respond(circuit, pattern, fault)).get(key);
  };
  const responses = (patterns, fault) => patterns.map((pattern) => response(pattern, fault)).join();
  const names = lines.flatMap((line) => [`${line}/0`, `${line}/1`]).toSorted();
  return {
    subject: subjectOf(netlistOf(circuit)),
    all: everyPattern(INPUTS.length + registers),
    lines,
    names,
    responses,
    missedBy: (patterns) => names.filter((name) => patterns.every((each) => response(each, name) === response(each))),
  };
};
