// Tries changes on a combinational design beside a golden one, 32 patterns to a word. One simulation with a site's value
// flipped says where a flip helps and where it harms; each change at that site then takes a few operations a word.

import type { Reference } from "../../diagnosis/reference.ts";
import { stimuliOf } from "../../diagnosis/rig.ts";
import { type Lit, nodeOf, not } from "../../model/aig.ts";
import type { Miter } from "../../model/miter.ts";
import { Random } from "../../model/random.ts";
import { ALL, Simulator } from "../../model/simulator.ts";
import { type Algebra, evaluate, type Term } from "../formula.ts";
import type { Inquiry } from "../inquiry.ts";
import { choicesOf } from "../judge.ts";
import { wiresNear } from "../neighbours.ts";
import type { Site } from "../site.ts";
import { type Change, changeOf, HOLE, type Shape, type Shapes } from "./changes.ts";
import { countOnes, mostHelpful, type Trial } from "./trial.ts";

const RANDOM_WORDS = 8;
/** When no site cures all: so many of those most blamed are flipped, and the changes of the best so many are scored. */
const [FLIPPED, SCORED] = [400, 40];
const PER_SITE = 2;

const MASKS: Algebra<number> = {
  true: ALL,
  not: (a) => ~a,
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
};

/** 32 patterns, as masks by input, by wire and by output bit. */
interface Batch {
  readonly inputs: readonly number[];
  readonly wires: Int32Array;
  readonly wrong: readonly number[];
  readonly failing: number;
  /** By site, the patterns with a wrong output that rests on it. */
  readonly blamed: Int32Array;
  readonly flips: Map<Site, Flip>;
}

/** The patterns that still fail with a site flipped, those that get better, and those that get worse. */
type Flip = Record<"failing" | "better" | "worse", number>;

/** One site's effect in some batches. */
interface Outlook {
  readonly batches: readonly Batch[];
  readonly flips: readonly Flip[];
}

const anyOf = (masks: readonly number[]): number => masks.reduce((all, mask) => all | mask, 0);

export class Patterns implements Trial {
  private readonly inquiry: Inquiry;
  private readonly shapesOf: (site: Site) => Shapes;
  private readonly reference: Reference;
  private readonly simulator: Simulator;
  private readonly stimuli: readonly Lit[];
  private readonly lits: readonly Lit[];
  /** Each output bit of the design, with the golden design's. */
  private readonly outputs: readonly (readonly [Lit, Lit])[];
  private readonly parts: ReadonlyMap<Site, number>;
  private readonly random = new Random();
  private readonly known: Batch[] = [];

  /** Whether an inquiry is of the kind that this can try. */
  static suits({ setting: { netlist, sites, evidence } }: Inquiry): boolean {
    const { golden, traces = [], properties = [], reset = "none" } = evidence;
    if (!golden || traces.length + properties.length > 0 || reset !== "none") return false;
    const isPlain = [netlist, golden.netlist].every(({ components }) =>
      components.every(({ op }) => op !== "register"),
    );
    return isPlain && sites.every(({ outlets }) => outlets.length === 1);
  }

  constructor(inquiry: Inquiry, shapesOf: (site: Site) => Shapes) {
    const { netlist, sites } = inquiry.setting;
    [this.inquiry, this.shapesOf, this.reference] = [inquiry, shapesOf, inquiry.references[0]];
    const { aig, design, golden, switches } = this.reference as Reference & Miter;
    const due = new Map(golden.outputs.map(({ name, bits }) => [name, bits]));
    this.outputs = design.outputs.flatMap(({ name, bits }) => bits.map((bit, i) => [bit, due.get(name)![i]] as const));
    this.lits = design.wordOf(Array.from({ length: netlist.wireCount }, (_, wire) => wire));
    this.parts = new Map(sites.map((site, part) => [site, part]));
    this.stimuli = stimuliOf(this.reference);
    this.simulator = new Simulator(aig);
    for (const lit of switches) this.simulator.set(lit, false);
    // Without registers, the only latch is that which ends a reset.
    for (const { lit } of aig.latches) this.simulator.set(lit, true);
    for (let i = 0; i < RANDOM_WORDS; i++) this.add(this.stimuli.map(() => this.random.bits()));
  }

