// The order in which corrections are looked for: few sites before many, and at each size small changes, then the game
// on the suspects, then SAT. State is added only when all else has failed.

import { fails } from "../diagnosis/layout.ts";
import { type Outcome, play, type PlayOptions, type Standing } from "./game/play.ts";
import { guided } from "./guided.ts";
import type { Inquiry, Search } from "./inquiry.ts";
import { scanOf } from "./scan.ts";
import { type Correction, type Editor, type Site, widthOf } from "./site.ts";
import { smallChanges } from "./small/search.ts";
import { failuresFor, suspectsOf } from "./suspects.ts";

/** BDD steps, of which about eight million take a second: while there is no patch, and once there is one. */
const WORK = { searching: { game: 24e6, all: 120e6 }, reporting: { game: 2e6, all: 4e6 } };
/** The most sites that small changes are made at, and that are played for, unless the user says otherwise. */
const MOST = { changes: 4, players: 3 };
/** A patch that costs no more than this leaves nothing to gain. */
const CHEAP = 2.5;
/** The most gates in the unrolled failing runs that are diagnosed beside a cheap patch, and beside any patch. */
const LOAD = { cheap: 30_000, any: 300_000 };
/** Wider sites are left to the search for source edits. */
const MAX_WIDTH = 16;

export interface CorrectOptions {
  readonly maxFaults?: number;
  /** The cost of the best patch so far, wherever it came from. */
  bestCost(): number;
  onStage?(stage: string): void;
}

export interface Finding {
  readonly sites: readonly Site[];
  readonly standing: Standing;
}

export class Corrector {
  /** What the game has shown, by the names of the sites. */
  readonly findings = new Map<string, Finding>();
  /** Whether it is proved that no correction exists: at any sites, or at as few as were allowed. */
  isHopeless = false;
  /** Whether a game was given up for its size. */
  wasCutShort = false;
  private readonly inquiry: Inquiry;
  private readonly editor: Editor;
  private readonly options: CorrectOptions;
  private spent = 0;

  constructor(inquiry: Inquiry, editor: Editor, options: CorrectOptions) {
    [this.inquiry, this.editor, this.options] = [inquiry, editor, options];
  }

  *search(): Search {
    const { inquiry, options } = this;
    const scan = scanOf(inquiry);
    const isFailing = inquiry.tests.some(fails);
    const inquiries = [...(scan ? [scan] : []), ...(isFailing ? [inquiry] : [])];
    const { maxFaults = MOST.changes } = options;
    let isExhausted = isFailing;
    yield* this.change(inquiries, 1);
    for (let size = 1; size <= maxFaults && (size === 1 || this.isOpen); size++) {
      // Two slips are likelier than one that takes a new function, and much cheaper to find.
      if (size < maxFaults) yield* this.change(inquiries, size + 1);
      if (!isFailing || size > (options.maxFaults ?? MOST.players)) continue;
      isExhausted = (yield* this.replace(size)) && isExhausted;
      if (size === 1 && this.isOpen && this.isLostEverywhere()) return void (this.isHopeless = true);
    }
    yield* this.remember();
    this.isHopeless = isExhausted && options.maxFaults !== undefined && this.isOpen;
  }

  private get isOpen(): boolean {
    return this.options.bestCost() === Infinity && !this.inquiry.setting.isLate();
  }

  private record(sites: readonly Site[], standing: Standing): void {
    this.findings.set(keyOf(sites), { sites, standing });
  }

  /** Passes a search on, and notes the sites of what is accepted. */
  private *noting(search: Search): Search {
    try {
      for (let step = search.next(); !step.done;) step = search.next(yield* this.propose(step.value));
    } finally {
      search.return();
    }
  }

  private *propose(correction: Correction): Generator<Correction, boolean, boolean> {
    const isAccepted = yield correction;
    if (isAccepted && !correction.memory?.length)
      this.record(
        correction.rewrites.map(({ site }) => site),
        "correctable",
      );
    return isAccepted;
  }

