import { describe, expect, test } from "vitest";
import { freeSignals } from "../../src/psl/elaborate/names.ts";
import { checkTrace } from "../../src/verification/trace-check.ts";
import { specOf } from "../support/sources.ts";
import { areEquivalent, validity } from "./equivalence.ts";
import { traceOf } from "./formulas.ts";
import { PREAMBLE, PROPERTIES } from "./handbook.ts";

const pairs = (text) => text.split(/,\s*/).map((pair) => pair.split(" "));
const agree = (first, second) => areEquivalent(PROPERTIES[first], PROPERTIES[second], PREAMBLE);
const asserting = (text) => specOf(`${PREAMBLE} assert ${text};`, { surroundings: freeSignals() });

/** The verdict on a trace in which the signals that have no wave stay low. */
const verdictOn = (id, waves) => {
  const spec = asserting(PROPERTIES[id]);
  const silence = "0".repeat(Object.values(waves)[0].length);
  return checkTrace(spec, traceOf({ ...Object.fromEntries(spec.signals.map(({ name }) => [name, silence])), ...waves }))
    .verdict;
};

test("every property is accepted", () => {
  expect(Object.keys(PROPERTIES).filter((id) => asserting(PROPERTIES[id]).rules.length === 0)).toEqual([]);
});

test.each(
  pairs(`2.2.C 2.2.D, 2.3 2.3.A, 2.3 2.3.B, 2.8 2.8.A, 2.9 2.9.ABC, 2.11 2.11.A, 2.15 2.15.A, 2.16 2.16.A, 2.17 2.17.A,
    2.18 2.18.A, 2.18 2.18.B, 2.19 2.19.A, 2.22 2.22.A, 2.22 2.22.B, 2.23 2.23.A, 2.24 2.24.A, 2.25 2.25.A, 2.26 2.26.A,
    2.27 2.27.A, 2.28 2.28.A, 2.29 2.29.A, 2.32.A 2.32.D, 2.32.B 2.32.E, 2.32.C 2.32.F, 2.33 2.33.A, 2.34 2.34.A,
    2.36 2.36.A, 2.36.A 2.36.B, 2.40 2.40.A, 2.43 2.43.A, 3.1 3.1.A, 3.6 3.6.A, 3.9 3.9.A, 3.10 3.10.A, 3.12 3.12.A`),
)("%s and %s are equivalent, as the handbook says", (first, second) => expect(agree(first, second)).toBe(true));

test.each(
  pairs(`2.1 2.1.A, 2.4 2.4.A, 2.6 2.6.A, 2.7 2.7.A, 2.12 2.12.A, 2.20 2.20.A, 2.21 2.21.A, 3.5 3.5.A, 3.8 3.8.A,
    3.11 3.11.A`),
)("%s and %s differ, as the handbook says", (first, second) => expect(agree(first, second)).toBe(false));

test("2.10 holds where some path ends a transaction, and 2.10.A only where all do", () => {
  expect(["2.10", "2.10.A"].map((id) => validity(`assert ${PROPERTIES[id]};`))).toEqual(["holds", "fails"]);
});

test("2.42 fails if the reset never falls, and 2.42.A does not", () => {
  const verdicts = ["2.42", "2.42.A"].map((id) => validity(`assume always RST; assert ${PROPERTIES[id]};`));
  expect(verdicts).toEqual(["fails", "holds"]);
});

test("3.7 allows long behaviours, and 3.7.A none past six cycles", () => {
  const trace = traceOf({ RST: "1111100" });
  const cycleOf = (sere) => checkTrace(specOf(`input RST; restrict ${sere}; cover RST;`), trace).findings[0].cycle;
  expect(["{RST[*5]; !RST[+]}", "{RST[*5]; !RST}"].map(cycleOf)).toEqual([undefined, 6]);
});

describe("pairs that the handbook wrongly calls equivalent", () => {
  const tagged = { BYTES_COUNTER: [16, 0], TAGGED_PACKET_MODE: "10", STATUS_VALID: "10" };
  test.each([
    ["2.5.A", "2.5", "`before` forbids END in the cycle of the first START", { START: "1", END: "1" }],
    ["2.13", "2.13.A", "the second lacks `always`", { END: "01", ERROR: "01" }],
    ["2.14.A", "2.14", "the first forbids ERROR after START too", { END: "100", START: "010", ERROR: "001" }],
    ["2.35", "2.35.A", "`next_event` counts the present cycle", tagged],
    ["2.38", "2.38.A", "`next_event` counts the present cycle", { ...tagged, STATE: [2, 0] }],
    [
      "3.3",
      "3.3.A",
      "the second misses a wrong value in an earlier cycle",
      { READ: "1000", WRITE: "0111", DO: [0, 1, 0, 0] },
    ],
    ["3.4.A", "3.4", "`[=3]` lets a VALID without REQ pass", { VALID: "11111", REQ: "10110" }],
  ])("%s fails where %s holds: %s", (failing, holding, _why, waves) => {
    expect([failing, holding].map((id) => verdictOn(id, waves))).toEqual(["fails", "holds"]);
  });

  test.each(pairs("2.5 2.5.A, 2.13 2.13.A, 2.14 2.14.A, 2.35 2.35.A, 3.3 3.3.A, 3.4 3.4.A"))(
    "the model checker tells %s from %s",
    (first, second) => expect(agree(first, second)).toBe(false),
  );

  test("the model checker tells 2.38 from 2.38.A, for all values of 16 bits at once", () => {
    const [quantifier, first] = PROPERTIES["2.38"].split(" : ");
    const [, second] = PROPERTIES["2.38.A"].split(" : ");
    expect(validity(`${PREAMBLE} assert ${quantifier} : (${first}) <-> (${second});`)).toBe("fails");
  });
});

test("2.37 quantifies over 48 bits without listing their values", () => {
  const waves = { STATE: [0, 1], BYTES_COUNTER: [5, 0], SAVED_BYTES_COUNTER: [0, 5], DATA_IN: [77, 0] };
  expect([77, 78].map((value) => verdictOn("2.37", { ...waves, DATA_OUT: [0, value] }))).toEqual(["holds", "fails"]);
  expect(validity(`${PREAMBLE} assert ${PROPERTIES["2.37"]};`)).toBe("fails");
});
