import { expect, test } from "vitest";
import { caseOf } from "../../../src/diagnosis/diagnose.ts";
import { pointsOf, stepsToProbe } from "../../../src/diagnosis/probing/points.ts";
import { Probing } from "../../../src/diagnosis/probing/session.ts";
import { randomFrom } from "../../support/random.ts";
import { bruteForce, netlistOf, randomCircuit, simulate, traceOf } from "../circuits.ts";

/** A board with stuck components, and a session on one run of it. */
const benchFor = (seed, faults, { reach = 1, ordered = false, maxFaults } = {}) => {
  const random = randomFrom(seed);
  const circuit = randomCircuit(random, { gates: 9, registers: random.below(3) });
  const stuck = new Map(
    random
      .shuffled(circuit.components)
      .slice(0, faults)
      .map(({ name }) => [name, random.below(2)]),
  );
  const stimulus = Array.from({ length: 1 + random.below(3) }, () => [0, 1, 2].map(() => random.below(2)));
  const valuesOf = (outputs) =>
    simulate({ ...circuit, outputs }, stimulus, ({ name }, normal) => stuck.get(name) ?? normal);

  const netlist = netlistOf(circuit);
  const trace = traceOf(circuit, { stimulus, outputs: valuesOf(circuit.outputs) });
  const { parts, tests } = caseOf(netlist, { traces: [{ name: "run", trace }] });
  const nets = netlist.nets.filter((net) => !netlist.inputs.includes(net) && random.chance(reach));
  const points = pointsOf(nets, stepsToProbe(tests[0]));
  const session = new Probing(tests[0], points, { maxFaults, order: ordered ? random.shuffled(nets) : undefined });

  /** The diagnoses that brute force leaves, once some points have been read. */
  const survivorsOf = (read, maxSize) => {
    const names = circuit.components.map(({ name }) => name);
    const isSeen = (name, step) =>
      circuit.outputs.includes(name) || read.some((at) => at.net.name === name && at.step === step);
    const outputs = valuesOf(names).map((row, step) =>
      row.map((value, i) => (isSeen(names[i], step) ? value : undefined)),
    );
    return bruteForce({ ...circuit, outputs: names }, [{ stimulus, outputs }], {}, maxSize)
      .map(String)
      .sort();
  };
  const finish = () => {
    const read = [];
    for (let next; (next = session.suggest());) {
      read.push(next.point);
      session.record(next.point, `${valuesOf([next.point.net.name])[next.point.step][0]}`);
    }
    return {
      read,
      left: session.diagnoses.map((diagnosis) => `${diagnosis.map((part) => parts[part].name).sort()}`).sort(),
    };
  };
  return { session, stuck: [...stuck.keys()], points, finish, survivorsOf, fails: session.diagnoses[0]?.length !== 0 };
};

const failingBenches = (faults, options) => {
  const benches = Array.from({ length: 50 }, (_, seed) => benchFor(seed, faults, options)).filter(({ fails }) => fails);
  expect(benches.length).toBeGreaterThan(15);
  return benches;
};

test.each([false, true])("with every net in reach, a single fault is left alone (fixed order: %s)", (ordered) => {
  for (const { stuck, finish } of failingBenches(1, { ordered })) expect(finish().left).toEqual(stuck);
});

test("what is left is what brute force leaves after the same readings, and a part of the true faults is in it", () => {
  for (const { stuck, finish, survivorsOf } of failingBenches(2, { maxFaults: 2 })) {
    const { read, left } = finish();
    expect(left).toEqual(survivorsOf(read, 2));
    expect(left.some((names) => names.split(",").every((name) => stuck.includes(name)))).toBe(true);
  }
});

test("diagnoses that cannot be told apart survive the reading of every net in reach", () => {
  let ties = 0;
  for (const { points, finish, survivorsOf } of failingBenches(1, { reach: 0.3 })) {
    const { left } = finish();
    expect(left).toEqual(survivorsOf(points, 1));
    ties += Number(left.length > 1);
  }
  expect(ties).toBeGreaterThan(3);
});

test("a chain of 16 inverters is halved by each probe", () => {
  const components = Array.from({ length: 16 }, (_, i) => ({
    name: `g${i}`,
    kind: "NOT",
    reads: [i ? `g${i - 1}` : "a"],
  }));
  const circuit = { components, outputs: ["g15"] };
  const netlist = netlistOf(circuit);
  const trace = traceOf(circuit, { stimulus: [[0, 0, 0]], outputs: [[1]] });
  const session = new Probing(
    caseOf(netlist, { traces: [{ name: "run", trace }] }).tests[0],
    pointsOf(netlist.nets, [0]),
  );
  expect(session.suggest()).toMatchObject({ point: { net: { name: "g7" } }, bits: 1 });
  session.record(session.suggest().point, "0");
  expect(session.suggest()).toMatchObject({ point: { net: { name: "g11" } }, bits: 1 });
});