  curing(kind: "closed" | "open"): Change[] {
    const batches = this.batches();
    const cures = (site: Site): boolean =>
      batches.every(({ failing, blamed }) => (failing & ~blamed[this.parts.get(site)!]) === 0) &&
      batches.every((batch) => batch.failing === 0 || (this.flip(batch, site).failing & batch.failing) === 0);
    return [...this.parts.keys()]
      .filter(cures)
      .flatMap((site) => this.scored(site, kind, (shape, outlook) => this.curer(site, shape, outlook)))
      .map(([change]) => change);
  }

  stillCuring(changes: readonly Change[]): Change[] {
    const batches = this.batches();
    return changes.filter(({ site, shape, term }) =>
      batches.every((batch) => {
        const [low, high] = this.deltas(batch, site, shape);
        const flipped = term ? low ^ ((low ^ high) & batch.wires[term.buses[0][0]]) : low;
        return ((flipped & this.flip(batch, site).failing) | (~flipped & batch.failing)) === 0;
      }),
    );
  }

  helping(): Change[] {
    const batches = this.batches();
    const sample = batches.toSorted((a, b) => countOnes(b.failing) - countOnes(a.failing)).slice(0, 4);
    const best = (sites: readonly Site[], count: number, worth: (batch: Batch, site: Site) => number): Site[] =>
      sites
        .map((site) => ({ site, total: sample.reduce((sum, batch) => sum + countOnes(worth(batch, site)), 0) }))
        .filter(({ total }) => total > 0)
        .toSorted((a, b) => b.total - a.total)
        .slice(0, count)
        .map(({ site }) => site);
    const blamed = best([...this.parts.keys()], FLIPPED, (batch, site) => batch.blamed[this.parts.get(site)!]);
    const scored = best(blamed, SCORED, (batch, site) => this.flip(batch, site).better).flatMap((site) =>
      (["closed", "open"] as const).flatMap((kind) =>
        this.scored(site, kind, (shape, outlook) => this.gainer(site, shape, outlook)),
      ),
    );
    return mostHelpful(scored, PER_SITE);
  }

  /** The changes at a site whose score is positive. */
  private scored(
    site: Site,
    kind: "closed" | "open",
    scorer: (shape: Shape, outlook: Outlook) => (term?: Term) => number,
  ): [Change, number][] {
    const batches = this.known;
    const outlook = { batches, flips: batches.map((batch) => this.flip(batch, site)) };
    const neighbours = kind === "open" ? wiresNear(this.inquiry.setting.netlist, site) : [undefined];
    const found: [Change, number][] = [];
    for (const shape of this.shapesOf(site)[kind]) {
      const scoreOf = scorer(shape, outlook);
      for (const neighbour of neighbours) {
        const score = scoreOf(neighbour?.term);
        if (score > 0) found.push([changeOf(site, shape, neighbour), score]);
      }
    }
    return found;
  }

  /** For each batch, the patterns in which a shape with a term in its hole flips the site. */
  private flipper(site: Site, shape: Shape, { batches }: Outlook): (index: number, term?: Term) => number {
    const deltas = batches.map((batch) => this.deltas(batch, site, shape));
    return (index, term) => {
      const [low, high] = deltas[index];
      return term ? low ^ ((low ^ high) & batches[index].wires[term.buses[0][0]]) : low;
    };
  }

  private curer(site: Site, shape: Shape, outlook: Outlook): (term?: Term) => number {
    const flipped = this.flipper(site, shape, outlook);
    const isCured = (index: number, mask: number): boolean =>
      ((mask & outlook.flips[index].failing) | (~mask & outlook.batches[index].failing)) === 0;
    return (term) => Number(outlook.batches.every((_, index) => isCured(index, flipped(index, term))));
  }