  private *change(inquiries: readonly Inquiry[], count: number): Search {
    for (const inquiry of inquiries) {
      if (!this.isOpen) return;
      this.options.onStage?.(`trying ${count === 1 ? "one small change" : `${count} small changes`}`);
      yield* this.noting(smallChanges(inquiry, this.editor, count));
    }
  }

  /** The game is lost if it is lost against any one part of the evidence. A correction need only be worth checking. */
  private played(sites: readonly Site[], options: Omit<PlayOptions, "work">): Omit<Outcome, "work"> {
    const { references, tests, setting } = this.inquiry;
    const { game, all } = WORK[this.options.bestCost() === Infinity ? "searching" : "reporting"];
    const failed = references.filter((reference) => tests.some((test) => test.rig === reference && fails(test)));
    let outcome: Omit<Outcome, "work"> = { standing: "undecided" };
    for (const reference of failed) {
      if (this.spent >= all || setting.isLate() || outcome.standing === "uncorrectable") break;
      const next = play(reference, sites, { ...options, work: game, megabytes: setting.megabytes });
      this.spent += next.work + reference.aig.size;
      this.wasCutShort ||= next.standing === "undecided";
      outcome = next.standing === "correctable" && reference !== failed[0] ? outcome : next;
    }
    return outcome;
  }

  /** Looks for new functions at the suspects of a size, and says whether they are all the suspects, and all lost. */
  private *replace(size: number): Generator<Correction, boolean, boolean> {
    const { inquiry, options } = this;
    const load = failuresFor(inquiry).reduce((sum, { rig, steps }) => sum + rig.aig.size * steps.length, 0);
    const isCheap = options.bestCost() <= CHEAP * size + 1;
    if (inquiry.setting.isLate() || (!this.isOpen && load > LOAD[isCheap ? "cheap" : "any"])) return false;
    options.onStage?.("diagnosing");
    const { sets, complete } = suspectsOf(inquiry, size, this.isOpen);
    const playable = sets.filter((sites) => sites.every((site) => widthOf(site) <= MAX_WIDTH));
    const corrections: Correction[] = [];
    this.spent = 0;
    for (const [i, sites] of playable.entries()) {
      if (this.findings.has(keyOf(sites))) continue;
      options.onStage?.(`playing the correction game: suspect ${i + 1} of ${playable.length}`);
      const { standing, correction } = this.played(sites, {
        until: options.bestCost() <= CHEAP ? "standing" : undefined,
      });
      this.record(sites, standing);
      if (correction) corrections.push(correction);
    }
    for (const correction of corrections.toSorted((a, b) => a.cost - b.cost)) yield* this.propose(correction);

    const standingOf = (sites: readonly Site[]): Standing | undefined => this.findings.get(keyOf(sites))?.standing;
    const ranked = (["correctable", "won-with-memory", "undecided"] as const).flatMap((standing) =>
      playable.filter((sites) => standingOf(sites) === standing),
    );
    options.onStage?.("solving for a short formula");
    if (options.bestCost() > CHEAP * size + 1) yield* this.noting(guided(inquiry, ranked, options.bestCost()));
    return complete && sets.every((sites) => standingOf(sites) === "uncorrectable");
  }

  /** With every site in its hands, the system decides all that the design does. */
  private isLostEverywhere(): boolean {
    const isWon = [...this.findings.values()].some(({ standing }) => standing !== "uncorrectable");
    this.spent = 0;
    return !isWon && this.played(this.inquiry.setting.sites, { until: "verdict" }).standing === "uncorrectable";
  }

  private *remember(): Search {
    this.spent = 0;
    for (const { sites, standing } of this.findings.values()) {
      if (!this.isOpen || standing === "uncorrectable" || standing === "undecided") continue;
      if (sites.some(({ outlets }) => outlets.length > 1)) continue;
      this.options.onStage?.("adding state");
      const { correction } = this.played(sites, {
        memoryTerms: this.editor.memoryTerms?.(sites[0]) ?? sites[0].terms(),
      });
      if (correction) yield* this.propose(correction);
    }
  }
}

const keyOf = (sites: readonly Site[]): string => JSON.stringify(sites.map(({ name }) => name).toSorted());
