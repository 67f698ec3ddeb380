// Corrections by counterexample-guided SAT, for where BDDs do not fit or the evidence is a trace. Each bit of a site
// becomes a short decision list whose literals the solver chooses, as few as pass the tests so far. A guess that the
// model checker refutes adds a test (Solar-Lezama et al., "Combinatorial Sketching for Finite Programs").

import { fails, unroll } from "../diagnosis/layout.ts";
import type { Test } from "../diagnosis/test.ts";
import { Aig, FALSE, type Lit, not } from "../model/aig.ts";
import { Cnf } from "../model/cnf.ts";
import type { Unrolling } from "../model/unrolling.ts";
import { type AtMost, counting } from "../sat/cardinality.ts";
import { Solver } from "../sat/solver.ts";
import {
  ALWAYS,
  type Formula,
  isConstant,
  joined,
  type Leaf,
  literalOf,
  negated,
  NEVER,
  ORIGINAL,
  read,
} from "./formula.ts";
import type { Inquiry, Search } from "./inquiry.ts";
import { inOrder, neighboursOf } from "./neighbours.ts";
import { costOf, type Rewrite, type Site, widthOf } from "./site.ts";

const ENTRIES = 3;
/** The signals that a site may read, shared among its bits. */
const [SIGNALS, FEWEST_SIGNALS] = [64, 16];
const MAX_LITERALS = 9;
const BUDGET = { conflicts: 10_000, checks: 200, gates: 1_500_000, solvers: 12, firstTests: 4 };

/** Which literals stand in one cube, by signal. */
interface Entry {
  readonly highs: readonly Lit[];
  readonly lows: readonly Lit[];
  readonly value: Lit;
}

/** The first entry whose cube holds gives the value, which is then flipped if one of the `flips` is true. */
class Template {
  private readonly aig: Aig;
  private readonly entries: readonly Entry[];
  private readonly otherwise: Lit;
  private readonly flips: readonly Lit[];

  constructor(aig: Aig, signals: number) {
    const choices = (): Lit[] => Array.from({ length: signals }, () => aig.input(""));
    this.aig = aig;
    this.entries = Array.from({ length: ENTRIES }, () => ({ highs: choices(), lows: choices(), value: aig.input("") }));
    [this.otherwise, this.flips] = [aig.input(""), choices()];
  }

  /** The choices that each put one literal in. */
  get literals(): Lit[] {
    return [...this.entries.flatMap(({ highs, lows }) => [...highs, ...lows]), ...this.flips];
  }

  get choices(): Lit[] {
    return [...this.literals, ...this.entries.map(({ value }) => value), this.otherwise];
  }

  valueOn(signals: readonly Lit[]): Lit {
    const { aig } = this;
    const listed = this.entries.reduceRight((rest, { highs, lows, value }) => {
      const misses = signals.map((signal, i) => aig.mux(signal, lows[i], highs[i]));
      return aig.mux(aig.any(misses), rest, value);
    }, this.otherwise);
    return aig.xor(listed, aig.any(signals.map((signal, i) => aig.and(signal, this.flips[i]))));
  }

  formulaIn(cnf: Cnf, signals: readonly Formula[]): Formula {
    const chosen = (lits: readonly Lit[]): Formula[] => signals.filter((_, i) => cnf.value(lits[i]));
    const listed = this.entries.reduceRight<Formula>(
      (rest, { highs, lows, value }) => {
        const [isHigh, cube] = [cnf.value(value), [...chosen(highs), ...chosen(lows).map((each) => negated(each))]];
        const op = isHigh ? "or" : "and";
        if (cube.length === 0 || (isConstant(rest) && rest.op !== op)) return isHigh ? ALWAYS : NEVER;
        const own = isHigh
          ? joined("and", cube)
          : joined(
              "or",
              cube.map((each) => negated(each)),
            );
        return joined(op, [own, ...(rest.op === op ? rest.operands : [rest])]);
      },
      cnf.value(this.otherwise) ? ALWAYS : NEVER,
    );
    const flips = chosen(this.flips);
    if (flips.length === 0) return listed;
    const flip = joined("or", flips);
    return isConstant(listed) ? negated(flip, listed.op === "and") : joined("xor", [listed, flip]);
  }
}

/** True if a lasso gets out of its failure in its later turns. A design that needs longer is passed over. */
const escapes = (unrolling: Unrolling, { steps, lasso }: Test): Lit => {
  const { from, period, stable, recurring } = lasso!;
  const first = from + period * Math.floor((steps.length - from) / period / 2);
  const ever = (lit: Lit): Lit => unrolling.target.any(steps.slice(first).map((_, i) => unrolling.at(lit, first + i)));
  return unrolling.target.any([ever(not(stable)), ...recurring.map((lit) => not(ever(lit)))]);
};

