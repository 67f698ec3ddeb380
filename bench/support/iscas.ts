// The ISCAS circuits as text.

import { readFileSync } from "node:fs";

/** The published s400 has two dead gates that read a net which nothing drives. Such a net is declared as an input. */
export const benchText = (path) => {
  const text = readFileSync(path, "utf8");
  const found = (pattern) => Array.from(text.matchAll(pattern), ([, names]) => names.split(/\s*,\s*/)).flat();
  const driven = new Set([...found(/^([^#\s]+)\s*=/gm), ...found(/^INPUT\((.*)\)/gm)]);
  const undriven = new Set(found(/^[^#\n]*=\s*\w+\((.*)\)/gm).filter((net) => !driven.has(net)));
  return [...Array.from(undriven, (net) => `INPUT(${net})`), text].join("\n");
};
