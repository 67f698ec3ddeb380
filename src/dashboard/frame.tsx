// Lines in a frame, with a title on its upper edge, a status on its lower edge and a scroll bar on its right one.

import { Box, Text } from "ink";
import { createContext, memo, type ReactElement, useContext } from "react";
import type { Pane } from "./screen.ts";
import { fit, type Line, slice, span, widthOf } from "./text.ts";
import { paint, type Tone } from "./theme.ts";
import { range, type Rows } from "./view.ts";

export const Colours = createContext(true);

/** Ink measures only the lines whose text has changed. */
const Painted = memo(({ text }: { text: string }) => <Text wrap="truncate">{text}</Text>);

export const Row = ({ line }: { line: Line }): ReactElement => <Painted text={paint(line, useContext(Colours))} />;

/** The lines of the right edge that the scroll bar's thumb covers. */
const thumbOf = (rows: Rows | undefined, length: number): number[] => {
  if (!rows || rows.count <= rows.shown) return [];
  const size = Math.max(Math.floor((length * rows.shown) / rows.count), 1);
  const start = Math.round(((length - size) * rows.top) / (rows.count - rows.shown));
  return range(start, start + size);
};

export const Frame = ({ title, page, focused, width, height }: Pane): ReactElement => {
  const tone: Tone = focused ? "accent" : "dim";
  const rule = (columns: number): string => "─".repeat(Math.max(columns, 0));
  const heading = slice(title, 0, width - 4);
  const status = page.status ? slice([span(` ${page.status} `, "dim")], 0, width - 4) : [];
  const thumb = thumbOf(page.rows, height - 2);
  const lines = [
    [span("╭─", tone), ...heading, span(`${rule(width - 3 - widthOf(heading))}╮`, tone)],
    ...range(0, height - 2).map((y) => [
      span("│", tone),
      ...fit(page.lines[y] ?? [], width - 2),
      span(thumb.includes(y) ? "┃" : "│", tone),
    ]),
    [span(`╰${rule(width - 3 - widthOf(status))}`, tone), ...status, span("─╯", tone)],
  ];
  return (
    <Box flexDirection="column" width={width} height={height} flexShrink={0}>
      {lines.map((line, y) => (
        <Row key={y} line={line} />
      ))}
    </Box>
  );
};
