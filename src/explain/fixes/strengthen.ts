// Fixes that add assumptions. Candidates are screened against the core, which is small, in one manager. One that cures
// the core is written into the text; if another core is left then, the search goes on from there.

import type { Rule } from "../../model/spec.ts";
import { coreOf } from "../core.ts";
import { without } from "../minimal.ts";
import { Duel } from "../plays/duel.ts";
import { bestPlay, samplePlays } from "../plays/play.ts";
import { canDefeat, exposureOf } from "../separation.ts";
import type { Rules, Trials } from "../trials.ts";
import { generalized, isFairness, propertyOf } from "./assumption.ts";
import { type Candidate, candidatesOf } from "./candidates.ts";
import type { Dialect } from "./dialects.ts";
import { type Fix, fixOf } from "./fix.ts";
import { isMended } from "./verify.ts";
import type { Workshop } from "./workshop.ts";

/** The most assumptions in one fix, and how many candidates that cure nothing alone are followed up. */
const [MAX_ADDED, MAX_PARTIAL] = [8, 2];
const SAMPLE_PLAYS = 16;

/** The core of a specification and its assumptions, with each candidate as a further one. */
const withCandidates = ({ spec, assumptions }: Trials, core: Rules, candidates: readonly Candidate[]): typeof spec => {
  const logic = spec.logic.clone();
  const added = candidates.map((candidate): Rule => {
    return {
      kind: "assume",
      label: "candidate",
      name: "candidate",
      span: spec.span,
      property: propertyOf(logic, candidate),
    };
  });
  return { ...spec, logic, rules: [...[...assumptions, ...core].map(({ rule }) => rule), ...added] };
};

class Strengthening {
  private readonly workshop: Workshop;
  private readonly dialect: Dialect;

  constructor(workshop: Workshop, dialect: Dialect) {
    [this.workshop, this.dialect] = [workshop, dialect];
  }

  /** The wanted candidates that cure a core fairly; or if none does, a few that are at least fair. */
  *screened(trials: Trials, isWanted: (candidate: Candidate) => boolean): Generator<Candidate> {
    const { workshop, dialect } = this;
    const found = workshop.ask(trials, () => {
      const duel = new Duel(trials, coreOf(trials));
      const plays = [bestPlay(duel) ?? [], ...samplePlays(duel, SAMPLE_PLAYS)].flat();
      return { core: duel.core, candidates: candidatesOf(duel, plays, dialect) };
    });
    if (!found) return;
    const screen = workshop.open(withCandidates(trials, found.core, found.candidates));
    const { guarantees } = screen;
    const given = screen.assumptions.slice(0, trials.assumptions.length);
    const partial: Candidate[] = [];
    let isCured = false;
    for (const [i, candidate] of found.candidates.entries()) {
      const assumptions = [...given, screen.assumptions[given.length + i]];
      const isFair = (): boolean =>
        workshop.baseline.isOpen
          ? exposureOf(screen, guarantees, assumptions) !== "always"
          : !canDefeat(screen, [], assumptions);
      if (!isWanted(candidate) || !workshop.ask(screen, isFair)) continue;
      if (!workshop.ask(screen, () => screen.decides(screen.arenaOf(guarantees, assumptions)))) partial.push(candidate);
      else {
        isCured = true;
        yield candidate;
      }
    }
    if (!isCured || this.lacksFairness(found.candidates, partial)) yield* partial.slice(0, MAX_PARTIAL);
  }

  /** A whole fix that begins with some assumptions. */
  async completed(added: readonly Candidate[]): Promise<readonly Candidate[] | undefined> {
    const { workshop } = this;
    const trials = await this.read(added);
    const realizable = trials && workshop.ask(trials, () => trials.realizable);
    if (!trials || realizable === undefined) return undefined;
    if (realizable) return workshop.ask(trials, () => isMended(trials, workshop.baseline)) ? added : undefined;

    const last = added.at(-1)!;
    const wider = !last.everywhere && generalized(last);
    const general = wider && [...added.slice(0, -1), { ...last, ...wider, cost: last.cost + 0.1 }];
    if (general && (await this.mends(general))) return general;
    if (added.length >= MAX_ADDED) return undefined;
    const [next] = this.screened(trials, () => true);
    return next && this.completed([...added, next]);
  }

  /** A fix without the assumptions that later ones have made needless. */
  async pruned(added: readonly Candidate[]): Promise<readonly Candidate[]> {
    let kept = added;
    for (const each of added.slice(0, -1)) if (await this.mends(without(kept, [each]))) kept = without(kept, [each]);
    return kept;
  }

  /** Whether the best of all candidates is a fairness condition that needs company, as when two of them are missing. */
  private lacksFairness([best]: readonly Candidate[], [firstPartial]: readonly Candidate[]): boolean {
    return best === firstPartial && isFairness(best);
  }

  private read(added: readonly Candidate[]): Promise<Trials | undefined> {
    return this.workshop.read(this.dialect.add(added).edits);
  }

  private async mends(added: readonly Candidate[]): Promise<boolean> {
    const trials = await this.read(added);
    return trials !== undefined && this.workshop.ask(trials, () => isMended(trials, this.workshop.baseline)) === true;
  }
}

/** What a candidate restricts. Two fixes that restrict the same are seldom both worth reading. */
const subjectsOf = (candidate: Candidate): string[] => {
  const restricted = candidate.either.filter(({ signal }) => signal.direction === "input");
  const kind = isFairness(candidate) ? "fairness" : "safety";
  return restricted.map(({ signal }) => `${kind} ${signal.name}`);
};

export interface RankedFix {
  readonly fix: Fix;
  readonly cost: number;
}

export async function* addedAssumptions(workshop: Workshop, dialect: Dialect): AsyncGenerator<RankedFix> {
  const search = new Strengthening(workshop, dialect);
  const taken = new Set<string>();
  const isNew = (candidate: Candidate): boolean => !subjectsOf(candidate).every((subject) => taken.has(subject));
  for (const candidate of search.screened(workshop.original, isNew)) {
    const whole = await search.completed([candidate]);
    if (!whole) continue;
    const added = await search.pruned(whole);
    if (!added.some(isNew)) continue;
    for (const subject of added.flatMap(subjectsOf)) taken.add(subject);
    const { text, psl, edits } = dialect.add(added);
    const cost = Math.max(...added.map((each) => each.cost)) + (added.length - 1) / 2;
    yield { fix: { ...fixOf(workshop.editable, "assume", text, edits), psl }, cost };
  }
}
