// Compares two properties by model checking over free signals.

import { freeSignals } from "../../src/psl/elaborate/names.ts";
import { verifySpec } from "../../src/verification/verify.ts";
import { specOf } from "../support/sources.ts";

/** `holds` if every behaviour that meets the assumptions meets the assertions. */
export const validity = (text, options = {}) =>
  verifySpec(specOf(text, { surroundings: freeSignals(), ...options }), { vacuity: false, megabytes: 64 }).verdict;

/** Each is the whole of a directive, once assumed and once asserted. */
export const areEquivalent = (first, second, preamble = "", options = {}) => {
  const verdicts = [
    validity(`${preamble} assume ${first}; assert ${second};`, options),
    validity(`${preamble} assume ${second}; assert ${first};`, options),
  ];
  if (verdicts.includes("unknown")) throw new Error(`undecided: ${first} against ${second}`);
  return verdicts.every((verdict) => verdict === "holds");
};
