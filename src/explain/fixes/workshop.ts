// Where fixes are tried out: each on the text that it gives, read afresh, and all within one budget of work.

import type { Edit } from "../../model/patch.ts";
import type { Rule, Spec } from "../../model/spec.ts";
import { STARTING_WORK, Trials } from "../trials.ts";
import { afterEdits, type Editable } from "./fix.ts";
import { type Baseline, isMended } from "./verify.ts";

/** Reading a rule takes as long as so many BDD steps, and so does building its monitors. */
const RULE_WORK = 3000;

export class Workshop {
  readonly editable: Editable;
  readonly original: Trials;
  readonly baseline: Baseline;
  private left: number;

  constructor(editable: Editable, original: Trials, baseline: Baseline, work: number) {
    [this.editable, this.original, this.baseline, this.left] = [editable, original, baseline, work];
  }

  get isSpent(): boolean {
    return this.left <= 0;
  }

  /** Starts on another specification. */
  open(spec: Spec): Trials {
    this.left -= STARTING_WORK + RULE_WORK * spec.rules.length;
    return new Trials(spec, { ...this.original.options, onProgress: undefined });
  }

  /** The specification that some edits give, or some of its rules; unless it is ill-formed. */
  async read(edits: readonly Edit[], isWanted: (rule: Rule) => boolean = () => true): Promise<Trials | undefined> {
    if (this.isSpent) return undefined;
    this.left -= RULE_WORK * this.editable.spec.rules.length;
    return afterEdits(this.editable, edits, (spec) => this.open({ ...spec, rules: spec.rules.filter(isWanted) }));
  }

  /** Whether some edits are a fix. */
  async mends(edits: readonly Edit[]): Promise<boolean> {
    const trials = await this.read(edits);
    return (trials && this.ask(trials, () => isMended(trials, this.baseline))) ?? false;
  }

  /** Does some work and pays for it; `undefined` if the budget does not cover it. */
  ask<A>(trials: Trials, question: () => A): A | undefined {
    if (this.isSpent) return undefined;
    const before = trials.work;
    const answer = trials.attempt(question, this.left);
    this.left -= trials.work - before;
    return answer;
  }
}
