// CirFix's buggy Verilog designs, as RTL-Repair's project files list them.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { diffArrays } from "diff";
import { data } from "./measure.ts";

const valuesOf = (text, key) => Array.from(text.matchAll(new RegExp(`^${key} = "(.*)"`, "gm")), ([, value]) => value);

/** Each bug with its name, its top module, and the paths of its two versions and of its tables. */
export const rtlBugs = () =>
  readdirSync(data("rtl-repair")).flatMap((project) => {
    const at = (file) => data("rtl-repair", project, file);
    const text = readFileSync(["no_tri_state.toml", "project.toml"].map(at).find(existsSync), "utf8");
    const [[top], tables] = [valuesOf(text, "toplevel"), valuesOf(text, "table").map(at)];
    return text
      .split("[[bugs]]")
      .slice(1)
      .map((entry) => {
        const [[name], [original], [buggy]] = ["name", "original", "buggy"].map((key) => valuesOf(entry, key));
        return { name: `${project}/${name}`, top, tables, original: at(original), buggy: at(buggy) };
      });
  });

const codeLines = (path) =>
  readFileSync(path, "utf8")
    .replaceAll(/\/\/.*|\/\*[^]*?\*\//g, (comment) => comment.replaceAll(/./g, ""))
    .split("\n")
    .map((text, i) => ({ line: i + 1, code: text.replaceAll(/\s/g, "") }))
    .filter(({ code }) => code !== "");

/** The lines of the buggy file whose code is new, and those on either side of a place where code is only missing. */
export const changedLines = ({ original, buggy }) => {
  const lines = codeLines(buggy);
  const changes = diffArrays(...[codeLines(original), lines].map((each) => each.map(({ code }) => code)));
  const [edited, beside] = [[], []];
  let at = 0;
  changes.forEach(({ added, removed, count }, i) => {
    if (added) edited.push(...lines.slice(at, at + count));
    if (removed && !changes[i + 1]?.added) beside.push(...lines.slice(Math.max(at - 1, 0), at + 1));
    if (!removed) at += count;
  });
  return { edited: edited.map(({ line }) => line), beside: beside.map(({ line }) => line) };
};
