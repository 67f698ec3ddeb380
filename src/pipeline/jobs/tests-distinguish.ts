// `tests distinguish`: from a design and two suspects to an input that tells them apart, or a proof that none does.

import { InputError } from "../../model/errors.ts";
import type { Value } from "../../model/trace.ts";
import { defectNamed, distinguish } from "../../testing/patterns/distinguish.ts";
import { responsesTo } from "../../testing/patterns/grade.ts";
import { rowOf } from "../../testing/patterns/table.ts";
import type { Job } from "../job.ts";
import { createPatternFile, loadSubject, type TestsRequest } from "../load-tests.ts";

export interface DistinguishRequest extends TestsRequest {
  /** Two faults such as `carry/0`, or lines or gates such as `carry`, which are then taken as inverted. */
  readonly suspects: readonly string[];
}

export interface Difference {
  readonly output: string;
  readonly good: Value;
  /** With each suspect at fault. */
  readonly faulty: readonly Value[];
}

export interface DistinguishReport {
  readonly verdict: "distinguishable" | "equivalent" | "unknown";
  readonly reason?: string;
  readonly suspects: readonly string[];
  readonly patterns: 0 | 1;
  /** The value of each input and register, in binary. */
  readonly pattern?: Readonly<Record<string, Value>>;
  readonly differences?: readonly Difference[];
}

export const run: Job<DistinguishRequest, DistinguishReport> = async (request, context) => {
  const { suspects } = request;
  if (suspects.length !== 2) throw new InputError("name two suspects, each with --suspect");
  const subject = await loadSubject(request, context);
  const { network, stimuli, responses } = subject;
  const [one, other] = suspects.map((suspect) => defectNamed(subject, suspect));
  const save = createPatternFile(request, subject, context);

  const found = distinguish(network, [one, other], request.conflicts);
  if (found === "none") return { verdict: "equivalent", suspects, patterns: 0 };
  if (found === "unknown")
    return { verdict: found, reason: "the solver gave up; --conflicts raises its limit", suspects, patterns: 0 };

  save([found.pattern]);
  const [good, ...faulty] = [...responsesTo(network, [found.pattern]), ...found.responses].map((bits) =>
    rowOf(responses, bits),
  );
  const differences = responses
    .map(({ name }, i) => ({ output: name, good: good[i], faulty: faulty.map((row) => row[i]) }))
    .filter(({ faulty: [first, second] }) => first !== second);
  const pattern = Object.fromEntries(rowOf(stimuli, found.pattern).map((value, i) => [stimuli[i].name, value]));
  return { verdict: "distinguishable", suspects, patterns: 1, pattern, differences };
};
