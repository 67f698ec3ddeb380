// Solves for several changes at once, and for constants that no guess hit, by SAT. The solver sees only windows that
// end in a failure, and each answer that fails elsewhere adds one (Laeufer and others, "RTL-Repair: Fast Symbolic Repair
// of Hardware Design Code"). A bound on the changes' weight rises, so that the lightest answers come first.

import type { Step, Test } from "../../../diagnosis/test.ts";
import { Aig, constant, type Lit, TRUE } from "../../../model/aig.ts";
import { Cnf } from "../../../model/cnf.ts";
import { memoized } from "../../../model/property.ts";
import { Unrolling } from "../../../model/unrolling.ts";
import type { Word } from "../../../model/word.ts";
import { type AtMost, counting } from "../../../sat/cardinality.ts";
import { type SatLit, Solver } from "../../../sat/solver.ts";
import { type Change, type Choice, type Hole, holeOf } from "../change.ts";
import { type Failure, windowOf } from "./failures.ts";
import { Machine, type Suite } from "./machine.ts";
import { expectedIn, WORK, type Work } from "./runner.ts";

/** The conflicts in one call. */
const CONFLICTS = 2000;
/** After this many calls, a bound counts as too tight. */
const CALLS = 6;
/** Weights are whole numbers, so many to a unit of cost. */
export const WEIGHTS = 2;

const weightOf = ({ cost }: Change): number => Math.round(WEIGHTS * cost);

export class Together implements Disposable {
  private readonly solver = new Solver();
  private readonly cnf = new Cnf(new Aig(), this.solver);
  private readonly pool: readonly Change[];
  private readonly knobs: readonly Lit[];
  private readonly blanks: readonly Word[];
  private readonly atMost: AtMost;
  private readonly work: Work;
  private readonly machineOf = memoized((suite: Suite) => this.wire(suite));
  /** The windows so far, by the step at which they start. */
  private readonly windows = memoized<Test, Map<number, { unrolling: Unrolling; end: number }>>(() => new Map());

  constructor(pool: readonly Change[], most: number, work: Work) {
    const { solver, cnf } = this;
    [this.pool, this.work] = [pool, work];
    this.knobs = pool.map(() => cnf.aig.input(""));
    this.blanks = pool.map(({ blank }) => Array.from({ length: blank?.width ?? 0 }, () => cnf.aig.input("")));
    // A hole takes one change, so it can count that change's weight in unary.
    const holes = new Map<Hole, { knobs: SatLit[]; units: SatLit[] }>();
    pool.forEach((change, i) => {
      const hole = holes.get(holeOf(change)) ?? { knobs: [], units: [] };
      const knob = cnf.literal(this.knobs[i]);
      holes.set(holeOf(change), hole);
      hole.knobs.push(knob);
      solver.freeze(knob);
      solver.prefer(-knob);
      for (let unit = 0; unit < weightOf(change); unit++) solver.add([-knob, (hole.units[unit] ??= solver.fresh())]);
    });
    for (const { knobs } of holes.values()) solver.add([counting(solver, knobs)(1)]);
    const [units, firsts] = [
      [...holes.values()].flatMap((hole) => hole.units),
      [...holes.values()].map((hole) => hole.units[0]),
    ];
    this.atMost = counting(solver, units);
    if (most < Infinity) solver.add([counting(solver, firsts)(most)]);
  }

  /** The gates that the solver has been given. */
  get size(): number {
    return this.cnf.aig.size;
  }

  /**
   * Demands that the `reach` steps before a failure pass, from where some choices leave the design. Gives false if that
   * has been demanded already.
   */
  demand(failure: Failure, reach: number, choices: readonly Choice[]): boolean {
    const { suite, test, step } = failure;
    const [windows, before] = [this.windows(test), this.size];
    const near = [...windows].find(([from, { end }]) => from <= step && step < end + reach);
    if (near && step < near[1].end) return false;
    const from = near?.[0] ?? Math.max(0, step - reach + 1);
    const { machine, shared } = this.machineOf(suite);
    if (!near) for (const lit of expectedIn(test)) machine.surely(lit);
    const window = near?.[1] ?? { unrolling: this.unroll(machine, shared, failure, from, choices), end: from };
    windows.set(from, window);
    for (; window.end <= step; window.end++)
      for (const lit of test.steps[window.end].expected) {
        const holds = window.unrolling.at(machine.surely(lit), window.end - from);
        if (holds !== TRUE) this.cnf.require(holds);
      }
    this.work.left -= WORK.encode * (this.size - before);
    return true;
  }

