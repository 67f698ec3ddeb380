// Tries changes on tests of any kind, with unknowns, 32 changes at a time.

import type { Rig } from "../../diagnosis/rig.ts";
import { batchesOf, LANES, run, simulatorOf, type Test } from "../../diagnosis/test.ts";
import { type Lit, not } from "../../model/aig.ts";
import { ALL, type Simulator } from "../../model/simulator.ts";
import { type Algebra, evaluate, type Leaf } from "../formula.ts";
import type { Inquiry } from "../inquiry.ts";
import { wiresNear } from "../neighbours.ts";
import type { Site } from "../site.ts";
import { type Change, changeOf, type Shapes } from "./changes.ts";
import { mostHelpful, type Trial } from "./trial.ts";

/** The gate evaluations that one list of changes may take. It bounds how far away a new signal is looked for. */
const BUDGET = { curing: 4e8, helping: 3e8 };
const PER_SITE = 2;

/** 1 is true, -1 is false and 0 is unknown. */
const TERNARY: Algebra<number> = { true: 1, not: (a) => -a, and: Math.min, or: Math.max, xor: (a, b) => -a * b };

/** A site that may do anything, or one with a change. */
type Lane = Pick<Change, "site"> & Partial<Change>;

interface Board {
  readonly simulator: Simulator;
  /** By wire. */
  readonly lits: readonly Lit[];
}

/** Watches the turns of a lasso for runs that come round to the same state without having got out of their failure. */
class LoopWatch {
  /** The runs that surely fail for ever. */
  failing = 0;
  private readonly test: Test;
  private readonly simulator: Simulator;
  private readonly first: number;
  private home: number[] = [];
  private stable = ALL;
  private recurring: number[] = [];

  constructor(test: Test, simulator: Simulator) {
    const { from, period } = test.lasso!;
    [this.test, this.simulator] = [test, simulator];
    this.first = from + period * Math.floor((test.steps.length - from) / period / 2);
  }

  see(step: number): void {
    const [{ rig, lasso }, simulator] = [this.test, this.simulator];
    const stateAt = (side: "lit" | "next"): number[] =>
      rig.aig.latches.flatMap((latch) => [simulator.runs(latch[side]), simulator.runs(not(latch[side]))]);
    if (step < this.first) return;
    if (step === this.first) this.home = stateAt("lit");
    this.stable &= simulator.runs(lasso!.stable);
    this.recurring = lasso!.recurring.map((lit, i) => this.recurring[i] | simulator.runs(lit));
    if ((step + 1 - this.first) % lasso!.period > 0) return;
    const isHome = stateAt("next").reduce((same, mask, i) => same & ~(mask ^ this.home[i]), ALL);
    this.failing |= this.recurring.reduce((all, mask) => all & mask, isHome & this.stable);
  }
}

export class Runs implements Trial {
  private readonly inquiry: Inquiry;
  private readonly shapesOf: (site: Site) => Shapes;
  private readonly parts: ReadonlyMap<Site, number>;
  private readonly boards = new Map<Rig, Board>();
  private readonly verdicts = new Map<Test, boolean>();
  /** How many of the tests a change is known to pass. */
  private readonly passed = new WeakMap<Change, number>();

  constructor(inquiry: Inquiry, shapesOf: (site: Site) => Shapes) {
    [this.inquiry, this.shapesOf] = [inquiry, shapesOf];
    this.parts = new Map(inquiry.setting.sites.map((site, part) => [site, part]));
  }

  curing(kind: "closed" | "open"): Change[] {
    const failing = this.failingTests();
    const free = [...this.parts.keys()].map((site) => ({ site }));
    const sites = this.passing(free, failing).map(({ site }) => site);
    const changes = this.changesAt(sites, kind, BUDGET.curing / this.costOf(failing.slice(0, 2)));
    return this.stillCuring(this.passing(changes, failing));
  }

  stillCuring(changes: readonly Change[]): Change[] {
    const { tests } = this.inquiry;
    const known = changes.reduce((least, change) => Math.min(least, this.passed.get(change) ?? 0), tests.length);
    const left = this.passing(changes, tests.slice(known));
    for (const change of left) this.passed.set(change, tests.length);
    return left;
  }

  helping(): Change[] {
    const failing = this.failingTests();
    const free = [...this.parts.keys()].map((site) => ({ site }));
    const sites = [...new Set(failing.flatMap((test) => this.passing(free, [test]).map(({ site }) => site)))];
    const { tests } = this.inquiry;
    const changes = [
      ...this.changesAt(sites, "closed", Infinity),
      ...this.changesAt(sites, "open", BUDGET.helping / this.costOf(failing)),
    ];
    const gains = new Map<Change, number>();
    for (const test of failing)
      for (const change of this.passing(changes, [test])) gains.set(change, (gains.get(change) ?? 0) + 1);
    const helpers = [...gains.keys()];
    for (const test of tests.filter((each) => !failing.includes(each))) {
      const harmless = new Set(this.passing(helpers, [test]));
      for (const change of helpers) if (!harmless.has(change)) gains.set(change, gains.get(change)! - 2);
    }
    return mostHelpful([...gains], PER_SITE);
  }

