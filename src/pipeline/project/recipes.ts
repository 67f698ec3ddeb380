// What each kind of job does. An unrealizable specification is explained and mended; a failing design is diagnosed
// and then repaired.

import * as Effect from "effect/Effect";
import type { run as check } from "../jobs/check.ts";
import type { run as diagnose } from "../jobs/diagnose.ts";
import type { run as explain } from "../jobs/explain.ts";
import type { run as repair } from "../jobs/repair.ts";
import type { run as synth } from "../jobs/synth.ts";
import type { EvidenceRequest } from "../load-evidence.ts";
import { accountOfCheck } from "./accounts/check.ts";
import { accountOfDiagnosis } from "./accounts/diagnose.ts";
import { accountOfExplanation } from "./accounts/explain.ts";
import { accountOfRepair } from "./accounts/repair.ts";
import { accountOfSynthesis } from "./accounts/synth.ts";
import { listOf } from "./project.ts";
import type { Step } from "./result.ts";
import type { Command, Settings } from "./schema.ts";
import type { Steps } from "./steps.ts";

/** Gives the verdict and the summary of the whole job. */
type Recipe = (settings: Settings, steps: Steps) => Effect.Effect<Pick<Step, "verdict" | "summary">>;

/** A diagnosis on the way to a repair may use up this much of the time that is left. */
const DIAGNOSIS_SHARE = 0.3;

const evidenceOf = (settings: Settings): EvidenceRequest => {
  const {
    design,
    trace,
    golden,
    include,
    define = {},
    spec,
    parameters,
    vunit,
    top,
    init,
    reset,
    clock,
    scope,
  } = settings;
  const defines = Object.entries(define).map(([name, value]) => `${name}=${value}`);
  const paths = { designs: listOf(design), traces: listOf(trace), golden: listOf(golden), includes: listOf(include) };
  return { ...paths, defines, spec, parameters, vunit, top, init, reset, clock, scope };
};

const diagnosing = (settings: Settings, steps: Steps, share?: number): Effect.Effect<Step> => {
  const { "max-faults": maxFaults, "fault-model": faultModel, level, trust } = settings;
  const request = { ...evidenceOf(settings), maxFaults, faultModel, level, trusted: listOf(trust) };
  return steps.take<typeof diagnose>("diagnose", request, accountOfDiagnosis, share);
};

/** Locates the fault, and then corrects it. */
const repairing = Effect.fnUntraced(function* (settings: Settings, steps: Steps) {
  const diagnosed = settings.fallback === false ? undefined : yield* diagnosing(settings, steps, DIAGNOSIS_SHARE);
  if (diagnosed?.verdict === "error") return diagnosed;
  const { "max-faults": maxFaults, alternatives, trust } = settings;
  const request = { ...evidenceOf(settings), maxFaults, alternatives, trusted: listOf(trust) };
  return yield* steps.take<typeof repair>("repair", { ...request, out: steps.artifact("repaired") }, accountOfRepair);
});

const synthesizing: Recipe = Effect.fnUntraced(function* (settings: Settings, steps: Steps) {
  const { spec, parameters, vunit, effort, verify, format = "v", "verdict-only": verdictOnly } = settings;
  const request = { spec: spec!, parameters, vunit };
  const goal = verdictOnly ? { verdictOnly } : { effort, verify, output: steps.artifact(`controller.${format}`) };
  const solved = yield* steps.take<typeof synth>("synth", { ...request, ...goal }, accountOfSynthesis);
  if (solved.verdict !== "unrealizable" || settings.fallback === false) return solved;
  const explained = yield* steps.take<typeof explain>(
    "explain",
    { ...request, out: steps.artifact("") },
    accountOfExplanation,
  );
  return explained.verdict === "unrealizable" ? explained : solved;
});

const checking: Recipe = Effect.fnUntraced(function* (settings: Settings, steps: Steps) {
  const [trace] = listOf(settings.trace);
  const output = trace === undefined ? steps.artifact("counterexample.vcd") : undefined;
  const request = { ...evidenceOf(settings), trace, output, properties: listOf(settings.property) };
  const checked = yield* steps.take<typeof check>("check", request, accountOfCheck);
  if (checked.verdict !== "fails" || settings.fallback === false || request.designs.length === 0) return checked;
  const repaired = yield* repairing(settings, steps);
  return repaired.verdict === "repaired"
    ? { ...repaired, summary: `${checked.summary}; ${repaired.summary}` }
    : checked;
});

export const RECIPES: Readonly<Record<Command, Recipe>> = {
  synth: synthesizing,
  check: checking,
  diagnose: diagnosing,
  repair: repairing,
};
