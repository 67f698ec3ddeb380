// A change is one edit of the text together with what it does to the netlist, so that thousands can be tried without
// reading any text again.

import type { Bus, Component, Netlist, Op } from "../../model/netlist.ts";
import type { Edit } from "../../model/patch.ts";
import * as Word from "../../model/word.ts";
import type { Candidate } from "../candidate.ts";

/** The components of one place in the text: one for each instance, and for each turn of a loop. */
export type Hole = readonly Component[];

/** What new logic is built from. Its words are wires or literals, which agree on the constants. */
export interface Kit {
  readonly component: Component;
  /** What the component computes as it stands. */
  readonly own: Word.Word;
  /** The constant that the search has chosen. */
  readonly constant: Word.Word;
  read(bus: Bus): Word.Word;
  gate(op: Op, operands: readonly Word.Word[], width: number): Word.Word;
  /** True in the first cycle alone. */
  first(): Word.Word;
}

/** A hole's new value. It is cut or padded to the hole's width. */
export type Logic = (kit: Kit) => Word.Word;

/** A constant that the search is free to choose. */
export interface Blank {
  readonly width: number;
  /** The value that it should stay close to. */
  readonly near: bigint;
  /** The values worth trying one by one. */
  readonly guesses: readonly bigint[];
  /** What a value adds to the change's cost. */
  costOf(value: bigint): number;
}

export interface OrderedEdit extends Edit {
  /** Among insertions at one place, lower ones come first. Equal edits of several changes are made once. */
  readonly order?: number;
}

export interface Wording {
  readonly title: string;
  readonly edits: readonly OrderedEdit[];
}

export interface Change {
  readonly cost: number;
  /** Two changes that share their first hole exclude each other. */
  readonly drives: readonly (readonly [Hole, Logic])[];
  readonly blank?: Blank;
  write(value: bigint): Wording;
}

/** A change with its blank filled in. */
export interface Choice {
  readonly change: Change;
  readonly value: bigint;
}

export const changeAt = (hole: Hole, cost: number, logic: Logic, wording: () => Wording): Change => ({
  cost,
  drives: [[hole, logic]],
  write: wording,
});

export const holeOf = ({ drives }: Change): Hole => drives[0][0];

export const choicesOf = (change: Change): Choice[] =>
  (change.blank?.guesses ?? [0n]).map((value) => ({ change, value }));

export const costOf = (...choices: readonly Choice[]): number =>
  choices.reduce((sum, { change, value }) => sum + change.cost + (change.blank?.costOf(value) ?? 0), 0);

/** The netlist with some choices made. It may have a combinational loop. */
export const changed = (netlist: Netlist, choices: readonly Choice[]): Netlist => {
  let { wireCount } = netlist;
  const fresh = (width: number): Bus => Array.from({ length: width }, () => wireCount++);
  const [added, moved] = [[] as Component[], new Map<Component, Component>()];
  const add = (op: Op, operands: readonly Bus[], output: Bus, more: Partial<Component> = {}): Bus => {
    added.push({ name: `edit ${added.length}`, path: [], role: "glue", op, operands, output, ...more });
    return output;
  };
  for (const { change, value } of choices)
    for (const [hole, logic] of change.drives)
      for (const component of hole.filter((each) => !moved.has(each))) {
        const own = fresh(component.output.length);
        const result = logic({
          component,
          own,
          constant: Word.of(value, change.blank?.width ?? 1),
          read: (bus) => bus,
          gate: (op, operands, width) => add(op, operands, fresh(width), { signed: component.signed }),
          first: () => add("register", [[0]], fresh(1), { init: [true] }),
        });
        moved.set(component, { ...component, output: own });
        add("buf", [Word.resize(result, own.length)], component.output);
      }
  const components = [...netlist.components.map((component) => moved.get(component) ?? component), ...added];
  return { ...netlist, wireCount, components };
};

const byPlace = (a: OrderedEdit, b: OrderedEdit): number =>
  a.span.source.path.localeCompare(b.span.source.path) ||
  a.span.start - b.span.start ||
  a.span.end - b.span.end ||
  (a.order ?? 0) - (b.order ?? 0);

/** The edits of some wordings as one patch, unless they get in each other's way. */
export const candidateOf = (wordings: readonly Wording[], cost: number): Candidate | undefined => {
  const keyOf = ({ span, text, order }: OrderedEdit): string => [span.source.path, span.start, order, text].join("\0");
  const edits = [...new Map(wordings.flatMap((each) => each.edits).map((edit) => [keyOf(edit), edit])).values()];
  edits.sort(byPlace);
  const overlaps = edits.some(
    ({ span }, i) => i > 0 && span.source.path === edits[i - 1].span.source.path && span.start < edits[i - 1].span.end,
  );
  const inOrder = wordings.toSorted((a, b) => byPlace(a.edits[0], b.edits[0]));
  return overlaps ? undefined : { title: inOrder.map(({ title }) => title).join("; "), edits, cost };
};
