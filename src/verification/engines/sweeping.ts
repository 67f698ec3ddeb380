// Finds nodes that are always equal, and merges them. Simulation proposes, and SAT proves by induction: van Eijk,
// "Sequential Equivalence Checking Based on Structural Similarities". At depth 0 this is plain SAT sweeping.

import { Aig, constant, type Latch, type Lit, nodeOf, not } from "../../model/aig.ts";
import { Random } from "../../model/random.ts";
import type { Simulator } from "../../model/simulator.ts";
import { CircuitSolver } from "../circuit-solver.ts";
import { merged, type Problem, type Reduction } from "../problem.ts";
import type { Search } from "../search.ts";
import { Classes } from "./classes.ts";
import { costOfCycle, randomRuns } from "./simulation.ts";

export interface SweepOptions {
  /** The cycles for which the induction assumes the equalities. With none, they hold in all states. */
  readonly depth: number;
  /** Whether gates are candidates too, or only latches. */
  readonly gates: boolean;
  /** The conflicts after which a pair is left apart. */
  readonly conflicts: number;
}

const FIRST_CYCLES = 48;
/** Simulation goes on from a counterexample until this many cycles in a row have split nothing. */
const IDLE_CYCLES = 2;

/** One cycle of a graph, laid out in another. */
type Image = (lit: Lit) => Lit;

class Sweeper {
  readonly classes: Classes;
  private readonly aig: Aig;
  private readonly options: SweepOptions;
  private readonly simulator: Simulator;
  private readonly random = new Random();
  private target = new Aig();
  private solver = new CircuitSolver(this.target);
  private changed = false;

  constructor(aig: Aig, options: SweepOptions) {
    const runs = randomRuns(aig, 1);
    this.aig = aig;
    this.options = options;
    this.simulator = runs.next().value;
    this.classes = new Classes(aig, (node) => options.gates || aig.latchAt(node) !== undefined, this.simulator);
    for (let cycle = 0; cycle < FIRST_CYCLES; cycle++) {
      this.classes.refine(this.simulator);
      if (options.depth > 0) runs.next();
      else this.scramble([...aig.inputs, ...aig.latches]);
    }
  }

  /** Keeps the equalities that hold in the first cycles. */
  *base(): Search<void> {
    let state = ({ init }: Latch): Lit => (init === undefined ? this.target.input("") : constant(init));
    for (let cycle = 0; cycle < this.options.depth; cycle++) {
      const image = yield* this.frame(state, "prove");
      state = ({ next }) => image(next);
    }
  }

  /** Drops equalities that do not follow from all of them in the cycles before, and says whether there were none. */
  *step(): Search<boolean> {
    this.target = new Aig();
    this.solver = new CircuitSolver(this.target);
    this.changed = false;
    let state: (latch: Latch) => Lit = () => this.target.input("");
    for (let cycle = 0; cycle < this.options.depth; cycle++) {
      const image = yield* this.frame(state, "assume");
      state = ({ next }) => image(next);
    }
    yield* this.frame(state, "prove");
    return !this.changed || this.options.depth === 0;
  }

  private *frame(state: (latch: Latch) => Lit, mode: "assume" | "prove"): Search<Image> {
    const { aig, target, classes } = this;
    const images = new Int32Array(aig.size);
    const image: Image = (lit) => images[nodeOf(lit)] ^ (lit & 1);
    for (const { lit } of aig.inputs) images[nodeOf(lit)] = target.input("");
    for (const latch of aig.latches) images[nodeOf(latch.lit)] = state(latch);
    for (let node = 1; node < aig.size; node++) {
      if (aig.isGate(node)) images[node] = target.and(image(aig.left(node)), image(aig.right(node)));
      while (images[node] !== image(classes.leader(node))) {
        const [own, leader] = [images[node], image(classes.leader(node))];
        if (mode === "assume") this.assume(own, leader);
        if (mode === "assume" || (yield* this.prove(node, image))) images[node] = leader;
      }
    }
    yield aig.size / 6 + this.solver.bill();
    return image;
  }

  private assume(a: Lit, b: Lit): void {
    this.solver.require([a, not(b)]);
    this.solver.require([not(a), b]);
  }

  /** Proves a node equal to its leader, or else parts the two. */
  private *prove(node: number, image: Image): Search<boolean> {
    const { classes, solver, options } = this;
    const leader = classes.leader(node);
    const [a, b] = [image(2 * node), image(leader)];
    let differ = solver.solve([a, not(b)], undefined, options.conflicts);
    if (differ === false) differ = solver.solve([not(a), b], undefined, options.conflicts);
    yield 3 + solver.bill();
    if (differ === false) return true;
    if (differ) yield* this.refute(image);
    if (classes.leader(node) === leader) classes.isolate(node);
    this.changed = true;
    return false;
  }

  /** Simulates the solver's counterexample in run 0, with slightly different inputs in the other runs. */
  private *refute(image: Image): Search<void> {
    const { aig, target, simulator, random } = this;
    const values = new Uint8Array(target.size);
    const valueOf = (lit: Lit): number => values[nodeOf(lit)] ^ (lit & 1);
    for (let node = 1; node < target.size; node++)
      values[node] = target.isGate(node)
        ? valueOf(target.left(node)) & valueOf(target.right(node))
        : Number(this.solver.value(2 * node));
    const noise = (): number => random.bits() & random.bits() & random.bits() & random.bits() & ~1;
    for (const { lit } of aig.inputs) simulator.setRuns(lit, -valueOf(image(lit)) ^ noise());
    for (const { lit } of aig.latches)
      simulator.setRuns(lit, -valueOf(image(lit)) ^ (this.options.depth === 0 ? noise() : 0));
    simulator.settle();
    yield target.size / 100;
    for (let idle = 0; idle < IDLE_CYCLES;) {
      idle = this.classes.refine(simulator) ? 0 : idle + 1;
      yield costOfCycle(aig) + this.classes.size / 100;
      if (this.options.depth === 0) return;
      simulator.clock();
      this.scramble(aig.inputs);
    }
  }

  private scramble(leaves: readonly { lit: Lit }[]): void {
    for (const { lit } of leaves) this.simulator.setRuns(lit, this.random.bits());
    this.simulator.settle();
  }
}

export function* sweep(problem: Problem, options: SweepOptions): Search<Reduction> {
  const sweeper = new Sweeper(problem.aig, options);
  yield FIRST_CYCLES * costOfCycle(problem.aig) + problem.aig.size / 2;
  yield* sweeper.base();
  while (sweeper.classes.size > 0 && !(yield* sweeper.step()));
  return merged(problem, (node) => sweeper.classes.leader(node));
}
