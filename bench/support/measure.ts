// Times whole processes, and prints tables. Benchmarks run in the project's folder.

import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

const folder = mkdtempSync(join(tmpdir(), "propsmith-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

/** A path for a file that goes when the benchmark ends. */
export const scratch = (name = "") => join(folder, name);

/** A path in the public test data. */
export const data = (...parts) => resolve("../shared/data", ...parts);

/** The path of a peer's program, from the environment. */
export const peer = (variable) => {
  if (process.env[variable]) return process.env[variable];
  console.error(`Set $${variable} to the path of the program to compare with.`);
  process.exit(2);
};

/** Runs a program under GNU time, for its wall time and its peak memory. After `limit` seconds it is stopped. */
export const measure = (program, args, limit = 3600) => {
  const command = ["-f", "%M", "-o", scratch("peak"), "timeout", limit, program, ...args].map(String);
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync("/usr/bin/time", command, {
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  const seconds = (performance.now() - start) / 1000;
  if (error) throw error;
  const megabytes = Math.round(Number(readFileSync(scratch("peak"), "utf8").trim().split("\n").at(-1)) / 1024);
  return { seconds, megabytes, code: status, stdout, stderr };
};

/** Measures the built command line, and adds its JSON report. */
export const propsmith = (...args) => {
  const run = measure(process.execPath, ["dist/cli.js", ...args, "--json"]);
  if (run.stdout === "") throw new Error(`propsmith ${args.join(" ")}: ${run.stderr}`);
  return { ...run, report: JSON.parse(run.stdout) };
};

const cell = (value) => {
  if (typeof value !== "number") return value ?? "";
  return value.toLocaleString(
    "en-US",
    Number.isInteger(value) || value >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 },
  );
};

/** Starts a Markdown table, and gives the function that prints a row of it. */
export const table = (...headings) => {
  const row = (...values) => console.log(`| ${values.map(cell).join(" | ")} |`);
  console.log();
  row(...headings);
  row(...headings.map(() => "---"));
  return row;
};