  /** Choices of at most some weight that pass all windows. It is `never` if no weight would do. */
  solve(weight: number): Choice[] | "never" | undefined {
    const { solver, cnf, pool, knobs } = this;
    const bound = this.atMost(weight);
    let answer: boolean | undefined;
    for (let call = 0; call < CALLS && answer === undefined && this.work.left > 0; call++)
      answer = this.attempt([bound]);
    if (!answer) return answer === false && !solver.failed(bound) ? "never" : undefined;
    const chosen = [...pool.keys()].filter((i) => cnf.value(knobs[i]));
    const values = this.nearest(chosen);
    return chosen.map((i, k) => ({ change: pool[i], value: values[k] }));
  }

  /** Rules out every answer that holds these choices, with these constants or with any. */
  exclude(choices: readonly Choice[], constants: "these" | "any"): void {
    const lits = choices.flatMap(({ change, value }) => {
      const i = this.pool.indexOf(change);
      return [this.cnf.literal(this.knobs[i]), ...(constants === "these" ? this.spelling(i, value) : [])];
    });
    this.solver.add(lits.map((lit) => -lit));
  }

  [Symbol.dispose](): void {
    this.solver[Symbol.dispose]();
  }

  private attempt(assumptions: readonly SatLit[]): boolean | undefined {
    const answer = this.solver.attempt(CONFLICTS, assumptions);
    this.work.left -= (answer === undefined ? CONFLICTS : CONFLICTS / 8) * (20_000 + this.size);
    return answer;
  }

  private spelling(index: number, value: bigint): SatLit[] {
    return this.blanks[index].map((lit, bit) => this.cnf.literal(lit) * ((value >> BigInt(bit)) & 1n ? 1 : -1));
  }

  /** The constants of the last answer, with as many bits as can be put back to what they were. */
  private nearest(chosen: readonly number[]): bigint[] {
    const { cnf, solver, pool, knobs, blanks } = this;
    const read = (): bigint[] =>
      chosen.map((i) => blanks[i].reduceRight((value, lit) => 2n * value + BigInt(cnf.value(lit)), 0n));
    let values = read();
    const fixed = knobs.map((knob, i) => cnf.literal(knob) * (chosen.includes(i) ? 1 : -1));
    const wishes = chosen.flatMap((i) => this.spelling(i, pool[i].blank?.near ?? 0n));
    while (wishes.length > 0) {
      const answer = solver.attempt(CONFLICTS, [...fixed, ...wishes]);
      if (answer) values = read();
      const obstacle = answer === false ? wishes.findIndex((lit) => solver.failed(lit)) : -1;
      if (obstacle < 0) break;
      wishes.splice(obstacle, 1);
    }
    return values;
  }

  private wire(suite: Suite): { machine: Machine; shared: Map<Lit, Lit> } {
    const machine = new Machine(
      suite,
      this.pool.map((change) => ({ change })),
    );
    const ours = [...this.knobs, ...this.blanks.flat()];
    return { machine, shared: new Map([...machine.knobs, ...machine.blanks.flat()].map((lit, i) => [lit, ours[i]])) };
  }

  private unroll(
    machine: Machine,
    shared: ReadonlyMap<Lit, Lit>,
    failure: Failure,
    from: number,
    choices: readonly Choice[],
  ): Unrolling {
    const { test } = failure;
    const start = new Set(machine.startOf(windowOf(failure, from, choices, this.work)));
    const given = memoized((step: Step) => new Set(machine.highFor(step.given)));
    return new Unrolling(machine.aig, this.cnf.aig, {
      input: ({ lit }, cycle) => shared.get(lit) ?? constant(given(test.steps[from + cycle]).has(lit)),
      start: ({ lit }) => constant(start.has(lit)),
    });
  }
}
