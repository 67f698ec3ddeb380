// What lies over the panes: the `?` page, and questions.

import { Box } from "ink";
import type { ReactElement } from "react";
import { Frame } from "./frame.tsx";
import { labelOf } from "./keys.ts";
import type { Pane, Section, Surroundings } from "./screen.ts";
import type { Question } from "./state.ts";
import { fit, gap, type Line, span, widthOf, wrap } from "./text.ts";
import { scrolling, type Size } from "./view.ts";

const QUESTION_WIDTH = 66;

export const helpOf = (sections: readonly Section[], { store, ...screen }: Surroundings): Pane => {
  const labelWidth = Math.max(...sections.flatMap(({ keys }) => keys.map((binding) => labelOf(binding).length)));
  const lines = sections.flatMap(({ title, keys }, i): Line[] => [
    ...(i > 0 ? [[]] : []),
    [span(` ${title}`, "strong")],
    ...keys.map((binding) => [gap(3), ...fit([span(labelOf(binding), "accent")], labelWidth + 2), span(binding.help)]),
  ]);
  const [width, height] = [
    Math.min(Math.max(...lines.map(widthOf)) + 4, screen.width),
    Math.min(lines.length + 2, screen.height - 2),
  ];
  const scene = {
    place: { row: store.get().help },
    height: height - 2,
    go: ({ row }: { row?: number }) => store.set({ help: row }),
  };
  return {
    title: [span(" Keys ", "strong")],
    page: scrolling(scene, lines.length, (row) => lines[row]),
    focused: true,
    width,
    height,
  };
};

export const questionOf = ({ title, lines }: Question, screen: Size): Pane => {
  const width = Math.min(QUESTION_WIDTH, screen.width);
  const choices = [span("y", "accent", "strong"), span(" yes    "), span("n", "accent", "strong"), span(" no")];
  const body = [[], ...lines.flatMap((text) => wrap([span(text)], width - 6)), [], choices, []];
  const page = { lines: body.map((line) => [gap(2), ...line]), keys: [] };
  return {
    title: [span(` ${title} `, "strong")],
    page,
    focused: true,
    width,
    height: Math.min(body.length + 2, screen.height),
  };
};

export const Dialog = ({ pane, width, height }: Size & { pane: Pane }): ReactElement => (
  <Box
    position="absolute"
    marginLeft={Math.floor((width - pane.width) / 2)}
    marginTop={Math.floor((height - pane.height) / 2)}
  >
    <Frame {...pane} />
  </Box>
);
