// Tests that need the public data or an outside program skip where it is missing, but fail in CI.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { root } from "./cli.ts";

/** A path in the public test data. */
export const data = (...parts) => join(root, "../shared/data", ...parts);

const isThere = (need) =>
  need === "data"
    ? existsSync(data())
    : process.env.PATH.split(delimiter).some((folder) => existsSync(join(folder, need)));

/** Call it first in a test, with the test's context, and "data" or the names of programs. */
export const needs = (context, ...wanted) => {
  const missing = wanted.filter((need) => !isThere(need)).map((need) => (need === "data" ? "../shared/data" : need));
  if (missing.length === 0) return;
  if (process.env.CI) throw new Error(`CI must have ${missing.join(" and ")}`);
  context.skip(`needs ${missing.join(" and ")}`);
};
