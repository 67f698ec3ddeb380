// Tests as a diagnosis problem: one unrolled copy of the design for each test, with the selectors shared among them all
// (Peischl, Riaz and Wotawa's multiple test cases). Only the parts in a pool are cut open; whatever does not depend on
// them folds to constants.

import { Aig, constant, FALSE, type Lit, not } from "../model/aig.ts";
import { Cnf } from "../model/cnf.ts";
import type { Word } from "../model/word.ts";
import { type SatLit, Solver } from "../sat/solver.ts";
import { determinism } from "./determinism.ts";
import { type Fault, type FaultModel, isStuck, stuckValues } from "./fault.ts";
import { layOut } from "./layout.ts";
import type { Problem } from "./problem.ts";
import { causeOf, inputsOf, type Site } from "./rig.ts";
import type { Test } from "./test.ts";

/** A site in one step of one test, as literals of the unrolled logic. */
export interface Occurrence {
  readonly site: Site;
  readonly test: number;
  readonly step: number;
  readonly normal: Word;
  readonly seen: Word;
  /** What it is a function of, where the fault model says that it is one. */
  readonly inputs?: Word;
}

export class Encoding implements Problem, Disposable {
  readonly solver = new Solver();
  readonly cnf = new Cnf(new Aig(), this.solver);
  /** The problem's components. Those of persistent faults are the pool's parts, in order. */
  readonly faults: Fault[] = [];
  readonly abnormal: SatLit[] = [];
  /** Only those that something expected depends on. */
  readonly occurrences: Occurrence[] = [];
  readonly tests: readonly Test[];
  readonly tighten?: () => boolean;

  private readonly model: FaultModel;
  private readonly variables = new Map<string, Lit>();

  constructor(tests: readonly Test[], pool: readonly number[], model: FaultModel = {}) {
    this.tests = tests;
    this.model = model;
    if (!model.transient) for (const part of pool) this.selector({ part });
    for (const test of tests.keys()) this.encode(test, pool);
    if (model.deterministic) this.tighten = determinism(this.cnf, this.occurrences);
  }

  [Symbol.dispose](): void {
    this.solver[Symbol.dispose]();
  }

  private variable(key: string): Lit {
    if (!this.variables.has(key)) this.variables.set(key, this.cnf.aig.input(key));
    return this.variables.get(key)!;
  }

  /** The value at which a bit of a site is stuck, if it is. */
  private stuck({ component }: Site, bit: number): Lit {
    const [value, other] = stuckValues(this.model);
    return other === undefined ? constant(value) : this.variable(`stuck ${bit} ${component.name}`);
  }

  /** The literal that says that a fault strikes. It may be false though the fault is allowed. */
  private selector(fault: Fault): Lit {
    const key = `${fault.part} ${fault.when?.test} ${fault.when?.step}`;
    if (!this.variables.has(key)) {
      this.faults.push(fault);
      this.abnormal.push(this.cnf.literal(this.variable(key)));
    }
    const allowed = this.variable(key);
    return isStuck(this.model) ? this.cnf.aig.and(allowed, this.variable(`strikes ${key}`)) : allowed;
  }

  private faulty({ site, test, step }: Occurrence): Lit {
    const { part } = site;
    if (!this.model.transient) return this.selector({ part });
    const cause = causeOf(site, step);
    return cause < 0 ? FALSE : this.selector({ part, when: { test, step: cause } });
  }

  private constrain(occurrence: Occurrence): void {
    const { cnf } = this;
    const equalUnless = (excuse: Lit, a: Lit, b: Lit): void => {
      cnf.require(excuse, not(a), b);
      cnf.require(excuse, a, not(b));
    };
    const faulty = this.faulty(occurrence);
    occurrence.seen.forEach((seen, bit) => {
      equalUnless(faulty, seen, occurrence.normal[bit]);
      if (isStuck(this.model)) equalUnless(not(faulty), seen, this.stuck(occurrence.site, bit));
    });
    this.occurrences.push(occurrence);
  }

  private encode(test: number, pool: readonly number[]): void {
    const { rig } = this.tests[test];
    const { unrolling, reached } = layOut(this.tests[test], pool, this.cnf);
    // The list grows on the way, as each site's normal value leads back to further sites.
    for (const { site, step } of reached) {
      const [normal, seen] = [site.normal, site.free].map((word) => word.map((lit) => unrolling.at(lit, step)));
      const cause = causeOf(site, step);
      const isFunction = this.model.deterministic && cause >= 0;
      const inputs = isFunction ? inputsOf(rig, site).map((lit) => unrolling.at(lit, cause)) : undefined;
      this.constrain({ site, test, step, normal, seen, inputs });
    }
  }
}