  /** A right change hardly ever harms, so harm weighs more. */
  private gainer(site: Site, shape: Shape, outlook: Outlook): (term?: Term) => number {
    const flipped = this.flipper(site, shape, outlook);
    return (term) =>
      outlook.flips.reduce((gain, { better, worse }, index) => {
        const mask = flipped(index, term);
        return gain + countOnes(mask & better) - 2 * countOnes(mask & worse);
      }, 0);
  }

  /** Where a shape differs from the site, with false in its hole and with true. */
  private deltas({ wires }: Batch, { outlets }: Site, { formula }: Shape): number[] {
    const valueWith = (hole: number): number =>
      evaluate(formula, MASKS, (leaf) => (leaf === HOLE || leaf.op !== "term" ? hole : wires[leaf.term.buses[0][0]]));
    return [0, ALL].map((hole) => valueWith(hole) ^ wires[outlets[0].output[0]]);
  }

  /** The random batches, and one around each counterexample: itself, and patterns that differ in a few inputs. */
  private batches(): readonly Batch[] {
    const { random } = this;
    const choices = choicesOf(this.reference.aig, this.stimuli);
    for (const each of this.inquiry.setting.counterexamples.slice(this.known.length - RANDOM_WORDS)) {
      const high = new Set(each.choices.at(-1)!.map((choice) => choices.get(choice)));
      const noise = (): number => random.bits() & random.bits() & random.bits() & (random.bits() | 0xff) & ~1;
      this.add(this.stimuli.map((lit) => (high.has(lit) ? ALL : 0) ^ noise()));
    }
    return this.known;
  }

  private wrongUnder(inputs: readonly number[]): number[] {
    const { simulator } = this;
    this.stimuli.forEach((lit, i) => simulator.setRuns(lit, inputs[i]));
    simulator.settle();
    return this.outputs.map(([own, due]) => simulator.runs(own) ^ simulator.runs(due));
  }

  private add(inputs: readonly number[]): void {
    const wrong = this.wrongUnder(inputs);
    const wires = Int32Array.from([...this.lits], (lit) => this.simulator.runs(lit));
    this.known.push({ inputs, wires, wrong, failing: anyOf(wrong), blamed: this.blame(wrong), flips: new Map() });
  }

  /** Critical path tracing in the batch that was last simulated: of a false gate, one false operand is enough. */
  private blame(wrong: readonly number[]): Int32Array {
    const [{ aig, switches }, { simulator }] = [this.reference, this];
    const marks = new Int32Array(aig.size);
    this.outputs.forEach(([own], i) => (marks[nodeOf(own)] |= wrong[i]));
    for (let node = aig.size - 1; node > 0; node--) {
      if (marks[node] === 0 || !aig.isGate(node)) continue;
      const [left, right] = [aig.left(node), aig.right(node)];
      marks[nodeOf(left)] |= marks[node] & (simulator.runs(not(left)) | simulator.runs(right));
      marks[nodeOf(right)] |= marks[node] & simulator.runs(left);
    }
    return Int32Array.from(switches, (lit) => marks[nodeOf(lit)]);
  }

  private flip(batch: Batch, site: Site): Flip {
    if (batch.flips.has(site)) return batch.flips.get(site)!;
    const [{ switches, sites }, part] = [this.reference, this.parts.get(site)!];
    this.simulator.set(switches[part], true);
    this.simulator.setRuns(sites[part][0].free[0], ~batch.wires[site.outlets[0].output[0]]);
    const wrong = this.wrongUnder(batch.inputs);
    this.simulator.set(switches[part], false);
    const mended = anyOf(wrong.map((mask, i) => ~mask & batch.wrong[i]));
    const broken = anyOf(wrong.map((mask, i) => mask & ~batch.wrong[i]));
    const flip = { failing: anyOf(wrong), better: mended & ~broken, worse: broken & ~mended };
    batch.flips.set(site, flip);
    return flip;
  }
}
