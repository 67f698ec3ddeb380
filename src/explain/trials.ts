// Many games over the rules of one specification, in one BDD manager.
//
// The games share their variables, their order and the BDD of each rule. They share results too. More guarantees only
// make a game harder, so a verdict settles every game on one side of it, and the winning states of fewer guarantees
// are a head start for the greatest fixpoint of more.

import { OutOfMemory, OutOfWork } from "../bdd/engine.ts";
import { type Bdd, Manager } from "../bdd/index.ts";
import type { Arena } from "../game/arena.ts";
import { encodeArena, type Game, gameOn } from "../game/game.ts";
import { confined } from "../game/reach.ts";
import { solve } from "../game/solve.ts";
import { type Lit, nodeOf } from "../model/aig.ts";
import type { Encoding } from "../model/encoding.ts";
import type { Diagnostic } from "../model/errors.ts";
import type { Spec } from "../model/spec.ts";
import { arenaOf, assemble, type RuleDuties } from "../synthesis/arena.ts";

export interface TrialOptions {
  /** The memory that the BDDs may take. */
  readonly megabytes?: number;
  /** Scales the work that each optional search may do. */
  readonly effort?: number;
  readonly onProgress?: (text: string) => void;
}

export type Rules = readonly RuleDuties[];

/** Setting a game up takes as long as so many BDD steps, for each gate and latch under its rules. */
const SETUP_WORK = 100;
/** And so does starting a manager. */
export const STARTING_WORK = 40_000;
/** A search may always do this much work, and on a hard specification that of so many checks of it. */
const [LEAST_WORK, CHECKS] = [15_000_000, 12];
/** How many winning regions are kept. Each one slows sifting down. */
const REGIONS = 6;
/** A side question gets so many megabytes, and one more for so many nodes of the main one. Large managers start slowly. */
const [ASIDE_MEGABYTES, NODES_PER_MEGABYTE] = [12, 2000];

const isWithin = (some: Rules, all: ReadonlySet<RuleDuties>): boolean => some.every((rule) => all.has(rule));

export const litsOf = (rules: Rules): Lit[] => rules.flatMap(({ safety, fairness }) => [...safety, ...fairness]);

export const managerFor = ({ megabytes }: TrialOptions): Manager => new Manager(megabytes ? { megabytes } : {});

/** A search's answer, or `undefined` if it runs out of work or memory. */
export const unlessExhausted = <A>(search: () => A): A | undefined => {
  try {
    return search();
  } catch (error) {
    if (error instanceof OutOfWork || error instanceof OutOfMemory) return undefined;
    throw error;
  }
};

export class Trials {
  readonly spec: Spec;
  readonly options: TrialOptions;
  readonly arena: Arena;
  readonly assumptions: Rules;
  readonly guarantees: Rules;
  readonly warnings: readonly Diagnostic[];
  readonly manager: Manager;
  readonly encoding: Encoding;
  /** How many games have been set up. */
  games = 0;

  private readonly won: ReadonlySet<RuleDuties>[] = [];
  private readonly lost: Rules[] = [];
  private readonly regions: { guarantees?: Rules; readonly states: { value: Bdd } }[];
  private setupWork = 0;
  private deadline = Infinity;
  private checkWork?: number;

  constructor(spec: Spec, options: TrialOptions = {}) {
    const { arena, duties, warnings } = arenaOf(spec);
    [this.spec, this.options, this.arena, this.warnings] = [spec, options, arena, warnings];
    this.assumptions = duties.filter(({ rule }) => rule.kind === "assume");
    this.guarantees = duties.filter(({ rule }) => rule.kind === "assert");
    this.manager = managerFor(options);
    this.encoding = remembering(encodeArena(this.manager, arena));
    this.regions = Array.from({ length: REGIONS }, () => ({ states: this.manager.cell(this.manager.true) }));
  }

  /** BDD steps so far, with the setting up of games counted in. */
  get work(): number {
    return this.manager.statistics.work + this.setupWork;
  }

