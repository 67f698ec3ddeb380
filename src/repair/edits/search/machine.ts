// A design with some changes wired in, each behind a knob, as logic without unknowns.
//
// Every literal of the design becomes a rail that says "surely true", so a signal is `x` where both its rails are low.
// As in an event simulator, an `if` or a `case` takes an unknown condition for false. Where all is known, the two rails
// are each other's complement, and hashing makes them one gate.

import type { Rig } from "../../../diagnosis/rig.ts";
import type { Test } from "../../../diagnosis/test.ts";
import { Aig, constant, FALSE, type Latch, type Lit, nodeOf, not, TRUE } from "../../../model/aig.ts";
import type { Component } from "../../../model/netlist.ts";
import { operate } from "../../../model/operations.ts";
import { memoized } from "../../../model/property.ts";
import { textOf } from "../../../model/source.ts";
import * as Word from "../../../model/word.ts";
import type { Change, Hole, Kit } from "../change.ts";

/** Tests of one rig, whose parts are holes and decisions. */
export interface Suite {
  readonly rig: Rig;
  readonly tests: Test[];
  /** Whether what a test leaves open is `x`. If not, it is zero. */
  readonly unknowns: boolean;
}

/** Without a value, a change's blank is left to inputs. A fixed change has no knob. */
export interface Setting {
  readonly change: Change;
  readonly value?: bigint;
  readonly fixed?: boolean;
}

/** The condition of an `if`, or the comparison with a label of a `case`. */
export const isDecision = ({ op, role, statement }: Component): boolean =>
  role === "glue" ? op === "eq" : role === "condition" && /^if\b/.test(statement ? textOf(statement) : "");

const indexOf = memoized(({ aig, parts, sites, switches }: Rig) => {
  const closed = new Set(switches);
  return {
    parts: new Map<Hole, number>(parts.map(({ outlets }, part) => [outlets, part])),
    decisions: new Set(sites.flat().flatMap(({ component, seen }) => (isDecision(component) ? seen : []))),
    /** A signal as the unchanged logic computes it. New logic reads this, so that no choice of knobs closes a loop. */
    pristine: aig.copier(aig, (node) => (closed.has(2 * node) ? FALSE : 2 * node)),
  };
});

const MISSING = -1;

export class Machine {
  readonly aig = new Aig();
  /** By setting. */
  readonly knobs: readonly Lit[];
  readonly blanks: readonly Word.Word[];
  /** The inputs that a test drives. */
  readonly stimuli: Lit[] = [];
  private readonly suite: Suite;
  private readonly rails: Int32Array;
  /** For the switches and free inputs of the holes in use, the logic that drives them. */
  private readonly drivers = new Map<Lit, Lit>();
  private readonly wiring: Aig;
  private readonly unwired: [Latch, next: Lit][] = [];

  constructor(suite: Suite, settings: readonly Setting[]) {
    const { rig } = suite;
    this.suite = suite;
    const { pristine } = indexOf(rig);
    // The rig must hold all pristine logic before it is copied.
    for (const { change } of settings) this.eachDrive(change, undefined, [], (lit) => pristine(lit));
    const wiring = (this.wiring = rig.aig.clone());
    const own: Lit[] = [];
    const input = (): Lit => own[own.push(wiring.input("")) - 1];
    const knobs = settings.map(({ fixed }) => (fixed ? TRUE : input()));
    const blanks = settings.map(({ change: { blank }, value }) =>
      value === undefined ? Array.from({ length: blank?.width ?? 0 }, input) : Word.of(value, blank?.width ?? 1),
    );
    settings.forEach(({ change }, i) => this.eachDrive(change, knobs[i], blanks[i], pristine));

    this.rails = new Int32Array(2 * wiring.size).fill(MISSING);
    this.tie(FALSE, FALSE);
    for (const lit of own) this.tie(lit, this.aig.input(""));
    for (const lit of rig.switches) if (!this.drivers.has(lit)) this.tie(lit, FALSE);
    this.knobs = knobs.map((lit) => this.rails[lit]);
    this.blanks = blanks.map((word) => word.map((lit) => this.rails[lit]));
  }

