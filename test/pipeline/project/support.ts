// A project of quick jobs, and ways to watch and compare its runs.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { onTestFinished, vi } from "vitest";
import { executable } from "../../support/cli.ts";

export const FILES = {
  "echo.psl": "vunit echo { parameter N = 1; input [N-1:0] a; output [N-1:0] b; assert always b == a; }",
  "oracle.psl": "vunit oracle { input a; output b; foresee: assert always (b <-> next a); }",
  "project.yaml": `jobs:
  - {name: echo, command: synth, spec: echo.psl, effort: low, sweep: {N: 1..2}}
  - {name: oracle, command: synth, spec: oracle.psl, fallback: false}
`,
};

export const until = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 20 });

/** Starts a program that lives no longer than the test, and gathers what it prints. */
export const background = (program, args, options = {}) => {
  const child = spawn(program, args, { stdio: ["ignore", "pipe", "pipe"], ...options });
  const running = { child, stdout: "", stderr: "", ended: once(child, "close").then(([code]) => code) };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (chunk) => (running[name] += chunk));
  onTestFinished(async () => {
    child.kill();
    await running.ended;
  });
  return running;
};

export const started = (...args) => background(process.execPath, [executable, ...args]);

/** The processes that a process has started. */
export const childrenOf = ({ pid }) =>
  readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").split(" ").filter(Boolean).map(Number);

/** Every file of a results folder, without what depends on the clock or on Slurm. */
export const contentsOf = (folder) => {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = entries.map(({ parentPath, name }) => relative(folder, join(parentPath, name)));
  const kept = paths.filter((path) => !/activity\.json$|^slurm/.test(path));
  const textOf = (path) => readFileSync(join(folder, path), "utf8").replaceAll(/"seconds": ?[\d.]+/g, "");
  return Object.fromEntries(kept.map((path) => [path, textOf(path)]));
};
