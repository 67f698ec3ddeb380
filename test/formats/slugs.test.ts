import { describe, expect, test } from "vitest";
import { readSlugsIn, readStructuredSlugs } from "../../src/formats/slugs.ts";
import { broken, refusalOf } from "./specs.ts";

const sourceOf = (rules, more = "") => ({ path: "spec", text: `[INPUT]\na\n[OUTPUT]\nb\nc\n${more}\n${rules}` });

/** The values of a condition on a, b and c, from 000 to 111. */
const tableOf = (read, line) =>
  Array.from({ length: 8 }, (_, row) => {
    const [a, b, c] = row.toString(2).padStart(3, "0");
    return 1 - broken(read(sourceOf(`[SYS_INIT]\n${line}`)), { a, b, c }).length;
  }).join("");

describe(".slugsin", () => {
  test.each([
    ["| ! a & b c", "11110001"],
    ["^ a 1  # a comment", "11110000"],
    ["$ 3 & a b ! c | ? 0 ? 1", "10101011"],
    ["$ 2 a & $ 2 b ! ? 0 ? 0", "00001100"],
  ])("`%s` is %s", (line, table) => expect(tableOf(readSlugsIn, line)).toBe(table));

  test("a rule without primes binds the state that a step leaves", () => {
    const spec = readSlugsIn(sourceOf("[SYS_TRANS]\nb\nb'"));
    expect(broken(spec, { b: "101" })).toEqual(["sys_trans_8 at 2", "sys_trans_9 at 1"]);
  });

  test("a goal may speak of a step", () => {
    const spec = readSlugsIn(sourceOf("[SYS_LIVENESS]\n& b ! b'\nb"));
    expect(broken(spec, { b: "01" }, 0)).toEqual([]);
    expect(broken(spec, { b: "01" }, 1)).toEqual(["sys_liveness_8"]);
  });

  test.each([
    ["[SYS_TRANS]\n& a", "8:4: expected an operand"],
    ["[SYS_TRANS]\na b", "8:3: expected the end of the line"],
    ["[SYS_TRANS]\n$ 2 a ? 1", "the buffer has no entry 1 yet"],
    ["[SYS_TRAN]", "did you mean `[SYS_TRANS]`?"],
    ["[ENV_TRANS]\nb'", "the environment moves first"],
    ["[SYS_INIT]\nb'", "an initial condition cannot mention the next state"],
    ["[INPUT]\nb", "`b` is already declared on line 4"],
  ])("%j is refused", (rules, message) => expect(refusalOf(() => readSlugsIn(sourceOf(rules)))).toContain(message));
});

describe(".structuredslugs", () => {
  test.each([
    ["a -> b -> c", "01011101"],
    ["!a & b | c", "01110101"],
    ["a <-> b ^ c", "10010110"],
    ["| a & b c", "00011111"],
    ["[a \\/ b] /\\ ~c", "00101010"],
  ])("`%s` is %s", (line, table) => expect(tableOf(readStructuredSlugs, line)).toBe(table));

  test("addition does not wrap, and the range of an integer binds its owner", () => {
    const spec = readStructuredSlugs(sourceOf("[SYS_TRANS]\nn' = n + 1", "n:2...6"));
    expect(broken(spec, { n: ["101", "110", "111", "000"] })).toEqual(["n_range at 2", "sys_trans_8 at 3"]);
  });

  test.each([
    ["n", "expected a Boolean, but found an integer"],
    ["& a n", "expected a Boolean, but found an integer"],
    ["a + 1 = n", "expected an integer, but found a Boolean"],
    ["X a'", "only one step ahead"],
    ["G a", "the section says when a rule holds"],
  ])("`%s` is refused", (line, message) => {
    expect(refusalOf(() => readStructuredSlugs(sourceOf(`[SYS_TRANS]\n${line}`, "n:0...3")))).toContain(message);
  });
});
