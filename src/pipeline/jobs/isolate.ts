// `isolate`: from a table of tests against fault modes, and the tests that failed, to the diagnoses.

import { type IsolationTable, readIsolationTable } from "../../formats/isolation-table.ts";
import { countAssignments } from "../../hitting-sets/modes/count.ts";
import { type Cube, modesIn } from "../../hitting-sets/modes/formula.ts";
import { isolate } from "../../hitting-sets/modes/isolate.ts";
import type { Assignment } from "../../hitting-sets/modes/preferred.ts";
import { didYouMean, InputError } from "../../model/errors.ts";
import type { Job } from "../job.ts";

export interface IsolateRequest {
  /** The path of the table. */
  readonly table: string;
  /** The tests that failed, in place of those that the table names. */
  readonly failed?: readonly string[];
  /** List at most this many preferred diagnoses. */
  readonly limit?: number;
}

/** A number, or its decimal digits if it is beyond 2^53. */
export type Count = number | string;

export interface IsolateReport {
  readonly failed: readonly string[];
  /** How many assignments of modes explain the failures, and how many there are in all. */
  readonly count: Count;
  readonly assignments: Count;
  /** All diagnoses, as an AND of ORs of cubes. A cube gives some components the modes that they may be in. */
  readonly formula: readonly (readonly Readonly<Record<string, readonly string[]>>[])[];
  /** The mode of each faulty component, the diagnoses with the fewest faults first. */
  readonly preferred: readonly Readonly<Record<string, string>>[];
  readonly preferredCount: Count;
}

const DEFAULT_LIMIT = 1000;

const countOf = (count: bigint): Count => (count <= Number.MAX_SAFE_INTEGER ? Number(count) : `${count}`);

const failedTests = (request: IsolateRequest, { tests, failed }: IsolationTable): string[] => {
  const names = request.failed ?? failed;
  if (!names) throw new InputError("name the tests that failed, with --failed or under `failed`", request.table);
  const unknown = names.find((name) => !tests.has(name));
  if (unknown !== undefined)
    throw new InputError(`there is no test \`${unknown}\`${didYouMean(unknown, tests.keys())}`, request.table);
  return [...new Set(names)];
};

export const run: Job<IsolateRequest, IsolateReport> = (request, context) => {
  const table = readIsolationTable(context.read(request.table));
  const { components } = table;
  const failed = failedTests(request, table);
  const clauses = failed.map((test) => table.tests.get(test)!);

  const sizes = components.map(({ modes }) => modes.length);
  const [count, assignments] = [clauses, []].map((some) => countOf(countAssignments(sizes, some)));
  context.sofar({ failed, count, assignments });

  const preferences = components.map(({ preference }) => preference);
  const { factors, preferred, preferredCount } = isolate(clauses, preferences, {
    limit: request.limit ?? DEFAULT_LIMIT,
  });
  const named = <A>(
    map: Cube | Assignment,
    describe: (value: number, modes: readonly string[]) => A,
  ): Record<string, A> =>
    Object.fromEntries(
      [...map]
        .sort(([a], [b]) => a - b)
        .map(([component, value]) => [components[component].name, describe(value, components[component].modes)]),
    );
  return {
    failed,
    count,
    assignments,
    formula: factors.map((cubes) =>
      cubes.map((cube) => named(cube, (bits, modes) => modesIn(bits).map((mode) => modes[mode]))),
    ),
    preferred: preferred.map((assignment) => named(assignment, (mode, modes) => modes[mode])),
    preferredCount: countOf(preferredCount),
  };
};
