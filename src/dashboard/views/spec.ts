// The specification, with the rules to blame marked: an unrealizable core, or the properties that fail.

import { movement, rotation } from "../keys.ts";
import { listing } from "../listing.ts";
import { clamp, type Line, span, spread } from "../text.ts";
import type { View } from "../view.ts";

export const spec: View = {
  title: "Spec",
  lack: "There is no specification to show for this job.",
  has: ({ exhibits }) => exhibits.spec !== undefined,
  page: ({ subject: { exhibits }, place, width, height, go }) => {
    const { rules: marks, sources } = exhibits;
    const item = clamp(place.item ?? 0, 0, marks.length - 1);
    const chosen = marks.at(item);
    const file = chosen?.file ?? exhibits.spec!;
    const title: Line = chosen ? [span(chosen.name, "bad", "strong"), span(` ${chosen.note}`)] : [span(file, "strong")];
    const heading = [spread(title, [span(chosen ? ` ${item + 1} of ${marks.length}` : "", "dim")], width), []];

    const room = height - heading.length;
    const text = sources[file] ?? "";
    const { texts, lines, top, last } = listing({ file, text, marks, chosen, top: place.row, width, height: room });
    return {
      lines: [...heading, ...lines],
      keys: [
        ...rotation(item, marks.length, "rule", (next) => go({ item: next, row: undefined })),
        ...movement(top, last, Math.ceil(room / 2), "scroll", (row) => go({ row })),
      ],
      rows: {
        count: texts.length,
        current: place.row ?? top,
        top,
        shown: texts.length - last,
        textAt: (row) => texts[row],
      },
      status: file,
    };
  },
};
