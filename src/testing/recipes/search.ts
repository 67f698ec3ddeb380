// Searches for recipes by backtracking, after §8 of Thearling's thesis: the operands are justified back to the inputs,
// and the result is propagated to an output. The testability measures say which way to try first. The search only
// proposes; `confirm` decides.

import type { Bus, Component, Net, Wire } from "../../model/netlist.ts";
import type { Dataflow } from "../dataflow.ts";
import type { Measures } from "../measures/measures.ts";
import type { Operands } from "./guesses.ts";
import { Plan } from "./plan.ts";
import { type Recipe, targetsOf } from "./recipe.ts";
import { INVERTIBLE, justifications, type Passage, passages } from "./rules.ts";
import { isComplete, isSame, isSymbolic, satisfies, type Term, textOf } from "./term.ts";

export interface SearchOptions {
  /** The alternatives that it may try. */
  readonly steps: number;
  /** Whether a recipe may use these scan points together. It is asked again as the search goes. */
  mayScan(points: ReadonlySet<Component>): boolean;
  /** Hears each proposal, and says whether to stop. */
  onRecipe(recipe: Recipe): boolean;
}

/** Where a word is: in a cycle, and after some registers, which it must not go round again. */
interface Moment {
  readonly cycle: number;
  readonly passed: readonly string[];
}

/** Something still to do. Each alternative adds to the plan and gives the goals that follow, or nothing if it clashes. */
type Goal = () => Iterable<Alternative>;
type Alternative = () => Goal[] | undefined;

const MOST_CYCLES = 32;

/** What some operands ask for beyond the known ones, or against them. */
const news = (operands: Operands, known: Operands): Operands =>
  operands.map((term, i) => term.map((bit, at) => (isSame(bit, known[i][at]) ? undefined : bit)));

const keyOf = (terms: readonly Term[]): string =>
  terms.map((term) => `${textOf(term)}:${term.map((bit) => Number(bit === undefined)).join("")}`).join();

export class RecipeSearch {
  private readonly dataflow: Dataflow;
  private readonly measures: Measures;
  private readonly plan: Plan;
  private readonly outputAt: ReadonlyMap<Wire, Net>;
  private readonly ranks: ReadonlyMap<Component, number>;
  /** The nodes whose results depend on the inputs of the same cycle alone. */
  private readonly stateless = new Set<Component>();
  /** What the rules have said before, since guessing is slow. */
  private readonly justified = new Map<string, Operands[]>();
  private readonly propagated = new Map<string, Passage[]>();
  private subject!: Component;
  private options!: SearchOptions;
  private stepsLeft = 0;

  constructor(dataflow: Dataflow, measures: Measures) {
    this.dataflow = dataflow;
    this.measures = measures;
    this.plan = new Plan(dataflow);
    this.outputAt = new Map(dataflow.outputs.flatMap((net) => net.wires.map((wire) => [wire, net])));
    this.ranks = new Map(dataflow.nodes.map((node, rank) => [node, rank]));
    for (const node of dataflow.nodes)
      if (node.op !== "register" && node.op !== "free" && node.operands.every((bus) => this.isStateless(bus)))
        this.stateless.add(node);
  }

  run(subject: Component, options: SearchOptions): void {
    [this.subject, this.options, this.stepsLeft] = [subject, options, options.steps];
    const start = { cycle: 0, passed: [] };
    const targets = targetsOf(subject);
    const goals = this.demand(
      targets.map(({ bus }) => bus),
      targets.map(({ term }) => term),
      start,
    )!;
    this.solve([...goals, () => this.propagate(subject.output.filter(this.dataflow.isUsed), start)]);
    this.plan.undo(0);
  }

  /** True if the search is over. */
  private solve([goal, ...rest]: readonly Goal[]): boolean {
    const { plan, options } = this;
    if (!goal) return options.onRecipe(plan.recipeFor(this.subject));
    const { mark } = plan;
    for (const alternative of goal()) {
      if (this.stepsLeft-- <= 0) return true;
      const next = alternative();
      if (next && options.mayScan(new Set(plan.scanned)) && this.solve([...next, ...rest])) return true;
      plan.undo(mark);
    }
    return false;
  }

  /** The nodes nearest to the inputs go first, as they have the least choice. */
  private demand(buses: readonly Bus[], terms: Operands, moment: Moment): Goal[] | undefined {
    const duties: [Component, Term][] = [];
    for (const [i, term] of terms.entries()) {
      const more = this.plan.demand(buses[i], moment.cycle, term);
      if (!more) return undefined;
      duties.push(...more);
    }
    return duties
      .toSorted(([a], [b]) => this.ranks.get(a)! - this.ranks.get(b)!)
      .map(
        ([node, wanted]) =>
          () =>
            this.justify(node, wanted, moment),
      );
  }

