// The dashboard as an Ink program: a header, one or two panes, a help line, and at times a dialog over them.

import { Box, Text, useInput } from "ink";
import { type ReactElement, useEffect, useReducer, useState } from "react";
import type { Workbench } from "../pipeline/project/workbench.ts";
import { Footer, Header } from "./bars.tsx";
import type { Terminal } from "./commands.ts";
import { Dialog, helpOf, questionOf } from "./dialogs.tsx";
import { Colours, Frame } from "./frame.tsx";
import { keysOf } from "./keys.ts";
import { press } from "./press.ts";
import { screenOf, type Surroundings } from "./screen.ts";
import { Store } from "./state.ts";
import type { Size } from "./view.ts";

/** News of jobs is drawn this often at most. Keys are drawn at once. */
const NEWS_MILLISECONDS = 200;
const LEAST: Size = { width: 40, height: 12 };

export interface AppProps extends Size {
  readonly workbench: Workbench;
  readonly terminal: Terminal;
  readonly colours: boolean;
}

/** Draws again after a change of the state or of a job. Changes that come together cost one frame. */
const useRedraw = (store: Store, workbench: Workbench): void => {
  const [, redraw] = useReducer((frame: number) => frame + 1, 0);
  useEffect(() => {
    let timer: NodeJS.Timeout | undefined;
    const later = (): void => {
      timer = undefined;
      redraw();
    };
    const endings = [
      store.subscribe(redraw),
      workbench.board.subscribe(() => void (timer ??= setTimeout(later, NEWS_MILLISECONDS))),
      workbench.onProblem((text) => store.set({ notice: { text, bad: true } })),
      () => clearTimeout(timer),
    ];
    redraw();
    return () => endings.forEach((end) => end());
  }, [store, workbench]);
};

const Panes = (surroundings: Surroundings): ReactElement => {
  const { store, workbench, width, height } = surroundings;
  const [state, { panes, sections }] = [store.get(), screenOf(surroundings)];
  const help = state.help === undefined ? undefined : helpOf(sections, surroundings);
  const dialog = state.question ? questionOf(state.question, surroundings) : help;
  return (
    <Box flexDirection="column" width={width} height={height}>
      <Header workbench={workbench} width={width} />
      <Box>
        {panes.map((pane, i) => (
          <Frame key={i} {...pane} focused={pane.focused && !dialog} />
        ))}
      </Box>
      <Footer state={state} sections={sections} width={width} />
      {dialog && <Dialog pane={dialog} width={width} height={height} />}
    </Box>
  );
};

export const App = ({ workbench, terminal, colours, width, height }: AppProps): ReactElement => {
  const [store] = useState(() => new Store());
  const surroundings = {
    store,
    workbench,
    terminal,
    width: Math.max(width, LEAST.width),
    height: Math.max(height, LEAST.height),
  };
  useRedraw(store, workbench);
  useInput((input, key) => keysOf(input, key).forEach((name) => press(name, surroundings)));
  if (width < LEAST.width || height < LEAST.height)
    return <Text>{`The dashboard needs ${LEAST.width} columns and ${LEAST.height} lines. q quits.`}</Text>;
  return (
    <Colours value={colours}>
      <Panes {...surroundings} />
    </Colours>
  );
};
