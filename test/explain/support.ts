// Specifications that can be edited, and the explicit-state solver's answers about their rules.

import { applyPatch } from "diff";
import { loadSpec } from "../../src/pipeline/load-spec.ts";
import { arenaOf, assemble } from "../../src/synthesis/arena.ts";
import { FALSE } from "../../src/model/aig.ts";
import { isRealizable } from "../support/explicit-game.ts";
import { randomSpec } from "../support/random-spec.ts";
import { specOf } from "../support/sources.ts";

export const SMALL = { megabytes: 8 };
/** Multiplies the number of random cases, for a longer run by hand. */
export const SCALE = Number(process.env.SCALE ?? 1);

/** A specification in the language that a file name's extension stands for. */
export const editableOf = async (text, path = "spec.psl", parameters = {}) => {
  const reread = (changed, intercept?) =>
    loadSpec({ spec: path, parameters }, { read: () => ({ path, text: changed }), warn() {} }, undefined, intercept);
  return { spec: await reread(text), reread };
};

export const patched = ({ spec, reread }, { patch }) => reread(applyPatch(spec.span.source.text, patch));

export const subsetsOf = (items) => items.reduce((all, item) => [...all, ...all.map((some) => [...some, item])], [[]]);

/** Sets of names in a form that can be compared. */
export const sorted = (sets) => sets.map((names) => names.toSorted().join(" ")).toSorted();

export const judgeOf = (spec) => {
  const { arena, duties } = arenaOf(spec);
  const [assumptions, guarantees] = ["assume", "assert"].map((kind) =>
    duties.filter(({ rule }) => rule.kind === kind).map(({ rule }) => rule.name),
  );
  const arenaWith = (names) =>
    assemble(
      arena,
      duties.filter(({ rule }) => names.includes(rule.name)),
    );
  return {
    assumptions,
    guarantees,
    wins: (some = guarantees, given = assumptions) => isRealizable(arenaWith([...given, ...some])),
    /** Whether any behaviour keeps some rules. */
    allows: (names) => {
      const { aig, inputs, outputs, environment: a, controller: b } = arenaWith(names);
      const controller = { safety: [...a.safety, ...b.safety], fairness: [...a.fairness, ...b.fairness] };
      const environment = { safety: [], fairness: [] };
      return isRealizable({ aig, inputs: [], outputs: [...inputs, ...outputs], environment, controller });
    },
    /** Whether a controller that keeps its safety rules can make the environment break some assumptions. */
    defeats: (targets = assumptions) => {
      const game = arenaWith([...targets, ...guarantees]);
      return isRealizable({ ...game, controller: { ...game.controller, fairness: [FALSE] } });
    },
  };
};

/** The first so many random specifications with a verdict. */
export const randomSpecs = (count, realizable) => {
  const found = [];
  for (let seed = 1; found.length < count * SCALE; seed++) {
    const text = randomSpec(seed);
    const spec = specOf(text);
    const judge = judgeOf(spec);
    if (judge.wins() === realizable) found.push({ text, spec, judge });
  }
  return found;
};
