// What `check` is asked and what it answers.

import type { Reset } from "../../model/reset.ts";
import { placeOf, type Span } from "../../model/source.ts";
import type { Trace } from "../../model/trace.ts";
import type { Engine } from "../../verification/problem.ts";
import type { DesignRequest } from "../load-design.ts";
import type { SpecRequest } from "../load-spec.ts";
import type { Sampling } from "../load-trace.ts";

export interface CheckRequest extends Partial<DesignRequest>, Partial<SpecRequest>, Pick<Sampling, "clock" | "scope"> {
  /** The path of a trace. With a design it is the stimulus. */
  readonly trace?: string;
  /** The files of a design that must behave alike. */
  readonly golden?: string | readonly string[];
  /** The input that resets the design before cycle 0, or `none`. */
  readonly reset?: string;
  /** The labels or names of the assertions and covers to check. By default, all. */
  readonly properties?: readonly string[];
  /** The engines to use on a design. By default, all. */
  readonly engines?: readonly Engine[];
  /** The file, CSV or VCD, for the first counterexample, or else for the first cover's example. */
  readonly output?: string;
}

/** Worst first. Only a trace leaves a property `pending`. */
const VERDICTS = ["fails", "unknown", "pending", "uncovered", "covered", "holds"] as const;

export interface InstanceReport {
  readonly name: string;
  readonly verdict: (typeof VERDICTS)[number];
  /** Where it first fails or is covered. Absent if only an infinite behaviour breaks it. */
  readonly cycle?: number;
  /** For such a behaviour of a design: the cycle from which it repeats. */
  readonly loop?: number;
  /** If it is unknown: it does not fail in this many cycles. */
  readonly depth?: number;
  /** It holds, but for want of an occasion to fail. */
  readonly vacuous?: boolean;
  /** The engine that decided it. */
  readonly engine?: Engine;
  readonly note?: string;
}

export interface PropertyReport extends InstanceReport {
  /** An `output` is a column of a trace that the design's values are compared with. */
  readonly kind: "assert" | "assume" | "cover" | "output";
  readonly file?: string;
  readonly line?: number;
  readonly endLine?: number;
  /** The text of its `report` clause, if it fails. */
  readonly message?: string;
  /** The signals that matter, on a behaviour that breaks it or, for a cover, shows it. */
  readonly counterexample?: Trace;
  /** For a `forall`: each instance, and the one that the other fields describe. */
  readonly instances?: readonly InstanceReport[];
  readonly instance?: string;
}

export interface CheckReport {
  readonly verdict: "holds" | "fails" | "unknown";
  readonly properties: readonly PropertyReport[];
  /** The resets that were applied before cycle 0. */
  readonly resets?: readonly Reset[];
  /** Assumptions that no behaviour meets together. Every assertion then holds vacuously. */
  readonly contradiction?: readonly string[];
  /** The length of the trace that was checked. */
  readonly cycles?: number;
  /** The file that a counterexample was written to. */
  readonly output?: string;
}

/** One instance of a directive, or a whole one that has no instances. */
export interface Entry extends InstanceReport, Pick<PropertyReport, "kind" | "message" | "counterexample"> {
  readonly label: string;
  readonly span?: Span;
}

const placeIn = (span: Span): Pick<PropertyReport, "file" | "line" | "endLine"> => {
  const { file, line } = placeOf(span);
  return { file, line, endLine: placeOf({ ...span, start: Math.max(span.start, span.end - 1) }).line };
};

const instanceOf = ({ name, verdict, cycle, loop, depth, vacuous, engine, note }: Entry): InstanceReport => {
  return { name, verdict, cycle, loop, depth, vacuous, engine, note };
};

const LATEST = Number.MAX_SAFE_INTEGER;

const propertyOf = (entries: readonly Entry[]): PropertyReport => {
  const [worst] = entries.toSorted(
    (a, b) =>
      VERDICTS.indexOf(a.verdict) - VERDICTS.indexOf(b.verdict) ||
      (a.cycle ?? a.depth ?? LATEST) - (b.cycle ?? b.depth ?? LATEST),
  );
  const { label, kind, span, message, counterexample } = worst;
  return {
    ...instanceOf(worst),
    name: label,
    vacuous: entries.every(({ vacuous }) => vacuous) || undefined,
    kind,
    ...(span && placeIn(span)),
    message: worst.verdict === "fails" || worst.verdict === "covered" ? message : undefined,
    counterexample,
    ...(worst.name !== label && { instance: worst.name, instances: entries.map(instanceOf) }),
  };
};

/** The verdict, and one property for each label. Covers do not count towards the verdict. */
export const summaryOf = (entries: readonly Entry[]): Pick<CheckReport, "verdict" | "properties"> => {
  const groups = new Map(entries.map(({ label }): [string, Entry[]] => [label, []]));
  for (const entry of entries) groups.get(entry.label)!.push(entry);
  const verdicts = new Set(entries.filter(({ kind }) => kind !== "cover").map(({ verdict }) => verdict));
  return {
    verdict: verdicts.has("fails") ? "fails" : verdicts.has("unknown") ? "unknown" : "holds",
    properties: [...groups.values()].map(propertyOf),
  };
};
