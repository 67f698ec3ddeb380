// Runs the built command line as a user would.

import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const executable = join(root, "dist/cli.js");

/** Runs a program to its end, by default in the project's folder. */
export const execute = (program, args, options = {}) => {
  const { status, stdout, stderr, error } = spawnSync(program, args.map(String), {
    cwd: root,
    encoding: "utf8",
    maxBuffer: 2 ** 30,
    ...options,
  });
  if (error) throw error;
  return { code: status, stdout, stderr };
};

export const propsmith = (...args) => execute(process.execPath, [executable, ...args]);

/** The fields of the JSON report, with the exit code as `code`. */
export const report = (...args) => {
  const { code, stdout, stderr } = propsmith(...args, "--json");
  if (stdout === "") throw new Error(`no report, exit code ${code}: ${stderr}`);
  return { ...JSON.parse(stdout), code };
};

/** Makes a folder that lives as long as the test and holds some files. Gives a function from names to paths in it. */
export const scratch = (files = {}) => {
  const folder = mkdtempSync(join(tmpdir(), "propsmith-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const at = (name = "") => join(folder, name);
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(at(name)), { recursive: true });
    writeFileSync(at(name), contents);
  }
  return at;
};
