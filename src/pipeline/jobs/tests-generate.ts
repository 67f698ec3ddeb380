// `tests generate`: from a design to patterns for all its stuck-at faults.

import { coverageOf } from "../../testing/faults/coverage.ts";
import { generate } from "../../testing/patterns/generate.ts";
import { missedFaults } from "../../testing/patterns/grade.ts";
import type { Job } from "../job.ts";
import {
  type CoverageReport,
  createPatternFile,
  loadPatterns,
  loadSubject,
  reportOf,
  type TestsRequest,
} from "../load-tests.ts";

export interface GenerateRequest extends TestsRequest {
  /** The path of patterns to keep, so that only the faults that they miss get new ones. */
  readonly patterns?: string;
  /** Scales the work that goes into compaction. By default 1. */
  readonly effort?: number;
}

export const run: Job<GenerateRequest, CoverageReport> = async (request, context) => {
  const subject = await loadSubject(request, context);
  const { network, faults, classes } = subject;
  const given = request.patterns === undefined ? [] : loadPatterns(request.patterns, subject, context);
  const save = createPatternFile(request, subject, context);

  const options = { effort: request.effort, conflicts: request.conflicts, onProgress: context.progress };
  const { patterns: added, redundant, undecided } = generate(network, missedFaults(network, faults, given), options);
  const patterns = [...given, ...added];
  save(patterns);
  const coverage = coverageOf(classes, { redundant, undecided: missedFaults(network, undecided, added) });
  return reportOf(coverage, patterns.length);
};
