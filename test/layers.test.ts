import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { expect, test } from "vitest";
import { root } from "./support/cli.ts";

const ROWS = [
  ["bdd", "sat", "hitting-sets"],
  ["model"],
  ["psl", "formats", "game"],
  ["synthesis", "verification", "diagnosis", "testing"],
  ["repair", "explain"],
  ["pipeline"],
  ["cli", "dashboard", "index.ts"],
];
/** Within a row, only these may import each other. */
const SIDEWAYS = ["hitting-sets > sat", "cli > dashboard"];

const src = join(root, "src");
const files = readdirSync(src, { recursive: true }).filter((path) => /\.tsx?$/.test(path));
const folderOf = (path) => path.split(sep)[0];
const rowOf = (path) => ROWS.findIndex((row) => row.includes(folderOf(path)));
const importsOf = (path) =>
  Array.from(
    readFileSync(join(src, path), "utf8").matchAll(/(?:from |import\(?\s*)["`](\.[^"`]+)["`]/g),
    ([, target]) => relative(src, join(src, dirname(path), target)),
  );

test("every folder of src has a row", () => {
  expect(files.filter((path) => rowOf(path) < 0)).toEqual([]);
});

test("a folder imports only from the rows below its own", () => {
  const allowed = (from, to) =>
    folderOf(from) === folderOf(to) ||
    rowOf(to) < rowOf(from) ||
    SIDEWAYS.includes(`${folderOf(from)} > ${folderOf(to)}`);
  const edges = files.flatMap((from) => importsOf(from).map((to) => [from, to]));
  expect(edges.length).toBeGreaterThan(100);
  expect(edges.filter(([from, to]) => !allowed(from, to))).toEqual([]);
});
