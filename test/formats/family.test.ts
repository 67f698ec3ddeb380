import { expect, test } from "vitest";
import { readFamily } from "../../src/formats/family.ts";

const read = (text, path = "family.txt") => readFamily({ path, text });

test.each([
  "1 2\n2 b\n",
  "# a comment\r\n\r\n 01\t2 # and another\r\n2 b",
  "1,2,\n,,\n2; b\n",
  '{1, 2}\n{ "2", "b" }\n',
  '[[1, 2], ["2", "b"]]',
  '{"name": {"a": [1, null]}, "sets": [[1, 2], [2, "\\u0062"]]}',
])("%j is the same family", (text) => {
  expect(read(text)).toEqual([
    [1, 2],
    [2, "b"],
  ]);
});

test("only braces make an empty set, and quotes let a name hold anything", () => {
  expect(read('\n{}\n"power supply" bus[3] n#2\n')).toEqual([[], ["power supply", "bus[3]", "n#2"]]);
});

test("numbers too long to hold stay apart", () => {
  expect(read("[[9007199254740992, 9007199254740993]]")).toEqual([["9007199254740992", "9007199254740993"]]);
});

test.each([
  ["a b\n{c} {d}", /2:3: error: a line holds one set/],
  ['a "b', /1:3: error: this quotation mark is not closed/],
  ["a \u0001", /1:3: error: .*control character/],
  ["[[1, 2],\n [3,]]", /2:5: error: expected a string or a number, but found `]`/],
  ["[1, 2]", /1:2: error: expected `\[`/],
  ["[[1]] [[2]]", /1:7: error: expected the end of the file/],
  ['{"set": []}', /one key `"sets"`/],
  [`{"a": ${"[".repeat(500)}`, /nested more than/],
])("%j is refused at its place", (text, message) => {
  expect(() => read(text)).toThrow(message);
});
