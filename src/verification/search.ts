// Searches that take turns. Each is a generator that yields the work it has done, so a portfolio of them gives the
// same answer from run to run. One unit of work takes about a microsecond.

/** Yields amounts of work, and returns its result. */
export type Search<A> = Generator<number, A, void>;

export interface Entrant<A> {
  /** It ends with `undefined` if it has nothing to say. */
  readonly search: Search<A | undefined>;
  /** Its share of the work, against those of the others. */
  readonly share: number;
  /** The work for each share that passes before it starts. */
  readonly delay?: number;
}

/** Runs searches side by side until one has a result. */
export function* race<A>(entrants: readonly Entrant<A>[]): Search<A | undefined> {
  const running = entrants.map(({ search, share, delay = 0 }) => ({ search, share, clock: delay }));
  try {
    while (running.length > 0) {
      const next = running.reduce((earliest, other) => (other.clock < earliest.clock ? other : earliest));
      const step = next.search.next();
      if (step.done && step.value !== undefined) return step.value;
      if (step.done) running.splice(running.indexOf(next), 1);
      else {
        next.clock += step.value / next.share;
        yield step.value;
      }
    }
    return undefined;
  } finally {
    for (const { search } of running) search.return(undefined);
  }
}

/** Stops a search, with `undefined`, once it has done this much work. */
export function* limited<A>(work: number, search: Search<A | undefined>): Search<A | undefined> {
  try {
    for (let spent = 0; spent <= work;) {
      const step = search.next();
      if (step.done) return step.value;
      spent += step.value;
      yield step.value;
    }
    return undefined;
  } finally {
    search.return(undefined);
  }
}

/** Runs a search to its end, or gives `undefined` after this much work. */
export const finish = <A>(search: Search<A | undefined>, work = Infinity): A | undefined => {
  for (const steps = limited(work, search); ;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
};
