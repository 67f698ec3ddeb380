// What the searches know of a design: its evidence, and the counterexamples so far as tests that can be simulated.

import type { Evidence } from "../diagnosis/diagnose.ts";
import { fails } from "../diagnosis/layout.ts";
import { fromBadStart } from "../diagnosis/power-up.ts";
import { goldenReference, propertyReference, type Reference, testOfWitness } from "../diagnosis/reference.ts";
import { rigOf, stimuliOf } from "../diagnosis/rig.ts";
import { type Test, testOfTrace } from "../diagnosis/test.ts";
import type { Lit } from "../model/aig.ts";
import type { Netlist } from "../model/netlist.ts";
import { choicesOf, type Counterexample, judge, type JudgeOptions } from "./judge.ts";
import { type Correction, type Rewrite, rewritten, type Site } from "./site.ts";

/** The model checker's work for a first look at a correction. What withstands it is worth writing down. */
const FIRST_LOOK = 500_000;

/** Yields corrections, and is told of each whether it was accepted. If not, the inquiry has learnt why. */
export type Search = Generator<Correction, void, boolean>;

/** In the order of `harnessesOf`, with a switch in each site. */
export const referencesOf = (netlist: Netlist, sites: readonly Site[], evidence: Evidence): Reference[] => [
  ...(evidence.properties ?? []).map((each) => propertyReference(netlist, sites, each, evidence.reset)),
  ...(evidence.golden ? [goldenReference(netlist, sites, evidence.golden.netlist, evidence.reset)] : []),
];

const testsOf = (reference: Reference, { name, choices, trace: { loop } }: Counterexample): Test[] => {
  const lits = choicesOf(reference.aig, stimuliOf(reference));
  const cycles = choices.map((high) => new Set(high.flatMap((choice): Lit[] | Lit => lits.get(choice) ?? [])));
  const claim = reference.claims.find((each) => each.name === name)!;
  const endings = loop === undefined ? [undefined] : reference.endings.get(claim)!;
  return endings.map((ending) => testOfWitness(name, reference, { cycles, loop }, ending));
};

export interface Setting extends Pick<JudgeOptions, "anyStart" | "megabytes"> {
  readonly netlist: Netlist;
  readonly sites: readonly Site[];
  readonly evidence: Evidence;
  /** It grows as corrections are refuted, here or elsewhere. */
  readonly counterexamples: Counterexample[];
  /** Whether time is running out. */
  isLate(): boolean;
}

export class Inquiry {
  readonly setting: Setting;
  private known?: { references: Reference[]; tests: Test[]; taken: number };

  constructor(setting: Setting) {
    this.setting = setting;
  }

  get references(): readonly Reference[] {
    return this.opened().references;
  }

  /** The traces, and every counterexample so far. The parts of their rigs are the sites. */
  get tests(): readonly Test[] {
    const known = this.opened();
    for (const each of this.setting.counterexamples.slice(known.taken))
      known.tests.push(...testsOf(known.references[each.harness], each));
    known.taken = this.setting.counterexamples.length;
    return known.tests;
  }

  /** The same inquiry into the design with some sites rewritten, which are then no sites any more. */
  after(rewrites: readonly Rewrite[]): Inquiry {
    const { netlist, sites } = this.setting;
    const others = sites.filter((site) => rewrites.every((rewrite) => rewrite.site !== site));
    return new Inquiry({ ...this.setting, netlist: rewritten(netlist, rewrites), sites: others });
  }

  /** Whether a quick check finds nothing wrong with some rewrites. Otherwise its counterexample joins the others. */
  withstands(rewrites: readonly Rewrite[]): boolean {
    const { netlist, evidence, counterexamples, megabytes } = this.setting;
    const judgement = judge(rewritten(netlist, rewrites), evidence, { work: FIRST_LOOK, megabytes });
    if (!judgement.passes && judgement.counterexample) counterexamples.push(judgement.counterexample);
    return judgement.passes;
  }

  private opened(): NonNullable<Inquiry["known"]> {
    if (this.known) return this.known;
    const { netlist, sites, evidence, anyStart } = this.setting;
    const rig = evidence.traces?.length ? rigOf(netlist, sites) : undefined;
    const given = (evidence.traces ?? []).map(({ name, trace }) => testOfTrace(name, rig!, netlist, trace));
    const tests = anyStart && !given.some(fails) ? given.map((test) => fromBadStart(test) ?? test) : given;
    return (this.known = { references: referencesOf(netlist, sites, evidence), tests, taken: 0 });
  }
}
