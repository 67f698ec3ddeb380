// Where fixes are tried out: each on the text that it gives, read afresh, and all within one budget of work.

import type { Edit } from "../../model/patch.ts";
import type { Rule, Spec } from "../../model/spec.ts";
import { STARTING_WORK, type TrialOptions, Trials } from "../trials.ts";
import { afterEdits, type Editable } from "./fix.ts";
import { type Baseline, isMended } from "./verify.ts";

/** Reading a rule takes as long as so many BDD steps, and so does building its monitors. */
const RULE_WORK = 3000;
const FURTHER = { allowances: 0.2, times: 2 };

export class Workshop {
  readonly editable: Editable;
  readonly original: Trials;
  readonly baseline: Baseline;
  private readonly work: number;
  private left: number;

  constructor(editable: Editable, original: Trials, baseline: Baseline, work: number) {
    [this.editable, this.original, this.baseline] = [editable, original, baseline];
    this.work = this.left = work;
  }

  get isSpent(): boolean {
    return this.left <= 0;
  }

  /** Once a fix is known, others are worth only a little more work than it took. */
  windDown(): void {
    const spent = this.work - this.left;
    this.left = Math.min(this.left, Math.max(FURTHER.allowances * this.original.allowance, FURTHER.times * spent));
  }

  /** Starts on another specification. */
  open(spec: Spec, options: TrialOptions = { ...this.original.options, onProgress: undefined }): Trials {
    this.left -= STARTING_WORK + RULE_WORK * spec.rules.length;
    return new Trials(spec, options);
  }

  /** The specification that some edits give, or some of its rules; unless it is ill-formed. */
  async read(edits: readonly Edit[], isWanted?: (rule: Rule) => boolean): Promise<Trials | undefined> {
    if (this.isSpent) return undefined;
    this.left -= RULE_WORK;
    return afterEdits(this.editable, edits, (spec) => {
      this.left -= RULE_WORK * spec.rules.length;
      return isWanted
        ? this.open({ ...spec, rules: spec.rules.filter(isWanted) }, this.original.aside)
        : this.open(spec);
    });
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