/** The search at one set of sites. */
class Sketch implements Disposable {
  private readonly solver = new Solver();
  private readonly cnf = new Cnf(new Aig(), this.solver);
  private readonly holes: ReadonlyMap<Site, { signals: Leaf[]; templates: Template[] }>;
  private readonly atMost: AtMost;
  private taken = 0;

  constructor({ setting: { netlist } }: Inquiry, sites: readonly Site[]) {
    const ordered = inOrder(netlist, sites);
    this.holes = new Map(
      ordered.map((site, i) => {
        const width = widthOf(site);
        const near = neighboursOf(netlist, site, ordered.slice(i + 1)).slice(
          0,
          Math.max(FEWEST_SIGNALS, SIGNALS / width),
        );
        const signals = [...(width === 1 ? [ORIGINAL] : []), ...near.map(({ term }) => read(term))] as Leaf[];
        return [
          site,
          { signals, templates: Array.from({ length: width }, () => new Template(this.cnf.aig, signals.length)) },
        ];
      }),
    );
    this.atMost = counting(
      this.solver,
      this.templates.flatMap(({ literals }) => literals.map((lit) => this.cnf.literal(lit))),
    );
  }

  [Symbol.dispose](): void {
    this.solver[Symbol.dispose]();
  }

  /** Rewrites of at most so many literals that pass a growing list of tests. None comes twice. */
  guess(tests: readonly Test[], literals: number): Rewrite[] | false | undefined {
    const { cnf, solver } = this;
    for (; this.taken < tests.length; this.taken++) {
      if (cnf.aig.size > BUDGET.gates) return undefined;
      this.layOut(tests[this.taken]);
    }
    const choices = this.templates.flatMap((template) => template.choices);
    for (const lit of choices) solver.prefer(cnf.literal(not(lit)));
    const found = solver.attempt(BUDGET.conflicts, [this.atMost(literals)]);
    if (!found) return found;
    const rewrites = Array.from(this.holes, ([site, { signals, templates }]) => ({
      site,
      bits: templates.map((template) => template.formulaIn(cnf, signals)),
    }));
    cnf.require(...choices.map((lit) => lit ^ Number(cnf.value(lit))));
    return rewrites;
  }

  private get templates(): Template[] {
    return [...this.holes.values()].flatMap(({ templates }) => templates);
  }

  private layOut(test: Test): void {
    const [{ cnf }, { rig, steps }] = [this, test];
    const pool = [...this.holes.keys()].map((site) => rig.parts.indexOf(site));
    const { unrolling, reached } = unroll(test, pool, cnf.aig);
    for (const [step, { expected }] of steps.entries())
      for (const lit of expected) cnf.require(unrolling.at(lit, step));
    if (test.lasso) cnf.require(escapes(unrolling, test));
    for (const { site: cut, step } of reached) {
      const site = rig.parts[cut.part] as Site;
      const { signals, templates } = this.holes.get(site)!;
      const wordOf = (bus: readonly number[]): Lit[] => rig.design.wordOf(bus).map((lit) => unrolling.at(lit, step));
      const values = signals.map((leaf) =>
        leaf.op === "term"
          ? literalOf(cnf.aig, wordOf, leaf.term, site.outlets.indexOf(cut.component))
          : unrolling.at(cut.normal[0], step),
      );
      cut.free.forEach((free, bit) =>
        cnf.require(cnf.aig.iff(unrolling.at(free, step), templates[bit].valueOn(values))),
      );
      if (cnf.aig.size > BUDGET.gates) return cnf.require(FALSE);
    }
  }
}

/** Corrections at any of some sets of sites, fewest literals first, that cost less than `bound`. */
export function* guided(inquiry: Inquiry, suspects: readonly (readonly Site[])[], bound: number): Search {
  const traces = inquiry.setting.evidence.traces?.length ?? 0;
  const tests = [
    ...inquiry.tests.slice(0, traces),
    ...inquiry.tests.slice(traces).filter(fails).slice(0, BUDGET.firstTests),
  ];
  const sketches = new Map(suspects.slice(0, BUDGET.solvers).map((sites) => [new Sketch(inquiry, sites), sites]));
  let checks = BUDGET.checks;
  try {
    for (let literals = 0; literals <= MAX_LITERALS; literals++)
      for (const [sketch, sites] of sketches) {
        if (costOf(sites.map((site) => ({ site, bits: [] }))) + literals - 1 >= bound) continue;
        while (checks-- > 0 && !inquiry.setting.isLate()) {
          const rewrites = sketch.guess(tests, literals);
          if (rewrites === undefined) sketch[Symbol.dispose]();
          if (rewrites === undefined) sketches.delete(sketch);
          if (!rewrites) break;
          const known = inquiry.tests.length;
          if (inquiry.withstands(rewrites) && (yield { rewrites, cost: costOf(rewrites) })) return;
          tests.push(...inquiry.tests.slice(known));
        }
        checks++;
      }
  } finally {
    for (const sketch of sketches.keys()) sketch[Symbol.dispose]();
  }
}
