// A fault tree as text, with a section for each module. A claim that is explained elsewhere is only named.

import type { FaultNodeReport, FaultTreeReport } from "../../pipeline/fault-tree-report.ts";
import { styled } from "../terminal.ts";

/** A branch that is deeper goes on from the margin. */
const MAX_DEPTH = 16;

const reasonsOf = ({ suspect, needs, causes }: FaultNodeReport): string => {
  const own = suspect === undefined ? [] : [`${styled("red", suspect)} is faulty`];
  const others = causes.length > 1 ? `${needs} of` : "because";
  if (causes.length === 0) return own[0] ?? "no suspect explains it";
  return own.length === 0 ? others : `${own[0]}, or${causes.length > 1 ? ` ${others}` : ""}`;
};

export const faultTreeLines = ({ test, roots, nodes }: FaultTreeReport): string[] => {
  const { cycle: last } = nodes[roots[0]];
  const claimOf = ({ net, value, cycle }: FaultNodeReport): string =>
    `${net} = ${value}${cycle === last ? "" : ` in cycle ${cycle}`}`;
  const sections = new Map<string, string[]>();
  /** The nodes that start at the margin, and those that have been explained. */
  const [entries, shown] = [new Set(roots), new Set<number>()];

  const branchOf = (index: number, depth: number): string[] => {
    const node = nodes[index];
    shown.add(index);
    const causeLines = (cause: number): string[] => {
      const { module, causes } = nodes[cause];
      const isApart = module !== node.module || (causes.length > 0 && (depth >= MAX_DEPTH || entries.has(cause)));
      if (!isApart && (causes.length === 0 || !shown.has(cause))) return branchOf(cause, depth + 1);
      if (!shown.has(cause)) entries.add(cause);
      const where = module !== node.module ? module : shown.has(cause) ? "above" : "below";
      return [`${claimOf(nodes[cause])} ${styled("dim", `(see ${where})`)}`];
    };
    const below = node.causes.flatMap((cause, i) => {
      const [first, rest] = i < node.causes.length - 1 ? ["├─ ", "│  "] : ["└─ ", "   "];
      return causeLines(cause).map((line, row) => `${row === 0 ? first : rest}${line}`);
    });
    return [`${claimOf(node)}: ${reasonsOf(node)}`, ...below];
  };

  for (const entry of entries) {
    const { module } = nodes[entry];
    sections.set(module, [...(sections.get(module) ?? []), ...branchOf(entry, 0)]);
  }
  return [
    styled("bold", `why ${test} fails in cycle ${last}`),
    ...[...sections].flatMap(([module, lines]) => [`in ${module}:`, ...lines.map((line) => `  ${line}`)]),
  ];
};
