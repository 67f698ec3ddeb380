// Looks for the fewest small changes that mend a design. The last change must cure all that is known to fail; those
// before it are picked by how much they help. Each refuted guess adds a counterexample, which thins out the others.

import { memoized } from "../../model/property.ts";
import { Inquiry, type Search } from "../inquiry.ts";
import type { Correction, Editor, Site } from "../site.ts";
import { type Change, formulaOf, isRepetitive, shapesOf } from "./changes.ts";
import { Patterns } from "./patterns.ts";
import { Runs } from "./runs.ts";
import type { Trial } from "./trial.ts";

/** The guesses that may be checked: for one change, for each further one, and for alternatives once one has passed. */
const CHECKS = { single: 150, further: 250, alternatives: 8 };
/** By the number of changes still to make: how many first ones are tried. */
const WIDTHS = [0, 0, 24, 4, 2];
/** An alternative may cost this much more than the best. */
const SLACK = 1;

const correctionOf = (changes: readonly Change[]): Correction => ({
  rewrites: changes.map((change) => ({ site: change.site, bits: [formulaOf(change)] })),
  cost: changes.reduce((sum, { cost }) => sum + cost, 0),
});

class SmallSearch {
  private readonly shapesOf: (site: Site) => ReturnType<typeof shapesOf>;
  private left: number;
  private best = Infinity;
  private readonly mended = new Set<Site>();

  constructor(editor: Editor, checks: number) {
    this.shapesOf = memoized((site: Site) => shapesOf(site, editor));
    this.left = checks;
  }

  /** `made` are the changes that the inquiry's design has had. */
  *descend(inquiry: Inquiry, made: readonly Change[], depth: number): Search {
    const trial = Patterns.suits(inquiry) ? new Patterns(inquiry, this.shapesOf) : new Runs(inquiry, this.shapesOf);
    if (depth === 1) return yield* this.finish(inquiry, trial, made);
    const tried = new Set<string>();
    const keyOf = ({ site, shape, term }: Change): string =>
      `${site.name} ${term?.text} ${Object.values(this.shapesOf(site)).flat().indexOf(shape)}`;
    let [ranked, known]: [Change[], number] = [[], 0];
    while (tried.size < (WIDTHS[depth] ?? 1) && this.best === Infinity && this.isOpen(inquiry)) {
      const { length } = inquiry.setting.counterexamples;
      if (length > 1.5 * known || known === 0) [ranked, known] = [trial.helping(), Math.max(length, 1)];
      const change = ranked.find((each) => !tried.has(keyOf(each)));
      if (!change) return;
      tried.add(keyOf(change));
      const { rewrites } = correctionOf([change]);
      // This shows what is still wrong. If nothing is, the search for fewer changes has seen to it.
      this.left--;
      if (inquiry.withstands(rewrites)) yield* this.propose([...made, change]);
      else yield* this.descend(inquiry.after(rewrites), [...made, change], depth - 1);
    }
  }

  private isOpen({ setting }: Inquiry): boolean {
    return this.left > 0 && !setting.isLate();
  }

  private *propose(changes: readonly Change[]): Search {
    const correction = correctionOf(changes);
    if (!(yield correction)) return;
    this.mended.add(changes.at(-1)!.site);
    this.best = Math.min(this.best, correction.cost);
    this.left = Math.min(this.left, CHECKS.alternatives);
  }

  private *finish(inquiry: Inquiry, trial: Trial, made: readonly Change[]): Search {
    const sofar = correctionOf(made).cost;
    const isWanted = ({ site, cost }: Change): boolean => !this.mended.has(site) && sofar + cost <= this.best + SLACK;
    const byCost = (changes: readonly Change[]): Change[] => changes.toSorted((a, b) => a.cost - b.cost);
    let [queue, isWidened] = [byCost(trial.curing("closed")), false];
    while (this.isOpen(inquiry)) {
      queue = trial.stillCuring(queue.filter(isWanted));
      // The many changes with a new signal are made only when they are the cheapest, and the tests are sharper by then.
      if (!isWidened && !(queue[0]?.cost <= 1.1))
        [queue, isWidened] = [byCost([...queue, ...trial.curing("open")]), true];
      const change = queue.find(isWanted);
      if (!change) return;
      queue = queue.filter((each) => each !== change);
      if (isRepetitive(formulaOf(change)) && !isRepetitive(change.site.gate!)) continue;
      this.left--;
      if (inquiry.withstands(correctionOf([change]).rewrites)) yield* this.propose([...made, change]);
    }
  }
}

/** Corrections that are `count` small changes of gates. */
export const smallChanges = ({ setting }: Inquiry, editor: Editor, count: number): Search => {
  const inquiry = new Inquiry({ ...setting, sites: setting.sites.filter(({ gate }) => gate) });
  return new SmallSearch(editor, count === 1 ? CHECKS.single : CHECKS.further).descend(inquiry, [], count);
};