  /** The work that one optional search may do. */
  get allowance(): number {
    return Math.max(LEAST_WORK, CHECKS * (this.checkWork ?? 0)) * (this.options.effort ?? 1);
  }

  /** The options for a small side question, in a manager of its own. */
  get aside(): TrialOptions {
    const { megabytes = Infinity, effort } = this.options;
    const wanted = ASIDE_MEGABYTES + this.manager.statistics.peakNodes / NODES_PER_MEGABYTE;
    return { effort, megabytes: Math.min(megabytes, Math.ceil(wanted * Math.max(1, effort ?? 1))) };
  }

  get realizable(): boolean {
    const realizable = this.wins(this.guarantees);
    this.checkWork ??= this.work;
    return realizable;
  }

  /** Runs a search in a scope, and gives up with `undefined` once it has done this much work or filled the memory. */
  attempt<A>(search: () => A, work = this.allowance): A | undefined {
    const outer = this.deadline;
    this.deadline = Math.min(outer, this.work + work);
    try {
      const run = (): A | undefined => this.manager.attempt(work, search);
      return outer === Infinity ? unlessExhausted(run) : run();
    } finally {
      this.deadline = outer;
    }
  }

  arenaOf(guarantees: Rules, assumptions = this.assumptions): Arena {
    return assemble(this.arena, [...assumptions, ...guarantees]);
  }

  /** The game of an arena over this logic, in the current scope. It has just the latches that it or `watched` reads. */
  gameOf(arena: Arena, watched: Rules = []): Game {
    if (this.work > this.deadline) throw new OutOfWork();
    const { aig, environment, controller } = arena;
    const roots = [environment, controller].flatMap(({ safety, fairness }) => [...safety, ...fairness]);
    const cone = new Set(aig.cone([...roots, ...litsOf(watched), aig.started], "sequential"));
    this.games++;
    this.setupWork += SETUP_WORK * cone.size;
    const latches = this.encoding.latches.filter(({ latch }) => cone.has(nodeOf(latch.lit)));
    return gameOn({ ...this.encoding, latches }, arena);
  }

  /** Whether the controller wins an arena. Nothing is remembered. */
  decides(arena: Arena): boolean {
    return this.manager.scope(() => solve(confined(this.gameOf(arena))) !== undefined);
  }

  /** Whether the controller can keep some guarantees, under all the assumptions. */
  wins(guarantees: Rules): boolean {
    const asked = new Set(guarantees);
    if (guarantees.length === 0 || this.won.some((more) => isWithin(guarantees, more))) return true;
    if (this.lost.some((fewer) => isWithin(fewer, asked))) return false;
    return this.manager.scope(() => {
      const easier = this.regions.filter((region) => region.guarantees && isWithin(region.guarantees, asked));
      const game = confined(this.gameOf(this.arenaOf(guarantees)));
      const bound = this.manager.allOf(easier, ({ states }) => states.value);
      const winning = solve(game, undefined, bound.and(game.later.reachable ?? bound));
      if (winning) this.noteWin(guarantees, winning);
      else this.lost.push(guarantees);
      return winning !== undefined;
    });
  }

  private noteWin(guarantees: Rules, winning: Bdd): void {
    const region = this.regions[this.won.push(new Set(guarantees)) % REGIONS];
    [region.guarantees, region.states.value] = [guarantees, winning];
  }
}

/** An encoding that translates each literal once. */
const remembering = (encoding: Encoding): Encoding => {
  const known = new Map<Lit, Bdd>();
  const keep = encoding.manager.keeper();
  const translate = (lits: readonly Lit[]): Bdd[] => {
    const missing = lits.filter((lit) => !known.has(lit));
    if (missing.length > 0) encoding.translate(missing).forEach((f, i) => known.set(missing[i], keep(f)));
    return lits.map((lit) => known.get(lit)!);
  };
  return { ...encoding, translate };
};