  /** The rail of one of the rig's literals, which is built if it is new. */
  surely(lit: Lit): Lit {
    if (this.rails[lit] !== MISSING) return this.rails[lit];
    const rail = this.build(lit);
    for (let pair = this.unwired.pop(); pair; pair = this.unwired.pop()) pair[0].next = this.build(pair[1]);
    return rail;
  }

  /** The rails that are high because some of the rig's inputs or latches are true. */
  highFor(lits: Iterable<Lit>): Lit[] {
    const high: Lit[] = [];
    for (const lit of lits) if (this.rails[lit] > TRUE && !(this.rails[lit] & 1)) high.push(this.rails[lit]);
    return high;
  }

  /** The latches that are high in a test's first step. */
  startOf({ start }: Test): Lit[] {
    return this.highFor(
      this.wiring.latches.flatMap(({ lit, init }) => {
        const value = start.has(lit) ? start.get(lit) : init;
        return value === undefined ? [] : [value ? lit : not(lit)];
      }),
    );
  }

  private eachDrive(change: Change, knob: Lit | undefined, blank: Word.Word, pristine: (lit: Lit) => Lit): void {
    const [{ rig }, { wiring, drivers }] = [this.suite, this];
    const drive = (lit: Lit, term: Lit): void => void drivers.set(lit, wiring.or(drivers.get(lit) ?? FALSE, term));
    for (const [hole, logic] of change.drives) {
      const part = indexOf(rig).parts.get(hole)!;
      for (const { component, normal, free } of rig.sites[part]) {
        const kit: Kit = {
          component,
          own: normal,
          constant: blank,
          read: (bus) => rig.design.wordOf(bus).map((lit) => (component.operands.includes(bus) ? lit : pristine(lit))),
          gate: (op, operands, width) => {
            const output = Word.of(0n, width);
            return knob === undefined ? output : operate(wiring, { ...component, op, output }, operands);
          },
          first: () => [not(rig.aig.started)],
        };
        const word = Word.resize(logic(kit), free.length);
        if (knob !== undefined) free.forEach((lit, i) => drive(lit, wiring.and(knob, word[i])));
      }
      if (knob !== undefined) drive(rig.switches[part], knob);
    }
  }

  private tie(lit: Lit, rail: Lit): void {
    [this.rails[lit], this.rails[not(lit)]] = [rail, not(rail)];
  }

  private leaf(lit: Lit): void {
    const { unknowns } = this.suite;
    const [own, latch] = [unknowns ? lit : lit & ~1, this.wiring.latchAt(nodeOf(lit))];
    const twin = latch && this.aig.latch("", false);
    const rail = twin?.lit ?? this.aig.input("");
    if (twin) this.unwired.push([twin, latch.next ^ (own & 1)]);
    else this.stimuli.push(rail);
    if (unknowns) this.rails[own] = rail;
    else this.tie(own, rail);
  }

  private build(root: Lit): Lit {
    const { aig, wiring, rails, drivers } = this;
    const { decisions } = indexOf(this.suite.rig);
    const stack = [root];
    const need = (lit: Lit): Lit => {
      if (rails[lit] === MISSING) stack.push(lit);
      return rails[lit];
    };
    while (stack.length > 0) {
      const lit = stack[stack.length - 1];
      const [node, sign] = [nodeOf(lit), lit & 1];
      if (rails[lit] !== MISSING) stack.pop();
      else if (decisions.has(not(lit))) {
        if (need(not(lit)) !== MISSING) rails[lit] = not(rails[not(lit)]);
      } else if (wiring.isGate(node)) {
        const left = need(wiring.left(node) ^ sign);
        const right = left === MISSING || left === constant(sign === 1) ? left : need(wiring.right(node) ^ sign);
        if (right !== MISSING) rails[lit] = aig.and(left ^ sign, right ^ sign) ^ sign;
      } else if (drivers.has(2 * node)) rails[lit] = need(drivers.get(2 * node)! ^ sign);
      else this.leaf(lit);
    }
    return rails[root];
  }
}
