import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { edited, patchOf } from "../../src/model/patch.ts";
import { execute, scratch } from "../support/cli.ts";
import { needs } from "../support/needs.ts";

const replacing = (source, word, text) => {
  const start = source.text.indexOf(word);
  return { span: { source, start, end: start + word.length }, text };
};

test.for([
  ["plain lines", "a.v", "one\ntwo\nthree\n", "one\n2\n2b\nthree\n"],
  ["CRLF", "a.v", "one\r\ntwo\r\nthree\r\n", "one\r\n2\r\n2b\r\nthree\r\n"],
  ["no final newline", "a.v", "one\ntwo", "one\n2\n2b"],
  ["spaces in its path", "my dir/a b.v", "two\n", "2\n2b\n"],
])("git applies the patch of a file with %s", ([, path, text, wanted], context) => {
  needs(context, "git");
  const source = { path, text };
  const edits = [replacing(source, "two", "2\n2b")];
  const at = scratch({ [path]: text, "fix.diff": patchOf(edits) });
  expect(edited(source, edits).text).toBe(wanted);
  expect(execute("git", ["apply", "fix.diff"], { cwd: at() }).code).toBe(0);
  expect(readFileSync(at(path), "utf8")).toBe(wanted);
});

test("edits that change nothing give an empty patch, and edits that overlap are refused", () => {
  const source = { path: "a.v", text: "one two" };
  expect(patchOf([replacing(source, "one", "one")])).toBe("");
  expect(() => edited(source, [replacing(source, "one t", ""), replacing(source, "two", "")])).toThrow("overlap");
});
