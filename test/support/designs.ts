// Designs and traces from texts, for tests that do not go through the command line.

import { simulate } from "../../src/model/simulation.ts";
import { filesOf } from "../../src/pipeline/files.ts";
import { loadDesign } from "../../src/pipeline/load-design.ts";
import { loadTrace } from "../../src/pipeline/load-trace.ts";
import { scratch } from "./cli.ts";

export const contextOf = (warnings = []) => ({
  ...filesOf(() => {}),
  warn: (warning) => warnings.push(warning),
  progress: () => {},
});

/** The design at a path, with its `warnings`. */
export const designAt = async (path, request = {}) => {
  const warnings = [];
  return { ...(await loadDesign({ designs: [path], ...request }, contextOf(warnings))), warnings, path };
};

/** The design in the first of some files. */
export const designIn = (files, request) => designAt(scratch(files)(Object.keys(files)[0]), request);

/** Each output's values, joined by spaces, for rows of the inputs' bits such as `"0 10"`. */
export const outputsOn = ({ netlist }, ...rows) => {
  const stimulus = rows.map((row) => row.split(" "));
  const results = [...simulate(netlist, stimulus, netlist.outputs)];
  return Object.fromEntries(netlist.outputs.map(({ name }, i) => [name, results.map(([, row]) => row[i]).join(" ")]));
};

/** Replays a simulator's dump. Counts the values that it knows, and lists those of them that we do not give. */
export const replay = (netlist, dump) => {
  const { signals, rows } = loadTrace(dump, netlist, contextOf(), { scope: "dut" });
  const [wrong, unknown] = [[], []];
  let [cycle, known] = [0, 0];
  for (const [given, ours] of simulate(netlist, rows, signals)) {
    signals.forEach(({ name, wires }, i) => {
      if (i < netlist.inputs.length || given[i].includes("x") || wires.every((wire) => wire < 2)) return;
      known++;
      if (ours[i] !== given[i])
        (ours[i].includes("x") ? unknown : wrong).push(`${name} in cycle ${cycle}: ${ours[i]}, not ${given[i]}`);
    });
    cycle++;
  }
  return { cycles: cycle, known, wrong, unknown };
};
