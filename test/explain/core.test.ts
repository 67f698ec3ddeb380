import { expect, test } from "vitest";
import { coreOf } from "../../src/explain/core.ts";
import { minimalSubset, without } from "../../src/explain/minimal.ts";
import { whyUnrealizable } from "../../src/explain/summary.ts";
import { Trials } from "../../src/explain/trials.ts";
import { readSpectra } from "../../src/formats/spectra/index.ts";
import { synthesize } from "../../src/synthesis/synthesize.ts";
import { data, needs } from "../support/needs.ts";
import { fileSource, specOf } from "../support/sources.ts";
import { randomSpecs, SMALL, sorted, subsetsOf } from "./support.ts";

test("on random specifications, cores, diagnoses and satisfiability are those of the explicit-state solver", () => {
  for (const { text, spec, judge } of randomSpecs(50, false)) {
    const { core, diagnoses, complete, satisfiable } = whyUnrealizable(spec, SMALL);
    const winning = new Set(sorted(subsetsOf(judge.guarantees).filter((some) => judge.wins(some))));
    const wins = (some) => winning.has(sorted([some])[0]);
    expect(wins(core), text).toBe(false);
    for (const name of core) expect(wins(without(core, [name])), text).toBe(true);

    const cures = (removed) => wins(without(judge.guarantees, removed));
    const minimal = subsetsOf(judge.guarantees).filter(
      (removed) => cures(removed) && !removed.some((name) => cures(without(removed, [name]))),
    );
    expect([sorted(diagnoses), complete], text).toEqual([sorted(minimal), true]);
    expect(satisfiable, text).toBe(judge.allows([...judge.assumptions, ...judge.guarantees]));
  }
});

test("a realizable specification has no conflict", () => {
  for (const { text, spec } of randomSpecs(5, true)) expect(whyUnrealizable(spec, SMALL), text).toBeUndefined();
});

test("an output that the conflict does not turn on is left out", () => {
  const spec = specOf(`vunit v { input a; output p, q, r;
    copy: assert always (p == a && q == !a); quiet: assert always (!p && r); }`);
  expect(whyUnrealizable(spec, SMALL)).toMatchObject({ core: ["copy", "quiet"], outputs: ["p"], satisfiable: true });
});

test("diagnoses can be bounded in size, and a search that runs out of work says so", () => {
  const spec = specOf(`vunit v { input a; output p;
    one: assert always p; two: assert always (a -> !p); three: assert always (!a -> !p); }`);
  expect(whyUnrealizable(spec, SMALL).diagnoses).toEqual([["one"], ["two", "three"]]);
  expect(whyUnrealizable(spec, { ...SMALL, maxFaults: 1 })).toMatchObject({ diagnoses: [["one"]], complete: true });
  expect(whyUnrealizable(spec, { ...SMALL, effort: 1e-9 })).toMatchObject({ core: ["one", "two"], complete: false });
});

test("halving finds two items among a thousand with few questions", () => {
  let questions = 0;
  const suffices = (some) => ++questions > 0 && some.includes(17) && some.includes(803);
  expect(minimalSubset([...Array(1000).keys()], suffices)).toEqual([17, 803]);
  expect(questions).toBeLessThan(40);
});

test.for(["A2wst1", "G5wsf1"])("the core of Spectra's %s is unrealizable on its own", (name, context) => {
  needs(context, "data");
  const spec = readSpectra(fileSource(data("gr1/spectra", `specs_${name}.spectra`)));
  const core = coreOf(new Trials(spec, { megabytes: 64 })).map(({ rule }) => rule);
  const wins = (kept) => {
    const rules = spec.rules.filter((rule) => rule.kind === "assume" || kept.includes(rule));
    return synthesize({ ...spec, rules }, { verdictOnly: true, megabytes: 64 }).realizable;
  };
  expect([wins(core), wins(core.slice(1))]).toEqual([false, true]);
});
