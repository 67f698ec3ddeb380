// Shows the dashboard until the user leaves, and gives the terminal back however that happens.

import type { Writable } from "node:stream";
import * as Effect from "effect/Effect";
import { render } from "ink";
import type { ReactElement } from "react";
import type { Workbench } from "../pipeline/project/workbench.ts";
import { App } from "./app.tsx";
import type { Terminal } from "./commands.ts";
import { FullScreen } from "./full-screen.ts";

interface Showing {
  /** Settles when the user quits, or when drawing fails. */
  readonly ended: Promise<unknown>;
  close(): void;
}

/** Ink ends the process on these if nobody else listens, which would leave the run no time to put its files in order. */
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];
const keepAlive = (): void => {};

const open = (workbench: Workbench): Showing => {
  const { stdin, stdout } = process;
  const screen = new FullScreen(stdout);
  const terminal: Terminal = {
    quit: () => ink.unmount(),
    suspend: () => {
      screen.leave();
      stdin.setRawMode(false);
      // The whole group stops, as on any Ctrl-Z, and this call returns when it goes on.
      process.kill(0, "SIGTSTP");
      stdin.setRawMode(true);
      screen.enter();
    },
  };
  const app = (): ReactElement => (
    <App
      workbench={workbench}
      terminal={terminal}
      colours={stdout.hasColors()}
      width={screen.columns}
      height={screen.rows}
    />
  );
  const resize = (): void => {
    ink.rerender(app());
    screen.enter();
  };

  process.on("exit", screen.leave).on("uncaughtExceptionMonitor", screen.leave);
  for (const signal of SIGNALS) process.on(signal, keepAlive);
  stdout.on("resize", resize);
  const ink = render(app(), {
    stdout: screen as Writable as NodeJS.WriteStream,
    debug: true,
    exitOnCtrlC: false,
    patchConsole: false,
  });
  screen.enter();
  return {
    ended: ink.waitUntilExit(),
    close: () => {
      stdout.off("resize", resize);
      ink.unmount();
      screen.leave();
      // A signal that has led here is yet to reach Ink.
      setImmediate(() => SIGNALS.forEach((signal) => process.off(signal, keepAlive)));
    },
  };
};

export const showDashboard = (workbench: Workbench): Effect.Effect<void> =>
  Effect.acquireUseRelease(
    Effect.sync(() => open(workbench)),
    ({ ended }) => Effect.asVoid(Effect.promise(() => ended)),
    ({ close }) => Effect.sync(close),
  );
