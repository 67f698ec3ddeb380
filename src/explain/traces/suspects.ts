// Diagnoses of operators as a report gives them.

import type { Spec } from "../../model/spec.ts";
import { type Underlined, underline } from "../citation.ts";
import { contains, type Operator } from "./operators.ts";

export interface Suspect extends Underlined {
  /** Its place and its text, such as `9:32 !g1 until! r1`. */
  readonly name: string;
  /** The label of its rule, unless it stands in a named declaration. */
  readonly label?: string;
}

export interface OperatorDiagnoses {
  /** Minimal sets of operators that may be at fault, by name: smallest first, and of one size the deepest first. */
  readonly diagnoses: readonly (readonly string[])[];
  /** The operators that they name, in the order in which they first do. */
  readonly suspects: readonly Suspect[];
}

export const describeOperators = ({ rules }: Spec, diagnoses: readonly (readonly Operator[])[]): OperatorDiagnoses => {
  const suspectOf = ({ span }: Operator): Suspect => {
    const place = underline(span);
    const label = rules.find((rule) => contains(rule.span, span))?.label;
    return { name: `${place.line}:${place.column} ${place.text}`, label, ...place };
  };
  const suspects = new Map(Array.from(new Set(diagnoses.flat()), (operator) => [operator, suspectOf(operator)]));
  return {
    diagnoses: diagnoses.map((operators) => operators.map((operator) => suspects.get(operator)!.name)),
    suspects: [...suspects.values()],
  };
};
