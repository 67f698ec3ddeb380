// `synth`: from a specification's file to a verdict and a controller's file.

import { basename } from "node:path";
import type { Conflict } from "../../explain/summary.ts";
import { writeAiger } from "../../formats/write-aiger.ts";
import { writeBlif } from "../../formats/write-blif.ts";
import { controlsOf, writeVerilog } from "../../formats/write-verilog.ts";
import { type Circuit, type CircuitSize, sizeOf } from "../../model/circuit.ts";
import { diagnostic, InputError, LimitReached } from "../../model/errors.ts";
import type { Spec } from "../../model/spec.ts";
import { type Effort, EFFORTS } from "../../synthesis/effort.ts";
import { withRegisteredInputs } from "../../synthesis/moore.ts";
import { synthesize } from "../../synthesis/synthesize.ts";
import { byExtension } from "../extensions.ts";
import type { Context, Job } from "../job.ts";
import { loadSpec, type SpecRequest } from "../load-spec.ts";

export interface SynthRequest extends SpecRequest {
  /** Where to write the controller. The extension picks the format. */
  readonly output?: string;
  /** Stop at the verdict: build no controller, and explain nothing. */
  readonly verdictOnly?: boolean;
  /** How hard to look for a small circuit; by default `medium`. */
  readonly effort?: Effort;
  /** Model-check the controller against the specification. */
  readonly verify?: boolean;
}

/** For an unrealizable specification it has the short form of the explanation too. */
export interface SynthReport extends Partial<Conflict> {
  readonly verdict: "realizable" | "unrealizable";
  /** The verdict again. It stays in the report if a limit stops the work that follows it. */
  readonly realizable: boolean;
  readonly circuit?: CircuitSize;
  /** The file that the controller was written to. */
  readonly output?: string;
  /** Present if the controller was model-checked. */
  readonly verified?: true;
  readonly statistics: Readonly<Record<string, number>>;
}

type Writer = (circuit: Circuit, spec: Spec, request: SynthRequest, context: Context) => string | Uint8Array;

const verilog: Writer = (circuit, { clock }, { spec, parameters = {} }, context) => {
  const settings = Object.entries(parameters).map(([name, value]) => `, ${name} = ${value}`);
  const controls = controlsOf(circuit, { clock });
  if (controls.reset !== "rst" || controls.clock !== (clock?.name ?? "clk"))
    context.warn(
      diagnostic(
        `it has a signal \`clk\` or \`rst\`, so the module's own are \`${controls.clock}\` and \`${controls.reset}\``,
        spec,
      ),
    );
  const comment = [
    `Synthesized by propsmith from ${basename(spec)}${settings.join("")}. Change that, not this.`,
    `\`${controls.reset}\` is synchronous and active high. Cycle 0 is the one after it, or after power-up.`,
  ];
  return writeVerilog(circuit, { comment, clock });
};

const WRITERS: Record<string, Writer> = {
  ".v": verilog,
  ".sv": verilog,
  ".aag": (circuit) => writeAiger(circuit, "ascii"),
  ".aig": (circuit) => writeAiger(circuit, "binary"),
  ".blif": writeBlif,
};

const prove = async (circuit: Circuit, spec: Spec, { megabytes, progress }: Context): Promise<true> => {
  progress("verifying");
  const { verifyCircuit } = await import("../../verification/verify.ts");
  const { verdict, decisions } = verifyCircuit(circuit, spec, { megabytes });
  if (verdict === "unknown") throw new LimitReached("the controller could not be verified within the memory limit");
  const broken = decisions.find((decision) => decision.verdict === "fails");
  if (broken) throw new Error(`the synthesized controller fails \`${broken.claim.name}\``);
  return true;
};

const explained = async (spec: Spec, context: Context<SynthReport>): Promise<Conflict | undefined> => {
  const { whyUnrealizable } = await import("../../explain/summary.ts");
  let found: Partial<SynthReport> = { realizable: false };
  const onFound = (part: Partial<Conflict>): void => context.sofar((found = { ...found, ...part }));
  return whyUnrealizable(spec, { megabytes: context.megabytes, onProgress: context.progress, onFound });
};

export const run: Job<SynthRequest, SynthReport> = async (request, context) => {
  const { output, verdictOnly, effort = "medium" } = request;
  if (verdictOnly && (output !== undefined || request.verify))
    throw new InputError("--verdict-only builds no controller, so there is none to write or verify");
  const spec = await loadSpec(request, context);
  const target =
    output === undefined
      ? undefined
      : { write: byExtension(WRITERS, output, "a controller"), draft: context.create(output) };

  const {
    realizable,
    statistics,
    circuit: learnt,
  } = synthesize(spec, {
    verdictOnly,
    effort,
    megabytes: context.megabytes,
    onProgress: (text, figures) => context.progress({ text, figures }),
    onWarning: context.warn,
    onVerdict: (won) => context.sofar({ realizable: won }),
  });
  const report = { verdict: realizable ? "realizable" : "unrealizable", realizable, statistics } as const;
  if (verdictOnly) return report;
  if (!learnt) return { ...report, ...(await explained(spec, context)) };

  context.progress("optimizing the logic");
  const optimized = await (await import("../abc.ts")).rewritten(learnt, EFFORTS[effort].rewrites);
  const circuit = spec.lateInputs ? withRegisteredInputs(optimized) : optimized;
  context.sofar({ realizable, circuit: sizeOf(circuit) });
  const verified = request.verify ? await prove(optimized, spec, context) : undefined;
  target?.draft.write(target.write(circuit, spec, request, context));
  return { ...report, circuit: sizeOf(circuit), output, verified };
};
