// Checks a recipe for all values of its symbols, of the inputs that it leaves alone, and of the state that it starts
// from. The operands must be the symbols, and any wrong result of the operator must change something that is read.

import { Aig, FALSE, type Lit, not } from "../../model/aig.ts";
import { Cnf } from "../../model/cnf.ts";
import { Random } from "../../model/random.ts";
import { Simulator } from "../../model/simulator.ts";
import { equal, type Word } from "../../model/word.ts";
import { Solver } from "../../sat/solver.ts";
import type { Dataflow } from "../dataflow.ts";
import { readValue } from "./expression.ts";
import { busOf, isNode, type Recipe, targetsOf } from "./recipe.ts";
import { Run, type Stimulus } from "./run.ts";

/** Simulation stands in where the SAT solver gives up, and is no proof. */
export type Method = "sat" | "simulation";

export type Confirmation =
  { readonly holds: true; readonly by: Method } | { readonly holds: false; readonly counterexample: string };

/** Something that must never be true, and how to describe a case in which it is. */
interface Breach {
  readonly lit: Lit;
  describe(numberOf: (word: Word) => bigint): string;
}

/** The value of each literal in one case. */
type Case = (lit: Lit) => boolean;

const CONFLICTS = 3000;
const SIMULATED_BLOCKS = 512;

const stimulusOf = (dataflow: Dataflow, recipe: Recipe, aig: Aig, symbols: ReadonlyMap<string, Word>): Stimulus => {
  const lits = new Map<string, Lit>();
  for (const { access, cycle, value } of recipe.settings) {
    const bus = busOf(access);
    readValue(value, bus.length, aig, symbols).forEach((lit, i) => lits.set(`${bus[i]} ${cycle}`, lit));
  }
  return {
    firstCycle: Math.min(0, ...[...recipe.settings, ...recipe.readings].map(({ cycle }) => cycle)),
    applied: (wire, cycle) => {
      const key = `${wire} ${cycle}`;
      if (!lits.has(key) && !dataflow.driverOf(wire)) lits.set(key, aig.input(key));
      return lits.get(key);
    },
  };
};

/** The two runs start from different states, because a tester cannot know what to expect of an unknown one. */
const escapeOf = (
  dataflow: Dataflow,
  { subject, readings }: Recipe,
  aig: Aig,
  stimulus: Stimulus,
  good: Run,
): Breach[] => {
  if (!isNode(subject) || readings.length === 0) return [];
  const errors = subject.output.map((wire) => (dataflow.isUsed(wire) ? aig.input("error") : FALSE));
  const faulty = new Run(dataflow, aig, stimulus, { node: subject, errors });
  const [expected, observed] = [good, faulty].map((run) =>
    readings.flatMap(({ access, cycle }) =>
      isNode(access) ? run.result(access, cycle) : run.seen(access.wires, cycle),
    ),
  );
  const [right, wrong] = [good, faulty].map((run) => run.result(subject, 0));
  const lit = aig.and(aig.any(errors), equal(aig, expected, observed));
  return [
    { lit, describe: (numberOf) => `a result of ${numberOf(wrong)} in place of ${numberOf(right)} can go unseen` },
  ];
};

const solve = (aig: Aig, breach: Lit): Case | undefined | "unknown" => {
  if (breach === FALSE) return undefined;
  using solver = new Solver();
  const cnf = new Cnf(aig, solver);
  const found = solver.attempt(CONFLICTS, [cnf.literal(breach)]);
  if (!found) return found === false ? undefined : "unknown";
  const simulator = new Simulator(aig);
  for (const { lit } of aig.inputs) simulator.set(lit, cnf.has(lit) && cnf.value(lit));
  simulator.settle();
  return (lit) => simulator.value(lit)!;
};

/** Random cases. Half have few ones, as an error that hides is often in one bit. */
const simulate = (aig: Aig, breach: Lit): Case | undefined => {
  const [simulator, random] = [new Simulator(aig), new Random()];
  for (let block = 0; block < SIMULATED_BLOCKS; block++) {
    for (const { lit } of aig.inputs)
      simulator.setRuns(lit, block % 2 ? random.bits() & random.bits() & random.bits() & random.bits() : random.bits());
    simulator.settle();
    const runs = simulator.runs(breach);
    if (runs !== 0) return (lit) => (simulator.runs(lit) & runs & -runs) !== 0;
  }
  return undefined;
};

export const confirm = (dataflow: Dataflow, recipe: Recipe): Confirmation => {
  const aig = new Aig();
  const targets = targetsOf(recipe.subject);
  const symbols = new Map(targets.map(({ name, term }) => [name, term.map((bit) => (bit ? aig.input(name) : FALSE))]));
  const stimulus = stimulusOf(dataflow, recipe, aig, symbols);
  const good = new Run(dataflow, aig, stimulus);
  const misses = targets.map(({ name, bus, term }): Breach => {
    const arrived = good.seen(bus, 0).map((lit, i) => (term[i] ? lit : FALSE));
    const lit = not(equal(aig, arrived, symbols.get(name)!));
    return { lit, describe: (numberOf) => `${numberOf(arrived)} can arrive in place of ${name}` };
  });
  let by: Method = "sat";
  for (const { lit, describe } of [...misses, ...escapeOf(dataflow, recipe, aig, stimulus, good)]) {
    const solved = solve(aig, lit);
    if (solved === "unknown") by = "simulation";
    const isTrue = solved === "unknown" ? simulate(aig, lit) : solved;
    if (!isTrue) continue;
    const numberOf = (word: Word): bigint => word.reduceRight((sum, bit) => 2n * sum + BigInt(isTrue(bit)), 0n);
    const values = Array.from(symbols, ([name, word]) => `${name} = ${numberOf(word)}`);
    return { holds: false, counterexample: `with ${values.join(", ")}, ${describe(numberOf)}` };
  }
  return { holds: true, by };
};
