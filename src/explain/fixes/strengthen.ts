// Fixes that add assumptions. Candidates are screened against a core, which is small, in one manager. One that cures
// the core is written into the text; if another core is left then, the search may go on from there.

import type { Rule, Spec } from "../../model/spec.ts";
import type { RuleDuties } from "../../synthesis/arena.ts";
import { coreOf } from "../core.ts";
import { minimalSubset, without } from "../minimal.ts";
import { Duel } from "../plays/duel.ts";
import { bestPlay, samplePlays } from "../plays/play.ts";
import { canDefeat, exposureOf } from "../separation.ts";
import type { Rules, Trials } from "../trials.ts";
import { generalized, isFairness, propertyOf } from "./assumption.ts";
import { type Candidate, candidatesOf } from "./candidates.ts";
import type { Dialect } from "./dialects.ts";
import { type Fix, fixOf } from "./fix.ts";
import type { Workshop } from "./workshop.ts";

export interface RankedFix {
  readonly fix: Fix;
  readonly cost: number;
}

type Added = readonly Candidate[];

/** The most assumptions in one fix. */
const MAX_ADDED = 6;
/** How many candidates that restrict the same signals are tried on the whole specification. */
const TRIES_PER_SUBJECT = 2;
/** How many candidates that are not enough alone are followed up, as the first of a fix. Later, only the best one is. */
const MAX_FOLLOWED = 3;
/** How many of the best candidates may go into a group that cures a core together. */
const MAX_GROUPED = 16;
const SAMPLE_PLAYS = 16;

/** The core of a specification and its assumptions, with each candidate as a further one. */
const withCandidates = ({ spec, assumptions }: Trials, core: Rules, candidates: Added): Spec => {
  const logic = spec.logic.clone();
  const common = { kind: "assume", label: "candidate", name: "candidate", span: spec.span } as const;
  const added = candidates.map((candidate): Rule => ({ ...common, property: propertyOf(logic, candidate) }));
  return { ...spec, logic, rules: [...[...assumptions, ...core].map(({ rule }) => rule), ...added] };
};

interface Screen {
  readonly candidates: Added;
  /** Whether the controller could not defeat some of them. */
  readonly isFair: (some: Added) => boolean;
  readonly cures: (some: Added) => boolean;
}

const screenOf = (workshop: Workshop, trials: Trials, dialect: Dialect): Screen | undefined => {
  const found = workshop.ask(trials, () => {
    const duel = new Duel(trials, coreOf(trials));
    const plays = [bestPlay(duel) ?? [], ...samplePlays(duel, SAMPLE_PLAYS)].flat();
    return { core: duel.core, candidates: candidatesOf(duel, plays, dialect) };
  });
  if (!found) return undefined;
  const { core, candidates } = found;
  const small = workshop.open(withCandidates(trials, core, candidates));
  const given = small.assumptions.slice(0, trials.assumptions.length);
  const ruleOf = (candidate: Candidate): RuleDuties => small.assumptions[given.length + candidates.indexOf(candidate)];
  const asking =
    (question: (assumptions: Rules) => boolean) =>
    (some: Added): boolean =>
      workshop.ask(small, () => question([...given, ...some.map(ruleOf)])) ?? false;
  return {
    candidates,
    isFair: asking((assumptions) =>
      workshop.baseline.isOpen
        ? exposureOf(small, small.guarantees, assumptions) !== "always"
        : !canDefeat(small, [], assumptions),
    ),
    cures: asking((assumptions) => small.decides(small.arenaOf(small.guarantees, assumptions))),
  };
};

/** What a candidate restricts. Two fixes that restrict the same are seldom both worth reading. */
const subjectOf = (candidate: Candidate): string => {
  const restricted = candidate.either.filter(({ signal }) => signal.direction === "input");
  return `${isFairness(candidate)} ${[...new Set(restricted.map(({ signal }) => signal.name))].toSorted()}`;
};

