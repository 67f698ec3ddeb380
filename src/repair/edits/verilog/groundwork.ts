// The edits that the text alone shows the need for. They come before the design is read, since some make it readable.

import type { Module } from "../../../formats/verilog/tree.ts";
import { reachable } from "../../../model/graph.ts";
import type { Candidate } from "../../candidate.ts";
import { candidateOf, type Wording } from "../change.ts";
import { replacing } from "../wording.ts";
import { raceMends } from "./races.ts";
import { sensitivityMends } from "./sensitivity.ts";
import { isClocked, processesOf } from "./syntax.ts";
import { portMends } from "./widths.ts";

const typesIn = ({ items }: Module): string[] =>
  items.flatMap((item) => (item.kind === "instances" ? [item.type.text] : []));

const mendsIn = (module: Module, isTop: boolean): Wording[] => [
  ...module.items.flatMap((item) =>
    item.kind === "assignment" && item.operator.text === "<=" ? [replacing(item.operator.span, "=")] : [],
  ),
  ...processesOf(module).flatMap((process) => {
    const mends = sensitivityMends(process, module);
    // Which kind of assignment is right depends on whether there is a clock, so that must not be in doubt.
    const changesKind = mends.some(
      ({ title }) => title.startsWith("wait") && (!isClocked(process) || !title.includes("`")),
    );
    return [...mends, ...(changesKind ? [] : raceMends(process, module, isTop))];
  }),
];

export interface GroundworkOptions {
  readonly top?: string;
  /** The modules of trusted instances stay as they are. */
  readonly trusted?: readonly string[];
  /** The bits that the evidence has for a port. */
  readonly widthSeen: (port: string) => number;
}

export const groundworkOf = (
  modules: ReadonlyMap<string, Module>,
  { top, trusted = [], widthSeen }: GroundworkOptions,
): Candidate | undefined => {
  const instantiated = new Set([...modules.values()].flatMap(typesIn));
  const tops = [...modules].flatMap(([name, module]) =>
    (top ? name === top : !instantiated.has(name)) ? [module] : [],
  );
  const below = (roots: readonly Module[]): Set<Module> =>
    reachable(roots, (module) => typesIn(module).flatMap((type) => modules.get(type) ?? []));
  const childrenNamed = (parents: readonly Module[], name: string): Module[] =>
    parents
      .flatMap(({ items }) => items.filter((item) => item.kind === "instances"))
      .filter(({ instances }) => instances.some((instance) => instance.name?.text === name))
      .flatMap(({ type }) => modules.get(type.text) ?? []);
  const kept = below(trusted.flatMap((path) => path.split(".").reduce(childrenNamed, tops)));
  const used = [...below(tops)].filter((module) => !kept.has(module));
  const mends = [
    ...used.flatMap((module) => mendsIn(module, tops.includes(module))),
    ...tops.flatMap((module) => portMends(module, widthSeen)),
  ];
  return mends.length === 0 ? undefined : candidateOf(mends, mends.length);
};
