// Where fixes are tried out: each on the text that it gives, read afresh, and all within one budget of work.

import type { Edit } from "../../model/patch.ts";
import type { Spec } from "../../model/spec.ts";
import { Trials } from "../trials.ts";
import { afterEdits, type Editable } from "./fix.ts";
import type { Baseline } from "./verify.ts";

/** Reading a specification and starting a manager take as long as so many BDD steps, and as many more for each rule. */
const [READING_WORK, RULE_WORK] = [100_000, 3000];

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
    this.left -= READING_WORK + RULE_WORK * spec.rules.length;
    return new Trials(spec, { ...this.original.options, onProgress: undefined });
  }

  /** The specification that some edits give, unless it is ill-formed. */
  async read(edits: readonly Edit[]): Promise<Trials | undefined> {
    return this.isSpent ? undefined : afterEdits(this.editable, edits, (spec) => this.open(spec));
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
