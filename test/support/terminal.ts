// A real terminal for a test: a tmux server of its own, which ends with the test.

import { expect, onTestFinished } from "vitest";
import { execute, root, scratch } from "./cli.ts";

/** Types a command into a new shell of 80 by 24. */
export const terminalWith = (command, { shell = "sh", cwd = root, variables = {} } = {}) => {
  const socket = scratch()("tmux");
  const env = { ...process.env, NO_COLOR: undefined, FORCE_COLOR: undefined, CI: undefined, ...variables };
  const tmux = (...args) => execute("tmux", ["-u", "-f", "/dev/null", "-S", socket, ...args], { env }).stdout;
  tmux("new-session", "-d", "-x", 80, "-y", 24, "-c", cwd, shell);
  onTestFinished(() => tmux("kill-server"));
  tmux("send-keys", command, "Enter");
  const screen = () => tmux("capture-pane", "-p");
  return { tmux, shows: (text) => expect.poll(screen, { timeout: 60_000, interval: 100 }).toMatch(text) };
};
