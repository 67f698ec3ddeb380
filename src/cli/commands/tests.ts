import * as Command from "effect/cli/Command";
import * as Flag from "effect/cli/Flag";
import type { Unknown } from "../../pipeline/job.ts";
import type { run as runDictionary } from "../../pipeline/jobs/tests-dictionary.ts";
import type { run as runDistinguish } from "../../pipeline/jobs/tests-distinguish.ts";
import type { run as runGenerate } from "../../pipeline/jobs/tests-generate.ts";
import type { run as runGrade } from "../../pipeline/jobs/tests-grade.ts";
import type { run as runReduce } from "../../pipeline/jobs/tests-reduce.ts";
import { designFiles, designFlags } from "../design-flags.ts";
import { common, count, optional, output, repeated, toggle } from "../flags.ts";
import { perform, type Presenter } from "../perform.ts";
import { showCoverage, showDictionary, showDistinction, showGrade, showReduction } from "../reports/tests.ts";

const shared = {
  designs: designFiles(),
  ...designFlags,
  conflicts: optional(count("conflicts"), "N", "Leave a fault undecided after so many SAT conflicts (default 200000)"),
  ...common,
};

const patternsFlag = Flag.String("patterns").pipe(Flag.withAlias("trace"));
const patterns = patternsFlag.pipe(Flag.withMetavar("FILE"), Flag.withDescription("The patterns, a row for each"));
const effort = optional(count("effort", 0), "N", "Work N times as hard for fewer patterns (default 1)");

/** Shows a report that a limit cut short as well, once it has got as far as some field. */
const presenter = <Report>(show: (report: Report) => string[], field: keyof Report): Presenter<Report> => ({
  show,
  showSofar: (report: Unknown<Report>) => (field in report ? show(report as Report) : []),
});

const generate = Command.make(
  "generate",
  {
    output: output("Write the patterns as a table (.csv) or a self-checking test bench (.v)"),
    patterns: optional(patternsFlag, "FILE", "Keep these patterns, and add only what they lack"),
    effort,
    ...shared,
  },
  (flags) => perform<typeof runGenerate>("tests-generate", flags, presenter(showCoverage, "patterns")),
).pipe(
  Command.withDescription("Generate patterns for all stuck-at faults, and prove the others redundant"),
  Command.withExamples([{ command: "propsmith tests generate examples/testing/alu.v -o out/alu_tb.v" }]),
);

const grade = Command.make(
  "grade",
  { patterns, output: output("Write the undetected faults (.txt or .json)"), ...shared },
  (flags) => perform<typeof runGrade>("tests-grade", flags, presenter(showGrade, "patterns")),
).pipe(
  Command.withDescription("Measure the coverage of your own patterns, and list the faults that they miss"),
  Command.withExamples([
    { command: "propsmith tests grade examples/testing/select.bench --patterns examples/testing/by-hand.csv" },
  ]),
);

const reduce = Command.make(
  "reduce",
  {
    patterns,
    output: output("Write the smallest subset as a table (.csv) or a test bench (.v)"),
    keepResolution: toggle("keep-resolution", "Keep apart all the faults that the patterns tell apart"),
    all: toggle("all", "List every subset from which no pattern can be dropped"),
    limit: optional(count("limit"), "N", "List at most so many subsets (default 10000)"),
    effort,
    ...shared,
  },
  (flags) => perform<typeof runReduce>("tests-reduce", flags, presenter(showReduction, "kept")),
).pipe(
  Command.withDescription("Find the smallest subset of some patterns that has the same coverage"),
  Command.withExamples([
    { command: "propsmith tests reduce examples/testing/select.bench --patterns examples/testing/exhaustive.csv" },
  ]),
);

const dictionary = Command.make(
  "dictionary",
  {
    patterns: optional(patternsFlag, "FILE", "The patterns (default: generate them)"),
    observed: optional(Flag.String("observed"), "FILE", "Look up these patterns, with the responses of a real circuit"),
    output: output("Write the dictionary (.json)"),
    ...shared,
  },
  (flags) => perform<typeof runDictionary>("tests-dictionary", flags, presenter(showDictionary, "entries")),
).pipe(
  Command.withDescription("Build a table from failures to suspects, or look a failure up"),
  Command.withExamples([
    { command: "propsmith tests dictionary examples/testing/select.bench --observed examples/testing/observed.csv" },
  ]),
);

const distinguish = Command.make(
  "distinguish",
  {
    suspects: repeated(Flag.String("suspect"), "NAME", "A fault such as carry/0, or a net or gate; give two"),
    output: output("Write the pattern as a table (.csv) or a test bench (.v)"),
    ...shared,
  },
  (flags) => perform<typeof runDistinguish>("tests-distinguish", flags, { show: showDistinction }),
).pipe(
  Command.withDescription("Find an input that tells two suspects apart, or prove that none does"),
  Command.withExamples([
    { command: "propsmith tests distinguish examples/testing/select.bench --suspect A1/0 --suspect O1/0" },
  ]),
);

export const command = Command.make("tests").pipe(
  Command.withDescription("Generate, grade and shrink stuck-at tests"),
  Command.withSubcommands([generate, grade, reduce, dictionary, distinguish]),
);
