// The account of a synthesis: the controller's size, or else the core, and the work that it took.

import { counted } from "../../../model/wording.ts";
import type { SynthReport } from "../../jobs/synth.ts";
import type { Accountant } from "./account.ts";
import { accountOfCore } from "./explain.ts";

export const accountOfSynthesis: Accountant<SynthReport> = (report) => {
  const { verdict, realizable, circuit, verified, statistics } = report;
  const isCutShort = verdict !== "realizable" && verdict !== "unrealizable";
  const details = [
    ...(isCutShort && realizable !== undefined ? [`it was found to be ${realizable ? "" : "un"}realizable`] : []),
    ...(verified ? ["the controller was model-checked against the specification"] : []),
  ];
  if (!circuit) {
    const { summary, exhibits } = accountOfCore(report);
    return { summary, details, exhibits: { ...exhibits, statistics } };
  }
  return {
    summary: `${counted(circuit.ands, "AND gate")}, ${counted(circuit.latches, "latch", "latches")}`,
    details,
    exhibits: { statistics: { ...statistics, "AND gates": circuit.ands, latches: circuit.latches } },
  };
};