  /** Shortest first. */
  private failingTests(): Test[] {
    const { tests } = this.inquiry;
    for (const test of tests) if (!this.verdicts.has(test)) this.verdicts.set(test, this.failures(test, [], 1) !== 0);
    return tests.filter((test) => this.verdicts.get(test)).toSorted((a, b) => a.steps.length - b.steps.length);
  }

  /** The gate evaluations for one change. */
  private costOf(tests: readonly Test[]): number {
    return tests.reduce((sum, { rig, steps }) => sum + steps.length * (2 * rig.aig.size + 1000), 1) / LANES;
  }

  /** About `most` changes, by leaving out the signals that are farthest away. */
  private changesAt(sites: readonly Site[], kind: "closed" | "open", most: number): Change[] {
    const shapes = sites.map((site) => this.shapesOf(site)[kind]);
    const reach = Math.max(16, most / shapes.flat().length);
    return sites.flatMap((site, i) => {
      const neighbours = kind === "open" ? wiresNear(this.inquiry.setting.netlist, site).slice(0, reach) : [undefined];
      return shapes[i].flatMap((shape) => neighbours.map((neighbour) => changeOf(site, shape, neighbour)));
    });
  }

  private passing<L extends Lane>(lanes: readonly L[], tests: readonly Test[]): L[] {
    return tests.reduce<L[]>(
      (left, test) =>
        batchesOf(left).flatMap((batch) => {
          const failures = this.failures(test, batch, ALL >>> (LANES - batch.length));
          return batch.filter((_, lane) => ((failures >> lane) & 1) === 0);
        }),
      [...lanes],
    );
  }

  private boardOf(rig: Rig): Board {
    if (!this.boards.has(rig)) {
      const wires = Array.from({ length: this.inquiry.setting.netlist.wireCount }, (_, wire) => wire);
      this.boards.set(rig, { simulator: simulatorOf(rig), lits: rig.design.wordOf(wires) });
    }
    return this.boards.get(rig)!;
  }

  /** Those of the `used` lanes in which a test surely fails. */
  private failures(test: Test, lanes: readonly Lane[], used: number): number {
    const [{ rig }, { simulator }] = [test, this.boardOf(test.rig)];
    const switches = lanes.map(({ site }) => rig.switches[this.parts.get(site)!]);
    switches.forEach((lit, lane) => simulator.setRuns(lit, simulator.runs(lit) | (1 << lane)));
    const watch = test.lasso && new LoopWatch(test, simulator);
    const rounds = Math.max(0, ...lanes.map(({ site }) => site.outlets.length));
    let [failing, step] = [0, 0];
    for (const { expected } of run(test, simulator)) {
      for (let round = 0; round < rounds && this.drive(rig, lanes); round++) simulator.settle();
      for (const lit of expected) failing |= simulator.runs(not(lit));
      watch?.see(step++);
      if (((failing |= watch?.failing ?? 0) & used) === (used | 0)) break;
    }
    for (const lit of switches) simulator.set(lit, false);
    return failing & used;
  }

  /** Gives each site its value in its lane, and says whether any has changed. */
  private drive(rig: Rig, lanes: readonly Lane[]): boolean {
    const { simulator, lits } = this.boardOf(rig);
    let changed = false;
    lanes.forEach(({ site, shape, term }, lane) => {
      const bit = 1 << lane;
      const valueOf = (lit: Lit): number => (simulator.runs(lit) & bit ? 1 : simulator.runs(not(lit)) & bit ? -1 : 0);
      for (const { component, free } of rig.sites[this.parts.get(site)!]) {
        const copy = site.outlets.indexOf(component);
        const read = (leaf: Leaf): number => valueOf(lits[(leaf.op === "term" ? leaf.term : term!).buses[copy][0]]);
        const [lit, value] = [free[0], shape ? evaluate(shape.formula, TERNARY, read) : 0];
        if (value === valueOf(lit)) continue;
        const [ones, zeros] = [simulator.runs(lit) & ~bit, simulator.runs(not(lit)) & ~bit];
        simulator.setRuns(lit, value > 0 ? ones | bit : ones, value < 0 ? zeros | bit : zeros);
        changed = true;
      }
    });
    return changed;
  }
}
