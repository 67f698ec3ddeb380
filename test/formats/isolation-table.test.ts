import { expect, test } from "vitest";
import { readIsolationTable } from "../../src/formats/isolation-table.ts";

const HEAD = "modes: [NF, G, B, UF]\ncomponents: [s1, s2]\n";
const read = (text) => readIsolationTable({ path: "table.yaml", text });

test("the healthy mode is preferred to all, an unknown fault to none, and chains are transitive", () => {
  expect(read(`${HEAD}tests: {}`).components[0].preference).toEqual([0, 0b1, 0b1, 0b111]);
  expect(read(`${HEAD}prefer: [[UF, B], [B, G]]\ntests: {}`).components[0].preference).toEqual([0, 0b1101, 0b1001, 1]);
});

test("a component may have modes of its own, and a test may name one mode or several", () => {
  const table = read(
    "modes: [ok, bad]\ncomponents: {a: , b: [ok, x, y]}\ntests: {7: {a: bad, b: [ok, y]}}\nfailed: [7]",
  );
  expect([...table.tests.get("7")].flat()).toEqual([0, 0b10, 1, 0b101]);
  expect(table.failed).toEqual(["7"]);
});

test.each([
  [`${HEAD}tests: {t: {s3: G}}`, /3:13: error: there is no component `s3`/],
  [`${HEAD}tests: {t: {s1: [G, uf]}}`, /3:21: error: `s1` has no mode `uf`; did you mean `UF`/],
  [`${HEAD}tests: {t: {s1: [NF, G, B, UF]}}`, /every mode tells nothing/],
  [`${HEAD}tests: {}\nfailed: [t]`, /4:10: error: there is no test `t`/],
  [`${HEAD}tests: {}\nprefer: [[G, B], [B, G]]`, /4:18: error: this makes `G` preferred to itself/],
  [`${HEAD}tests: {}\nprefer: [[G, NF]]`, /preferred to itself/],
  [`${HEAD}tests: {}\nversion: 2`, /4:10: error: `version`/],
  ["components: [a]\ntests: {}", /`a` has no modes/],
  ["modes: [ok, bad]\ncomponents: [a, a]\ntests: {}", /2:17: error: `a` is listed twice/],
])("%j is refused at its place", (text, message) => {
  expect(() => read(text)).toThrow(message);
});
