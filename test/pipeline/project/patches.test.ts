import { chmodSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createTwoFilesPatch } from "diff";
import { expect, test } from "vitest";
import { carryOut, editsOf, reversed } from "../../../src/pipeline/project/patches.ts";
import { scratch } from "../../support/cli.ts";

const BEFORE = "// Größe\r\nassign y = a & b;\r\n";
const AFTER = BEFORE.replace("&", "|");
const DIFF = createTwoFilesPatch("a/top.v", "b/top.v", BEFORE, AFTER);

test.each([
  ["latin1", ""],
  ["utf8", "\uFEFF"],
  ["utf16le", "\uFEFF"],
])("a patch keeps a file in %s, with its line ends and its mode, and can be taken back", (encoding, mark) => {
  const at = scratch({ "top.v": Buffer.from(mark + BEFORE, encoding) });
  chmodSync(at("top.v"), 0o640);
  const edits = editsOf(DIFF, at(), ["top.v"]);
  carryOut(edits);
  expect(readFileSync(at("top.v"))).toEqual(Buffer.from(mark + AFTER, encoding));
  expect(statSync(at("top.v")).mode & 0o777).toBe(0o640);
  carryOut(reversed(edits));
  expect(readFileSync(at("top.v"))).toEqual(Buffer.from(mark + BEFORE, encoding));
});

test("a patch touches no file that its job has not read", () => {
  expect(() => editsOf(DIFF, scratch({ "top.v": BEFORE })(), ["other.v"])).toThrow("the job has not read it");
});

test("taking a patch back spares the user's later edits", () => {
  const at = scratch({ "top.v": BEFORE });
  const edits = editsOf(DIFF, at(), ["top.v"]);
  carryOut(edits);
  writeFileSync(at("top.v"), "mine");
  expect(() => carryOut(reversed(edits))).toThrow("it has been edited since");
  expect(readFileSync(at("top.v"), "utf8")).toBe("mine");
});
