// Runs the repair job in this process, so that Yosys is compiled once for many tests.

import { run } from "../../src/pipeline/jobs/repair.ts";
import { scratch } from "../support/cli.ts";
import { contextOf } from "../support/designs.ts";

/**
 * Repairs the first of some files. The others are evidence, by their extensions, or else the golden design. The report
 * gains `text`, which is the first file as it would be written.
 */
export const repaired = async (files, request = {}) => {
  const at = scratch(files);
  const [design, ...others] = Object.keys(files).map(at);
  const written = [];
  const create = () => ({ write: (bytes) => written.push(Buffer.from(bytes).toString("latin1")) });
  const evidence = {
    spec: others.find((path) => path.endsWith(".psl")),
    traces: others.filter((path) => path.endsWith(".csv")),
    golden: others.filter((path) => !/\.(psl|csv)$/.test(path)),
  };
  const context = { ...contextOf(), megabytes: 512, sofar: () => {}, create };
  const report = await run({ designs: [design], ...evidence, out: at("out"), alternatives: 0, ...request }, context);
  return { ...report, text: written[0] };
};

/** A text with some replacements, each of which must apply. */
export const slipped = (text, ...pairs) =>
  pairs.reduce((sofar, [right, wrong]) => {
    if (!sofar.includes(right)) throw new Error(`no ${right}`);
    return sofar.replace(right, wrong);
  }, text);
