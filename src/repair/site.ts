// The places in a design's text whose value a patch can replace, and corrections of them.

import type { Part } from "../diagnosis/parts.ts";
import type { Component, Netlist, Wire } from "../model/netlist.ts";
import type { Edit } from "../model/patch.ts";
import type { Span } from "../model/source.ts";
import { type Formula, leavesOf, substituted, type Term } from "./formula.ts";

export interface Site extends Part {
  readonly span: Span;
  /** Its copies: one component for each instance of the text. None is a register. */
  readonly outlets: readonly Component[];
  /** What it computes, if it is a gate of one bit. */
  readonly gate?: Formula;
  /** What a correction here costs beyond one elsewhere. */
  readonly surcharge: number;
  /** All that its text could read. */
  terms(): readonly Term[];
}

export interface Rewrite {
  readonly site: Site;
  /** Least significant first. */
  readonly bits: readonly Formula[];
}

export interface Correction {
  readonly rewrites: readonly Rewrite[];
  /** As a candidate's. */
  readonly cost: number;
  /** The next value of each bit of added state. All start at 0. */
  readonly memory?: readonly Formula[];
}

/** A design's text, as far as corrections go. There is one for each language. */
export interface Editor {
  /** The design, with a component for each site that had none. */
  readonly netlist: Netlist;
  readonly sites: readonly Site[];
  /** How many gates beside the site's own the language needs for a formula. */
  helpers(formula: Formula, site: Site): number;
  /** What added state may read, if that is more than the site's own terms. */
  memoryTerms?(site: Site): readonly Term[];
  /** `undefined` if the language cannot say it here. */
  write(correction: Correction): Edit[] | undefined;
}

export const widthOf = ({ outlets }: Site): number => outlets[0].output.length;

/** The new formula of a gate, with the old one spelt out in it. */
export const expanded = ({ site, bits: [formula] }: Rewrite): Formula =>
  substituted(formula, (leaf) => (leaf.op === "original" ? site.gate! : leaf));

/** The cost of a correction that owes nothing to the shape of the old text. */
export const costOf = (rewrites: readonly Rewrite[], memory: readonly Formula[] = []): number =>
  rewrites.reduce((sum, { site }) => sum + 1.5 + site.surcharge, 0) +
  [...rewrites.flatMap(({ bits }) => bits), ...memory].flatMap(leavesOf).filter(({ op }) => op !== "original").length;

/** A netlist with some sites rewritten. Its other components stay the same objects. */
export const rewritten = (netlist: Netlist, rewrites: readonly Rewrite[]): Netlist => {
  let { wireCount } = netlist;
  const replaced = new Map<Component, Component[]>();
  for (const { site, bits } of rewrites)
    site.outlets.forEach((outlet, copy) => {
      const made: Component[] = [];
      const add = (op: Component["op"], operands: Component["operands"]): Wire => {
        made.push({ name: `${outlet.name}~${made.length}`, path: outlet.path, op, operands, output: [wireCount] });
        return wireCount++;
      };
      const original = outlet.output.map(() => wireCount++);
      const build = (formula: Formula, bit: number): Wire => {
        if (formula.op === "state") throw new Error("added state exists only in text");
        if (formula.op === "original") return original[bit];
        if (formula.op === "not") return add("not", [[build(formula.operand, bit)]]);
        if (formula.op !== "term")
          return add(
            formula.op,
            formula.operands.map((operand) => [build(operand, bit)]),
          );
        const { buses, value } = formula.term;
        return add("eq", [buses[copy], buses[copy].map((_, i) => Number((value >> BigInt(i)) & 1n))]);
      };
      const result: Component = { ...outlet, op: "buf", operands: [bits.map(build)] };
      const isKept = bits.flatMap(leavesOf).some(({ op }) => op === "original");
      replaced.set(outlet, [...made, ...(isKept ? [{ ...outlet, output: original }] : []), result]);
    });
  return { ...netlist, wireCount, components: netlist.components.flatMap((each) => replaced.get(each) ?? each) };
};
