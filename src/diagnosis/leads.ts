// A register, a branch or a plain copy can cover for any number of mistakes in the source before it. So where only such
// parts explain the evidence, the expressions that explain the first failure are worth a look: each may be the first of
// several bugs. So are the places in a suspect branch where an assignment may be missing.

import type { Span } from "../model/source.ts";
import type { Findings } from "./diagnose.ts";
import { partsIn } from "./fault.ts";
import { locate } from "./locate.ts";
import type { Part } from "./parts.ts";
import { rank, type Suspect, suspectsIn } from "./suspects.ts";
import { upToFailure } from "./test.ts";

const MAX_LEADS = 5;

const isExpression = ({ components }: Part): boolean =>
  components.some(
    ({ statement, variable, op, role }) => statement && !variable && op !== "register" && role !== "branch",
  );

const isCopy = ({ components }: Part): boolean =>
  components.every(({ op, operands }) => op === "buf" && operands[0].some((wire) => wire > 1));

/** Whether some diagnosis blames an expression that computes something. */
const isSettled = ({ parts, diagnoses }: Findings): boolean =>
  partsIn(diagnoses.flat()).some((part) => isExpression(parts[part]) && !isCopy(parts[part]));

/** The gaps of the branches that explain the evidence alone. */
export const gapsIn = (findings: Findings): Span[] => {
  if (isSettled(findings)) return [];
  const singles = partsIn(findings.diagnoses.filter(({ length }) => length === 1).flat());
  const gaps = singles.flatMap((part) => findings.parts[part].components.flatMap((each) => each.gaps ?? []));
  return [...new Set(gaps)].slice(0, MAX_LEADS);
};

/** Expressions in no diagnosis that explain the first failing test up to its first failure, likeliest first. */
export const leadsOf = (findings: Findings): Suspect[] => {
  const { tests, parts, hierarchy, diagnoses } = findings;
  const suspected = new Set(partsIn(diagnoses.flat()));
  const relevant = hierarchy.relevant.filter((part) => isExpression(parts[part]) && !suspected.has(part));
  if (isSettled(findings) || relevant.length === 0) return [];
  const beginnings = tests.map((test) => upToFailure(test));
  const first = beginnings.findIndex((test) => test !== undefined);
  if (first < 0) return [];
  // The other tests keep their places, since a deviation names its test by number.
  const cut = tests.map((test, index) =>
    index === first ? beginnings[first]! : { ...test, steps: [], lasso: undefined },
  );
  const found = locate(cut, { ...hierarchy, relevant }, { maxFaults: 1 });
  return rank(cut, hierarchy, suspectsIn(found.diagnoses), {}).slice(0, MAX_LEADS);
};