/** The single candidates that cure the core fairly; or if there is none, a minimal group that does. */
function* curesAmong(candidates: Added, screen: Screen, taken: ReadonlySet<string>): Generator<Added> {
  const tries = new Map<string, number>();
  const fair: Candidate[] = [];
  for (const candidate of candidates) {
    const subject = subjectOf(candidate);
    const tried = tries.get(subject) ?? 0;
    if (taken.has(subject) || tried >= TRIES_PER_SUBJECT || !screen.isFair([candidate])) continue;
    fair.push(candidate);
    if (!screen.cures([candidate])) continue;
    tries.set(subject, tried + 1);
    yield [candidate];
  }
  if (tries.size > 0) return;

  const group: Candidate[] = [];
  for (const candidate of fair.slice(0, MAX_GROUPED)) {
    if (!screen.isFair([...group, candidate])) continue;
    group.push(candidate);
    if (screen.cures(group)) return yield minimalSubset(group, screen.cures);
  }
}

class Strengthening {
  private readonly workshop: Workshop;
  private readonly dialect: Dialect;
  /** The subjects of the fixes so far. */
  private readonly taken = new Set<string>();

  constructor(workshop: Workshop, dialect: Dialect) {
    [this.workshop, this.dialect] = [workshop, dialect];
  }

  /** The fixes that begin with some assumptions, under which the specification of `trials` is still unrealizable. */
  async *extensions(trials: Trials, added: Added): AsyncGenerator<Added> {
    const screen = added.length < MAX_ADDED && screenOf(this.workshop, trials, this.dialect);
    if (!screen) return;
    const fairness = screen.candidates.filter(isFairness);
    yield* this.among(fairness, screen, added);
    yield* this.among(without(screen.candidates, fairness), screen, added);
  }

  /** Accepts a fix, less the assumptions that later ones have made needless, unless there is one like it. */
  async accept(added: Added): Promise<Added | undefined> {
    let kept = added;
    for (const each of added.slice(0, -1)) if (await this.mends(without(kept, [each]))) kept = without(kept, [each]);
    if (kept.every((each) => this.taken.has(subjectOf(each)))) return undefined;
    for (const each of kept) this.taken.add(subjectOf(each));
    return kept;
  }

  /** First the cures of the core that complete a fix. If none does, the best are followed up. */
  private async *among(candidates: Added, screen: Screen, added: Added): AsyncGenerator<Added> {
    const incomplete: Added[] = [];
    let isFound = false;
    for (const cure of curesAmong(candidates, screen, this.taken)) {
      const whole = await this.completion(added, cure);
      if (whole) yield whole;
      else incomplete.push(cure);
      isFound ||= whole !== undefined;
    }
    if (isFound || this.taken.size > 0) return;

    for (const cure of incomplete.slice(0, added.length === 0 ? MAX_FOLLOWED : 1)) {
      const trials = cure.every((each) => this.taken.has(subjectOf(each)))
        ? undefined
        : await this.read([...added, ...cure]);
      if (!trials || this.workshop.ask(trials, () => trials.realizable) !== false) continue;
      const { value } = await this.extensions(trials, [...added, ...cure]).next();
      if (value) yield value;
    }
  }

  /** A cure of the core as it is, or else for every index, if that mends the whole specification. */
  private async completion(added: Added, cure: Added): Promise<Added | undefined> {
    if (await this.mends([...added, ...cure])) return [...added, ...cure];
    const wider = [...added, ...cure.map((each) => ({ ...each, ...generalized(each) }))];
    return cure.some(generalized) && (await this.mends(wider)) ? wider : undefined;
  }

  private read(added: Added): Promise<Trials | undefined> {
    return this.workshop.read(this.dialect.add(added).edits);
  }

  private mends(added: Added): Promise<boolean> {
    return this.workshop.mends(this.dialect.add(added).edits);
  }
}

export async function* addedAssumptions(workshop: Workshop, dialect: Dialect): AsyncGenerator<RankedFix> {
  const search = new Strengthening(workshop, dialect);
  for await (const found of search.extensions(workshop.original, [])) {
    const added = await search.accept(found);
    if (!added) continue;
    const { text, psl, edits } = dialect.add(added);
    const cost = Math.max(...added.map((each) => each.cost)) + (added.length - 1) / 2;
    yield { fix: { ...fixOf(workshop.editable, "assume", text, edits), psl }, cost };
  }
}