  private *justify(node: Component, wanted: Term, moment: Moment): Iterable<Alternative> {
    const { plan } = this;
    const { cycle, passed } = moment;
    if (node === this.subject && cycle === 0) return;
    if (satisfies(plan.inferred(node, cycle), wanted)) return yield () => [];
    const scan = (): Goal[] => (plan.scanIn(node, cycle), []);
    if (plan.scanned.includes(node)) yield scan;
    if (node.op === "register") {
      // A constant may go round a loop as long as it changes, as a counter or a state machine needs.
      const visit = wanted.some(isSymbolic) ? node.name : `${node.name} ${keyOf([wanted])}`;
      const earlier = { cycle: cycle - 1, passed: [...passed, visit] };
      if (!passed.includes(visit) && cycle > -MOST_CYCLES) yield () => this.demand(node.operands, [wanted], earlier);
    } else if (node.op !== "free")
      for (const operands of this.justificationsOf(node, wanted, cycle))
        yield () => this.demand(node.operands, operands, moment);
    if (!plan.scanned.includes(node)) yield scan;
  }

  private justificationsOf(node: Component, wanted: Term, cycle: number): Operands[] {
    const known = node.operands.map((bus) => this.plan.known(bus, cycle));
    const difficulty = (operands: Operands): number =>
      operands.reduce((sum, term, i) => {
        const wires = node.operands[i].filter((_, at) => term[at] !== undefined);
        const weight = term.some(isSymbolic) ? 2 : 1;
        return sum + weight * wires.length * (1.01 - this.measures.controllability(wires));
      }, 0);
    const key = `${node.name} ${keyOf([wanted, ...known])}`;
    if (!this.justified.has(key))
      this.justified.set(
        key,
        justifications(node, wanted, known)
          .map((operands) => news(operands, known))
          .toSorted((a, b) => difficulty(a) - difficulty(b)),
      );
    return this.justified.get(key)!;
  }

  /** Takes the first of some wires one step on, together with those of the others that go the same way. */
  private *propagate(wires: Bus, moment: Moment): Iterable<Alternative> {
    const { plan, dataflow, measures } = this;
    if (wires.length === 0) return yield () => [];
    const remainder =
      (taken: Bus): Goal =>
      () =>
        this.propagate(
          wires.filter((wire) => !taken.includes(wire)),
          moment,
        );
    const output = this.outputAt.get(wires[0]);
    if (output) return yield () => (plan.read(output, moment.cycle), [remainder(output.wires)]);

    const driver = dataflow.driverOf(wires[0])!;
    const scan = (): Goal[] => (plan.scanOut(driver, moment.cycle), [remainder(driver.output)]);
    if (plan.scanned.includes(driver)) yield scan;
    const byEase = (a: Component, b: Component): number =>
      measures.observability(b.output) - measures.observability(a.output);
    for (const reader of dataflow.readersOf(wires[0]).toSorted(byEase)) {
      const operand = reader.operands.findIndex((bus) => bus.includes(wires[0]));
      const bus = reader.operands[operand];
      const positions = wires.map((wire) => bus.indexOf(wire)).filter((position) => position >= 0);
      const isDelay = reader.op === "register";
      if (isDelay && moment.passed.includes(reader.name)) continue;
      const later = isDelay ? { cycle: moment.cycle + 1, passed: [...moment.passed, reader.name] } : moment;
      for (const passage of this.passagesOf(reader, operand, positions, moment.cycle)) {
        const onward = passage.positions.map((position) => reader.output[position]);
        if (!onward.every(dataflow.isUsed)) continue;
        yield () => {
          const sides = this.demand(reader.operands, passage.operands, { cycle: moment.cycle, passed: [] });
          return sides && [...sides, () => this.propagate(onward, later), remainder(bus)];
        };
      }
    }
    if (!plan.scanned.includes(driver)) yield scan;
  }

  private passagesOf(node: Component, operand: number, positions: readonly number[], cycle: number): Passage[] {
    const direct = { operands: [], positions };
    if (node.op === "register") return [direct];
    const known = node.operands.map((bus) => this.plan.known(bus, cycle));
    const key = `${node.name} ${operand} ${positions} ${keyOf(known)}`;
    if (!this.propagated.has(key)) {
      const found = passages(node, operand, positions, known);
      this.propagated.set(
        key,
        found.map((passage) => ({ ...passage, operands: news(passage.operands, known) })),
      );
    }
    const isPredictable = (bus: Bus, i: number): boolean =>
      i === operand || isComplete(known[i]) || this.isStateless(bus);
    const isDirect = INVERTIBLE.includes(node.op) && node.operands.every(isPredictable);
    return [...(isDirect ? [direct] : []), ...this.propagated.get(key)!];
  }

  private isStateless(bus: Bus): boolean {
    return bus.map(this.dataflow.driverOf).every((driver) => !driver || this.stateless.has(driver));
  }
}
