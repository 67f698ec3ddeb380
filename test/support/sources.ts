// Models from text, for tests that do not go through the command line.

import { readFileSync } from "node:fs";
import { elaborate, rootsOf } from "../../src/psl/elaborate/file.ts";
import { parsePsl } from "../../src/psl/syntax/units.ts";

export const fileSource = (path) => ({ path, text: readFileSync(path, "utf8") });

/** The specification in a PSL text. */
export const specOf = (text, options = {}) => {
  const file = parsePsl([{ source: { path: "spec.psl", text }, start: 0, end: text.length }], options);
  return elaborate(file, rootsOf(file)[0], options);
};
