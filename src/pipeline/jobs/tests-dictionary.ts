// `tests dictionary`: from a design and patterns to a table from failures to suspects, and a look-up in it.

import { InputError } from "../../model/errors.ts";
import { type Pattern, X } from "../../testing/faults/network.ts";
import { entryNamer, type NamedEntry, writeDictionary } from "../../testing/patterns/dictionary-file.ts";
import { dictionaryOf, lookUp } from "../../testing/patterns/dictionary.ts";
import { generate } from "../../testing/patterns/generate.ts";
import { bitsIn } from "../../testing/patterns/table.ts";
import { byExtension } from "../extensions.ts";
import type { Context, Job } from "../job.ts";
import {
  type CoverageReport,
  gradeReport,
  loadPatterns,
  loadSubject,
  loadTable,
  withoutOpenInputs,
  type Subject,
  type TestsRequest,
} from "../load-tests.ts";

export interface DictionaryRequest extends TestsRequest {
  /** The path of the patterns. Without it or `observed`, they are generated. */
  readonly patterns?: string;
  /** The path of patterns with the responses that a circuit gave, to be looked up. */
  readonly observed?: string;
}

export interface Lookup {
  readonly wrongBits: number;
  /** The nearest entries. At a `distance` of 0 bits, an entry explains all that was observed. */
  readonly matches: readonly (NamedEntry & { readonly distance: number })[];
}

export interface DictionaryReport extends CoverageReport {
  /** How many different failures the detected faults cause, and the most classes of faults that share one. */
  readonly entries: number;
  readonly largest: number;
  readonly lookup?: Lookup;
}

const evidenceFor = (
  { patterns: path, observed, conflicts }: DictionaryRequest,
  subject: Subject,
  context: Context<DictionaryReport>,
): { patterns: readonly Pattern[]; responses?: readonly Pattern[] } => {
  if (observed !== undefined) {
    if (path !== undefined) throw new InputError("--observed has its own patterns, so leave out --patterns");
    const table = loadTable(observed, subject, context);
    const responses = bitsIn(table, subject.responses);
    if (responses.every((bits) => bits.every((bit) => bit === X)))
      throw new InputError("it has no value of any output", observed);
    return { patterns: withoutOpenInputs(observed, subject, bitsIn(table, subject.stimuli)), responses };
  }
  if (path !== undefined) return { patterns: withoutOpenInputs(path, subject, loadPatterns(path, subject, context)) };
  return generate(subject.network, subject.faults, { conflicts, onProgress: context.progress });
};

export const run: Job<DictionaryRequest, DictionaryReport> = async (request, context) => {
  const subject = await loadSubject(request, context);
  const { network, faults, classes } = subject;
  const { output } = request;
  const file =
    output === undefined
      ? undefined
      : { write: byExtension({ ".json": writeDictionary }, output, "a dictionary"), draft: context.create(output) };
  const { patterns, responses } = evidenceFor(request, subject, context);
  const graded = gradeReport(subject, patterns, request, context);

  context.progress("building the dictionary");
  const entries = dictionaryOf(network, faults, patterns).filter(({ syndrome }) => syndrome.length > 0);
  const named = entryNamer(subject, classes);
  if (file) for (const text of file.write(subject, patterns, entries, named)) file.draft.write(text);
  const largest = entries.reduce((most, entry) => Math.max(most, entry.faults.length), 0);
  const report = { ...graded, entries: entries.length, largest };
  if (!responses) return report;

  const { wrongBits, matches } = lookUp(network, entries, patterns, responses);
  return {
    ...report,
    lookup: { wrongBits, matches: matches.map((match) => ({ ...named(match), distance: match.distance })) },
  };
};
