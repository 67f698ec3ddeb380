import { expect, test } from "vitest";
import { childrenOf } from "../pipeline/project/support.ts";
import { executable, propsmith, report, scratch } from "../support/cli.ts";
import { needs } from "../support/needs.ts";
import { terminalWith } from "../support/terminal.ts";
import { savedResults } from "./support.tsx";

const JOBS = [{ name: "good" }, { name: "bad", verdict: "fails", summary: "safe fails in cycle 3" }];

const inTerminal = async (variables) => {
  const command = `${variables} '${process.execPath}' '${executable}' dashboard '${savedResults(JOBS)}'`;
  const { tmux, shows } = terminalWith(`${command}; echo code $?; stty -a | grep -o '.icanon'`);
  await shows(/1 of 2/);
  return { tmux, shows, modes: () => tmux("display", "-p", "#{alternate_on} #{cursor_flag} #{wrap_flag}").trim() };
};

test("in a terminal it follows a resize, and q gives the terminal back", async (context) => {
  needs(context, "tmux");
  const { tmux, shows, modes } = await inTerminal("");
  expect(modes()).toBe("1 0 0");
  expect(tmux("capture-pane", "-p", "-e")).toContain("\u001B[31m");
  tmux("resize-window", "-x", 160, "-y", 50, ";", "send-keys", "j");
  await shows(/╭─ Jobs ─+╮╭─ 1 Summary[^]*safe fails in cycle 3(.*\n){44}╰─+ 2 of 2/);
  tmux("send-keys", "q");
  await shows(/code 0\n icanon/);
  expect(modes()).toBe("0 1 1");
});

test("NO_COLOR leaves no colour, and a signal gives the terminal back", async (context) => {
  needs(context, "tmux");
  const { tmux, shows, modes } = await inTerminal("NO_COLOR=1 CI=true");
  expect(tmux("capture-pane", "-p", "-e")).not.toMatch(/\[3[0-8][;m]/);
  process.kill(childrenOf({ pid: Number(tmux("display", "-p", "#{pane_pid}")) })[0], "SIGTERM");
  await shows(/code 130\n icanon/);
  expect(modes()).toBe("0 1 1");
});

test("piped, it prints a plain table or JSON", () => {
  const results = savedResults(JOBS);
  const table = "✓ good  holds\n✗ bad   fails  safe fails in cycle 3\n";
  expect(propsmith("dashboard", results)).toMatchObject({ code: 1, stdout: expect.stringContaining(table) });
  expect(report("dashboard", results).jobs).toMatchObject(JOBS);
  expect(propsmith("dashboard", scratch()())).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("project.yaml"),
  });
});
