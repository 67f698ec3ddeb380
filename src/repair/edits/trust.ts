// Keeps edits away from the parts of a design that the user vouches for.

import { partsOf } from "../../diagnosis/parts.ts";
import type { Design } from "../../model/design.ts";
import { type Change, holeOf } from "./change.ts";

/** Tells whether a change lies in a trusted instance, or would edit the text of a trusted component. */
export const trustIn = ({ netlist }: Design, trusted: readonly string[] = []): ((change: Change) => boolean) => {
  if (trusted.length === 0) return () => false;
  const suspects = new Set(partsOf(netlist, { trusted }).flatMap(({ components }) => components));
  const spans = netlist.components.flatMap((each) => (each.role !== "glue" && !suspects.has(each) && each.span) || []);
  return (change) =>
    holeOf(change).some(({ path }) => path.some((_, i) => trusted.includes(path.slice(0, i + 1).join(".")))) ||
    change
      .write(0n)
      .edits.some(({ span }) =>
        spans.some(
          ({ source, start, end }) => source.path === span.source.path && span.start <= end && start <= span.end,
        ),
      );
};
