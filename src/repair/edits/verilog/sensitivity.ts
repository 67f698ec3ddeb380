// Mends the lists of events that processes wait for. Synthesis ignores most of such a list, but a simulator does not.

import { CLOCK_NAME } from "../../../formats/traces/recording.ts";
import { targetsOf } from "../../../formats/verilog/marking.ts";
import type { Always, Module } from "../../../formats/verilog/tree.ts";
import { isActiveLow } from "../../../model/reset.ts";
import { textOf } from "../../../model/source.ts";
import type { OrderedEdit, Wording } from "../change.ts";
import { insertion, quoted, replacing } from "../wording.ts";
import { withBlanks } from "./layout.ts";
import { bare, isClocked, levelTestedBy, processesOf, readWithin, splitAtResets, variablesOf } from "./syntax.ts";

type Event = Always["events"][number];

const nameOf = ({ signal }: Event): string => targetsOf(signal)[0];

const edgeFor = (high: boolean): string => (high ? "posedge" : "negedge");

/** The edits that make a combinational process with a list wake for some more signals. */
export const waking = (process: Always | undefined, names: readonly string[]): OrderedEdit[] => {
  if (!process || process.events.length === 0 || isClocked(process)) return [];
  const { events, sensitivity, body } = process;
  const [listed, last] = [new Set(events.map(nameOf)), events.at(-1)!.signal.span];
  const missing = [...new Set(names)].filter((name) => !listed.has(name) && !variablesOf(body).has(name));
  if (missing.length > 0 && !textOf(sensitivity!).endsWith(")")) return [{ span: sensitivity!, text: "@(*)" }];
  return missing.map((name) =>
    insertion(last, last.end, `${textOf(sensitivity!).includes(",") ? "," : " or"} ${name}`),
  );
};

/** The signals that a module declares, each with whether it is an array. */
const signalsOf = ({ items, constants, counters }: Module): Map<string, boolean> =>
  new Map(
    items
      .flatMap((item) => (item.kind === "declaration" ? item.names : []))
      .filter(({ name }) => !constants.has(name.text) && !counters.has(name.text))
      .map(({ name: { text, span } }) => [text, /^\s*\[/.test(span.source.text.slice(span.end, span.end + 40))]),
  );

const completed = (process: Always, module: Module): Wording[] => {
  const signals = signalsOf(module);
  const missing = [...readWithin(process.body)].filter(
    (name) => signals.has(name) && waking(process, [name]).length > 0,
  );
  if (missing.length === 0) return [];
  // A list cannot name an array.
  if (missing.some((name) => signals.get(name))) return [replacing(process.sensitivity!, "@(*)")];
  return [{ title: `add ${missing.map(quoted).join(", ")} to the sensitivity list`, edits: waking(process, missing) }];
};

/** The edges of a signal that the module's other processes wait for. */
const edgesElsewhere = (name: string, process: Always, module: Module): string[] =>
  processesOf(module)
    .flatMap((other) => (other === process ? [] : other.events))
    .flatMap((event) => (event.edge && nameOf(event) === name ? [event.edge.text] : []));

const withEdge = (event: Event, edge: string): Wording => ({
  title: `wait for the ${edge === "posedge" ? "rising" : "falling"} edge of ${quoted(event.signal.span)}`,
  edits: [
    event.edge
      ? { span: event.edge.span, text: edge }
      : insertion(event.signal.span, event.signal.span.start, `${edge} `),
  ],
});

/** A reset whose edge and test disagree is mended on the side that the other processes, or else its name, speak against. */
const resetMends = (process: Always, module: Module): Wording[] => {
  const test = bare(process.body);
  const level = test.kind === "if" ? levelTestedBy(test.condition) : undefined;
  const event = process.events.find((each) => nameOf(each) === level?.name);
  if (test.kind !== "if" || !level || !event || event.edge?.text === edgeFor(level.high)) return [];
  const [usual = edgeFor(!isActiveLow(level.name))] = edgesElsewhere(level.name, process, module);
  if (event.edge?.text !== usual) return [withEdge(event, edgeFor(level.high))];
  return [replacing(test.condition.span, `${level.high ? "!" : ""}${level.name}`)];
};

const clockMends = (process: Always, clock: Event, module: Module): Wording[] => {
  const others = edgesElsewhere(nameOf(clock), process, module);
  const [usual = "posedge"] = others;
  // One process against one other is a tie, which the rising edge wins.
  const isOdd = others.every((edge) => edge === usual) && others.length >= (usual === "posedge" ? 1 : 2);
  const mend = !clock.edge || (isOdd && clock.edge.text !== usual) ? [withEdge(clock, usual)] : [];
  return [...mend, ...resetMends(process, module)];
};

/** A process that waits for edges of its own operands, and for no clock, was meant to be combinational. */
const withoutEdges = (process: Always, module: Module): Wording[] => {
  const events = process.events.map(({ signal }) => ({ signal }));
  const edits = process.events.flatMap(({ edge }) => (edge ? [{ span: withBlanks(edge.span), text: "" }] : []));
  return [{ title: "wait for every change, not for edges", edits }, ...completed({ ...process, events }, module)];
};

export const sensitivityMends = (process: Always, module: Module): Wording[] => {
  const unread = process.events.filter((event) => !readWithin(process.body).has(nameOf(event)));
  const isClock = (event: Event): boolean =>
    CLOCK_NAME.test(nameOf(event)) || edgesElsewhere(nameOf(event), process, module).length > 0;
  const clock = unread.find(({ edge }) => edge) ?? unread.find(isClock);
  if (clock && process.events.length <= 3) return clockMends(process, clock, module);
  if (!isClocked(process)) return completed(process, module);
  const hasClock =
    process.events.some((event) => CLOCK_NAME.test(nameOf(event))) || splitAtResets(process).resets.length > 0;
  return clock || hasClock ? [] : withoutEdges(process, module);
};
