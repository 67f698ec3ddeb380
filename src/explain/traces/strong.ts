// Edits that give every trace its expected verdict. An edit is one way for an operator to be at fault, so only the
// operators of weak diagnoses need be tried. Each edit is judged by reading the edited text and evaluating it afresh.

import { afterEdits, type Editable, editingFix, type Fix } from "../fixes/fix.ts";
import { type Expectation, surprisesOf } from "./expectation.ts";
import { type Mutation, mutationsOf, type Vocabulary } from "./mutations.ts";
import type { Operator } from "./operators.ts";

export interface StrongOptions {
  /** Also put in or take out negations, delays and operands. By default that is tried only if nothing else helps. */
  readonly allEdits?: boolean;
  readonly effort?: number;
  readonly onProgress?: (text: string) => void;
}

/** How many texts may be read for single edits and for combinations, and how many combinations are listed. */
const [MAX_SINGLES, MAX_COMBINATIONS, MAX_COMBINED] = [5000, 1500, 10];

const MODE_ORDER: readonly Mutation["mode"][] = ["operator", "number", "order", "signal", "addition"];

function* choices<A>([first, ...rest]: readonly (readonly A[])[]): Generator<A[]> {
  if (!first) return yield [];
  for (const item of first) for (const tail of choices(rest)) yield [item, ...tail];
}

class EditSearch {
  private readonly editable: Editable;
  private readonly expectations: readonly Expectation[];
  private readonly options: StrongOptions;
  private readonly surprises: ReadonlySet<string>;
  private readings = 0;

  constructor(editable: Editable, expectations: readonly Expectation[], options: StrongOptions) {
    [this.editable, this.expectations, this.options] = [editable, expectations, options];
    this.surprises = new Set(surprisesOf(editable.spec, expectations));
  }

  async singles(mutations: readonly Mutation[]): Promise<Mutation[][]> {
    const found: Mutation[][] = [];
    for (const mutation of mutations.slice(0, MAX_SINGLES * (this.options.effort ?? 1)))
      if ((await this.left([mutation]))?.length === 0) found.push([mutation]);
    return found;
  }

  /** One edit for each operator of a diagnosis. Where some edits of an operator help on their own, only those are tried. */
  async combinations(
    diagnoses: readonly (readonly Operator[])[],
    at: (operator: Operator) => Mutation[],
  ): Promise<Mutation[][]> {
    const limit = this.readings + MAX_COMBINATIONS * (this.options.effort ?? 1);
    const promising = new Map<Operator, readonly Mutation[]>();
    const found: Mutation[][] = [];
    for (const diagnosis of diagnoses) {
      for (const operator of diagnosis)
        if (!promising.has(operator)) promising.set(operator, await this.helpful(at(operator)));
      for (const edits of choices(diagnosis.map((operator) => promising.get(operator)!))) {
        if (this.readings > limit || found.length >= MAX_COMBINED) return found;
        if ((await this.left(edits))?.length === 0) found.push(edits);
      }
    }
    return found;
  }

  private async helpful(mutations: readonly Mutation[]): Promise<readonly Mutation[]> {
    const helping: Mutation[] = [];
    for (const mutation of mutations) {
      const left = await this.left([mutation]);
      if (left && left.length < this.surprises.size && left.every((key) => this.surprises.has(key)))
        helping.push(mutation);
    }
    return helping.length > 0 ? helping : mutations;
  }

  private left(edits: readonly Mutation[]): Promise<string[] | undefined> {
    this.readings++;
    this.options.onProgress?.(`trying edits: ${this.readings}`);
    return afterEdits(this.editable, edits, (spec) => surprisesOf(spec, this.expectations));
  }
}

/** All single edits that work, by their kind and then deepest first; or if there is none, some combinations. */
export const strongDiagnoses = async (
  editable: Editable,
  expectations: readonly Expectation[],
  diagnoses: readonly (readonly Operator[])[],
  vocabulary: Vocabulary,
  options: StrongOptions = {},
): Promise<Fix[]> => {
  const search = new EditSearch(editable, expectations, options);
  const byMode = (mutations: Mutation[]): Mutation[] =>
    mutations.toSorted((a, b) => MODE_ORDER.indexOf(a.mode) - MODE_ORDER.indexOf(b.mode));
  const at = ({ parts }: Operator): Mutation[] => byMode(parts.flatMap((part) => mutationsOf(part, vocabulary)));
  const isPlain = ({ mode }: Mutation): boolean => mode !== "addition";

  const singles = byMode(diagnoses.filter(({ length }) => length === 1).flatMap(([operator]) => at(operator)));
  const found = await search.singles(singles.filter(isPlain));
  if (options.allEdits || found.length === 0)
    found.push(...(await search.singles(singles.filter((each) => !isPlain(each)))));
  if (found.length === 0)
    found.push(
      ...(await search.combinations(
        diagnoses.filter(({ length }) => length > 1),
        at,
      )),
    );
  const fixes = found.map((edits) => editingFix(editable, edits));
  return [...new Map(fixes.map((fix) => [fix.patch, fix])).values()];
};
