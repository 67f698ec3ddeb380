// Checking a trace ten times as long should take about ten times as long, in the same memory.

import { appendFileSync } from "node:fs";
import { propsmith, scratch, table } from "./support/measure.ts";

const SHORT = Number(process.argv[2] ?? 100_000);
const SIGNALS = { req: 1, grant: 1, valid: 1, last: 1, data: 8 };

/** Legal traffic for examples/psl/bus.psl: a request, its grant and two words, over and over. */
const rowAt = (cycle) => {
  const phase = cycle % 5;
  return [phase < 2, phase === 1, phase === 2 || phase === 3, phase === 3, 1 + (cycle % 255)].map(Number);
};

const FORMATS = {
  csv: { head: `${Object.keys(SIGNALS)}\n`, line: (cycle) => `${rowAt(cycle)}\n` },
  vcd: {
    head: `$scope module bus $end ${Object.entries({ clk: 1, ...SIGNALS })
      .map(([name, width]) => `$var wire ${width} ${name} ${name} $end`)
      .join("\n")} $upscope $end $enddefinitions $end\n`,
    line: (cycle) => {
      const changes = rowAt(cycle).map((value, i) => `b${value.toString(2)} ${Object.keys(SIGNALS)[i]}`);
      return `#${2 * cycle}\n0clk\n${changes.join("\n")}\n#${2 * cycle + 1}\n1clk\n`;
    },
  },
};

const checked = (format, cycles) => {
  const [path, { head, line }] = [scratch(`${cycles}.${format}`), FORMATS[format]];
  appendFileSync(path, head);
  for (let from = 0; from < cycles; from += 1000)
    appendFileSync(path, Array.from({ length: 1000 }, (_, i) => line(from + i)).join(""));
  const run = propsmith("check", "--spec", "examples/psl/bus.psl", "--trace", path);
  if (run.report.verdict !== "holds") throw new Error(`the traffic is not legal: ${run.stdout}`);
  return run;
};

const row = table("Format", "Cycles", "Seconds", "Peak MB", "Time against the line above");
for (const format of Object.keys(FORMATS)) {
  let before;
  for (const cycles of [SHORT, 10 * SHORT, 30 * SHORT]) {
    const { seconds, megabytes } = checked(format, cycles);
    row(format, cycles, seconds, megabytes, before && seconds / before);
    before = seconds;
  }
}
