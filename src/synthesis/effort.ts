// What each level of effort spends on a small circuit. Work is counted in BDD steps, some millions a second.

export const EFFORT_LEVELS = ["low", "medium", "high"] as const;
export type Effort = (typeof EFFORT_LEVELS)[number];

interface Budget {
  /** How often a strategy is learnt, with other random samples each time. */
  readonly attempts: number;
  /** The most rounds of learning again on the reached states, and the most work for them. */
  readonly refinements: number;
  readonly work: number;
  /** A job that has taken less work than this tries the game without its handicap too. */
  readonly spare: number;
  /** Passes of ABC's rewriting. */
  readonly rewrites: number;
}

export const EFFORTS: Readonly<Record<Effort, Budget>> = {
  low: { attempts: 1, refinements: 0, work: 0, spare: 0, rewrites: 0 },
  medium: { attempts: 1, refinements: 2, work: 3e7, spare: 5e6, rewrites: 3 },
  high: { attempts: 4, refinements: 5, work: 5e8, spare: 1e9, rewrites: 12 },
};
