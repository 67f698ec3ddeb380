// `tests reduce`: from a design and patterns to fewer patterns that do as well.

import type { Elements } from "../../testing/cover/local-search.ts";
import { type Demands, smallestCover } from "../../testing/cover/smallest-cover.ts";
import { demandsOf, irredundantSubsets } from "../../testing/patterns/reduce.ts";
import type { Context, Job } from "../job.ts";
import {
  type CoverageReport,
  createPatternFile,
  gradeReport,
  loadPatterns,
  loadSubject,
  withoutOpenInputs,
  type TestsRequest,
} from "../load-tests.ts";
import { throttled } from "../throttle.ts";

export interface ReduceRequest extends TestsRequest {
  /** The path of the patterns. */
  readonly patterns: string;
  /** Also keep apart all the faults that the given patterns tell apart. */
  readonly keepResolution?: boolean;
  /** Also list the subsets from which no pattern can be dropped, up to `limit`. */
  readonly all?: boolean;
  readonly limit?: number;
  /** Scales the work that goes into the search for the smallest subset. By default 1. */
  readonly effort?: number;
}

/** Patterns are numbered from 0, and `patterns` counts those that are kept. */
export interface ReduceReport extends CoverageReport {
  readonly given: number;
  readonly kept: Elements;
  /** Whether it is proved that no smaller subset will do. */
  readonly minimum: boolean;
  /** With `all`: the irredundant subsets, the smallest first, and whether there are no others. */
  readonly subsets?: readonly Elements[];
  readonly complete?: boolean;
}

const DEFAULT_LIMIT = 10_000;

const listSubsets = (
  demands: Demands,
  limit: number,
  report: ReduceReport,
  context: Context<ReduceReport>,
): ReduceReport => {
  const subsets: Elements[] = [];
  const listed = (complete: boolean): ReduceReport => ({
    ...report,
    subsets: subsets.toSorted((a, b) => a.length - b.length),
    complete,
  });
  const tellSofar = throttled(() => context.sofar(listed(false)));
  for (const subset of irredundantSubsets(demands)) {
    if (subsets.length === limit) return listed(false);
    subsets.push(subset);
    tellSofar();
  }
  return listed(true);
};

export const run: Job<ReduceRequest, ReduceReport> = async (request, context) => {
  const subject = await loadSubject(request, context);
  const loaded = loadPatterns(request.patterns, subject, context);
  const patterns = request.keepResolution ? withoutOpenInputs(request.patterns, subject, loaded) : loaded;
  const save = createPatternFile(request, subject, context);
  const graded = gradeReport(subject, patterns, request, context);
  context.sofar(graded);

  context.progress("choosing patterns");
  const demands = demandsOf(
    subject.network,
    subject.faults,
    patterns,
    request.keepResolution ? "resolution" : "coverage",
  );
  const { choice: kept, isMinimum: minimum } = smallestCover(demands, request.effort);
  save(kept.map((index) => patterns[index]));
  const report = { ...graded, patterns: kept.length, given: patterns.length, kept, minimum };
  context.sofar(report);
  return request.all ? listSubsets(demands, request.limit ?? DEFAULT_LIMIT, report, context) : report;
};
