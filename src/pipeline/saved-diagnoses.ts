// `diagnose --save` and `--merge`: diagnoses that outlive their tests, and are joined by those of later ones.

import type { Case, Findings } from "../diagnosis/diagnose.ts";
import { Encoding } from "../diagnosis/encoding.ts";
import { isStuck } from "../diagnosis/fault.ts";
import { hierarchyOf } from "../diagnosis/hierarchy.ts";
import { addTest, justificationOf, merge, type MergeOptions, type Part } from "../diagnosis/merge.ts";
import { oracleOf } from "../diagnosis/oracle.ts";
import type { Diagnoses, Diagnosis } from "../diagnosis/problem.ts";
import { suspectsIn } from "../diagnosis/suspects.ts";
import { readSavedDiagnoses, type SavedDiagnoses, writeSavedDiagnoses } from "../formats/saved-diagnoses.ts";
import { ascending } from "../hitting-sets/sets.ts";
import { diagnostic, didYouMean, InputError } from "../model/errors.ts";
import type { InsightRequest } from "./diagnosis-insights.ts";
import type { Listing } from "./diagnosis-report.ts";
import type { Context, Draft } from "./job.ts";
import type { EvidenceRequest } from "./load-evidence.ts";

export interface SavingRequest extends MergeOptions, InsightRequest, EvidenceRequest {
  /** Write the diagnoses to this file. */
  readonly save?: string;
  /** The paths of saved diagnoses that the result must also account for. */
  readonly merge?: readonly string[];
}

export interface Merged {
  /** For each diagnosis, by the path of each saved file, the diagnosis in it that this one contains. */
  readonly justifications?: readonly Readonly<Record<string, readonly string[]>>[];
}

const asFaults = (diagnoses: readonly Diagnosis[]): Findings["diagnoses"] =>
  diagnoses.map((diagnosis) => diagnosis.map((part) => ({ part })));

export class Archive {
  private readonly request: SavingRequest;
  private readonly files: readonly (SavedDiagnoses & { readonly path: string })[];
  private readonly draft?: Draft;

  constructor(request: SavingRequest, context: Context) {
    if (isStuck(request) || request.transient || request.deterministic)
      throw new InputError(
        "--save and --merge are for weak, persistent faults: with others, tests are not independent",
      );
    const { designs, traces = [], spec, golden = [], merge: paths = [] } = request;
    if (paths.length > 0 && (request.conflicts || request.modes || request.explain || request.dot !== undefined))
      throw new InputError("--conflicts, --modes and --explain need all the tests, which saved diagnoses do not hold");
    if (designs.length === 0 && [traces, spec ?? [], golden].flat().length > 0)
      throw new InputError("new evidence needs a design");
    this.request = request;
    this.files = paths.map((path) => ({ ...readSavedDiagnoses(context.read(path)), path }));
    this.draft = request.save === undefined ? undefined : context.create(request.save);
    this.warnOfNamesakes(context);
  }

  get isEmpty(): boolean {
    return this.files.length === 0;
  }

  /** The saved diagnoses by themselves. */
  merged(): Listing & Merged {
    const names = [...new Set(this.files.flatMap(({ scope, diagnoses }) => [...scope, ...diagnoses.flat()]))];
    const { diagnoses, complete, completeUpTo } = merge(this.numbered(names), this.request);
    const places = new Map(this.files.flatMap((file) => file.places).map((place) => [place.name, place]));
    const listing: Listing = {
      diagnoses: diagnoses.map((diagnosis) => diagnosis.map((part) => names[part])),
      count: diagnoses.length,
      complete,
      completeUpTo: completeUpTo === Infinity ? "all" : completeUpTo,
      suspects: suspectsIn(asFaults(diagnoses)).map(({ part, diagnosis, count }, index) => ({
        name: names[part],
        ...places.get(names[part]),
        rank: index + 1,
        faults: diagnosis.length,
        count,
      })),
      components: names.length,
      tests: [],
    };
    return this.finish(listing, [...new Set(this.files.map(({ design }) => design))].join(" + "), []);
  }

  /** The saved diagnoses, if there are any, grown until they explain new tests too. */
  continued(opened: Case): Findings | undefined {
    if (this.isEmpty) return undefined;
    const saved = this.numbered(opened.parts.map(({ name }) => name));
    const earlier = saved.length === 1 ? saved[0] : merge(saved, { maxFaults: this.request.maxFaults ?? Infinity });
    using problem = new Encoding(opened.tests, [...opened.parts.keys()]);
    const found: Diagnoses = addTest(earlier, oracleOf(problem, { minimal: true }), this.request);
    return { ...opened, ...found, diagnoses: asFaults(found.diagnoses), hierarchy: hierarchyOf(opened.tests) };
  }

  /** Adds the saved tests and the justifications to a listing, and saves it if that was asked for. */
  conclude(listing: Listing, design: string, { hierarchy, parts }: Findings): Listing & Merged {
    const scope = hierarchy.relevant.map((part) => parts[part].name);
    return this.finish(listing, design, scope);
  }

  private finish(listing: Listing, design: string, scope: readonly string[]): Listing & Merged {
    const { diagnoses, completeUpTo, suspects } = listing;
    const tests = [...this.files.flatMap((file) => file.tests), ...listing.tests];
    const names = [...new Set([...scope, ...this.files.flatMap((file) => [...file.scope, ...file.diagnoses.flat()])])];
    const places = suspects.flatMap(({ name, file, line = 1, column = 1 }) =>
      file ? { name, file, line, column } : [],
    );
    this.draft?.write(writeSavedDiagnoses({ design, tests, completeUpTo, diagnoses, scope: names, places }));
    if (this.isEmpty) return listing;

    const justify = (diagnosis: readonly string[]): Record<string, readonly string[]> =>
      Object.fromEntries(justificationOf(diagnosis, this.files).map((part, i) => [this.files[i].path, part]));
    return { ...listing, tests, justifications: diagnoses.map(justify) };
  }

  private numbered(names: readonly string[]): Part[] {
    const numbers = new Map(names.map((name, number) => [name, number]));
    return this.files.map(({ path, diagnoses, scope, completeUpTo }) => {
      const numberOf = (name: string): number => {
        if (numbers.has(name)) return numbers.get(name)!;
        throw new InputError(`the design has no component \`${name}\`${didYouMean(name, names)}`, path);
      };
      const setOf = (members: readonly string[]): number[] => [...new Set(members)].map(numberOf).sort(ascending);
      return {
        diagnoses: diagnoses.map(setOf),
        completeUpTo: completeUpTo === "all" ? Infinity : completeUpTo,
        scope: setOf([...scope, ...diagnoses.flat()]),
      };
    });
  }

  private warnOfNamesakes(context: Context): void {
    const homes = new Map<string, string>();
    for (const { path, design, scope } of this.files) {
      const shared = scope.find((name) => (homes.get(name) ?? design) !== design);
      if (shared !== undefined)
        context.warn(
          diagnostic(`\`${shared}\` is also in \`${homes.get(shared)}\`; equal names are one component`, path),
        );
      for (const name of scope) homes.set(name, design);
    }
  }
}
