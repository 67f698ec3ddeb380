// Mends the kind of an assignment where a simulator would not do what synthesis makes of it. The logic stays the same.

import { targetsOf } from "../../../formats/verilog/marking.ts";
import type { Always, Assignment, Item, Module } from "../../../formats/verilog/tree.ts";
import { reachable } from "../../../model/graph.ts";
import { textOf } from "../../../model/source.ts";
import type { Wording } from "../change.ts";
import { quoted } from "../wording.ts";
import {
  assignmentsOf,
  isClocked,
  mayFollow,
  namesIn,
  readBy,
  readWithin,
  statementsOf,
  variablesOf,
} from "./syntax.ts";

type Kind = "=" | "<=";

export const assignmentsTo = ({ body }: Always, name: string, kind: Kind): Assignment[] =>
  assignmentsOf(body).filter(({ target, operator }) => operator.text === kind && targetsOf(target).includes(name));

/** Turns the assignments to some variables into the given kind. */
export const turning = (process: Always, names: readonly string[], kind: Kind): Wording => {
  const assignments = new Set(names.flatMap((name) => assignmentsTo(process, name, kind === "=" ? "<=" : "=")));
  return {
    title: `assign ${names.map(quoted).join(", ")} with \`${kind}\``,
    edits: Array.from(assignments, ({ operator }) => ({ span: operator.span, text: kind })),
  };
};

/** Whether a process can read a variable after it has assigned it in one way. Only then does the way change the logic. */
export const readsBack = (process: Always, name: string, kind: Kind): boolean =>
  assignmentsTo(process, name, kind).some((assignment) =>
    statementsOf(process.body).some(
      (reader) => readBy(reader).includes(name) && mayFollow(reader, assignment, process.body),
    ),
  );

/** A simulator lets `x <= a; x = b;` end with `a`, and synthesis with `b`. */
const isOvertaken = (process: Always, name: string): boolean =>
  assignmentsTo(process, name, "<=").some((first) =>
    assignmentsTo(process, name, "=").some((second) => mayFollow(second, first, process.body)),
  );

/** The signals that an item makes of one within a cycle. */
const derivedBy = (item: Item, name: string): Iterable<string> => {
  if (item.kind === "assignment") return namesIn(item.value).includes(name) ? targetsOf(item.target) : [];
  if (item.kind === "declaration")
    return item.names.flatMap((each) => (each.value && namesIn(each.value).includes(name) ? [each.name.text] : []));
  return item.kind === "always" && !isClocked(item) && readWithin(item.body).has(name) ? variablesOf(item.body) : [];
};

/** Whether another process may sample a variable at the very edge at which this one assigns it. */
const isRaced = (process: Always, name: string, { items }: Module, isTop: boolean): boolean => {
  const derived = reachable([name], (each) => items.flatMap((item) => [...derivedBy(item, each)]));
  const sampledBy = (item: Item): Iterable<string> => {
    if (item.kind === "always") return item !== process && isClocked(item) ? readWithin(item.body) : [];
    if (item.kind === "instances")
      return item.instances.flatMap(({ connections }) => connections.flatMap(({ value }) => namesIn(value)));
    return item.kind === "declaration" && item.keyword.text === "output" && !isTop
      ? item.names.map((each) => each.name.text)
      : [];
  };
  return items.some((item) => [...sampledBy(item)].some((each) => derived.has(each)));
};

/** `x = #1 y` holds up the rest of its process. */
const isDelayed = ({ operator, value }: Assignment): boolean =>
  textOf({ ...operator.span, end: value.span.start }).includes("#");

const clockedMends = (process: Always, module: Module, isTop: boolean): string[] =>
  [...variablesOf(process.body)].filter((name) => {
    const blocking = assignmentsTo(process, name, "=");
    if (blocking.length === 0 || module.counters.has(name) || readsBack(process, name, "=")) return false;
    return blocking.some(isDelayed) || isOvertaken(process, name) || isRaced(process, name, module, isTop);
  });

/** Without a clock, a process that reads back what it assigned with `<=` gets the old value, unless it wakes again. */
const combinationalMends = (process: Always): string[] =>
  [...variablesOf(process.body)].filter((name) => {
    const wakes = process.events.length === 0 || process.events.some(({ signal }) => namesIn(signal).includes(name));
    const feedsItself = assignmentsTo(process, name, "<=").some(({ value }) => namesIn(value).includes(name));
    return isOvertaken(process, name) || ((!wakes || feedsItself) && readsBack(process, name, "<="));
  });

export const raceMends = (process: Always, module: Module, isTop: boolean): Wording[] => {
  const names = isClocked(process) ? clockedMends(process, module, isTop) : combinationalMends(process);
  return names.length === 0 ? [] : [turning(process, names, isClocked(process) ? "<=" : "=")];
};
