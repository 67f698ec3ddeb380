// `tests grade`: from a design and patterns to their coverage, and the faults that they miss.

import { byExtension } from "../extensions.ts";
import type { Job } from "../job.ts";
import { type CoverageReport, gradeReport, loadPatterns, loadSubject, type TestsRequest } from "../load-tests.ts";

export interface GradeRequest extends TestsRequest {
  /** The path of the patterns. */
  readonly patterns: string;
}

const WRITERS: Record<string, (report: CoverageReport) => string> = {
  ".txt": ({ undetected }) => undetected.map(({ name, status }) => `${name} ${status}\n`).join(""),
  ".json": (report) => `${JSON.stringify({ version: 1, ...report }, undefined, 2)}\n`,
};

export const run: Job<GradeRequest, CoverageReport> = async (request, context) => {
  const subject = await loadSubject(request, context);
  const patterns = loadPatterns(request.patterns, subject, context);
  const { output } = request;
  const file =
    output === undefined
      ? undefined
      : { textOf: byExtension(WRITERS, output, "a list of faults"), draft: context.create(output) };
  const report = gradeReport(subject, patterns, request, context);
  file?.draft.write(file.textOf(report));
  return report;
};
