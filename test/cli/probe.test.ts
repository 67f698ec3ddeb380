import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "vitest";
import { executable, execute, report, root, scratch } from "../support/cli.ts";

const [DESIGN, FAULTY, TRACE] = ["ripple.bench", "ripple-faulty.bench", "ripple.csv"].map(
  (name) => `examples/probe/${name}`,
);

const typing = (input, ...args) => {
  const { code, stdout, stderr } = execute(process.execPath, [executable, "probe", ...args, "--json"], { input });
  return { ...JSON.parse(stdout), code, stderr };
};

test("readings from a file isolate the fault", () => {
  const found = report("probe", DESIGN, "--trace", TRACE, "--readings", "examples/probe/readings.txt");
  expect(found).toMatchObject({ verdict: "isolated", diagnoses: [["t2"]], suspects: [{ file: DESIGN }], code: 0 });
});

test("a learnt order is stored, and followed on a simulated board for which a test is found", () => {
  const file = scratch()("order.json");
  const { order, meanProbes, randomProbes } = report("probe", DESIGN, "--learn", "-o", file, "--generations", 10);
  expect(meanProbes).toBeLessThan(randomProbes);
  const { diagnoses, probes } = report("probe", DESIGN, "--faulty", FAULTY, "--order", file);
  const ranks = probes.map(({ net }) => order.indexOf(net));
  expect([diagnoses, ranks]).toEqual([[["t2"]], ranks.toSorted((a, b) => a - b)]);
});

test("typed readings may be skipped or be of another net, and when they end the next net is named", () => {
  const found = typing("x\np0 = 1\n", DESIGN, "--trace", TRACE);
  expect(found).toMatchObject({ verdict: "stopped", probes: [{ value: "x" }, { net: "p0", value: "1" }], code: 0 });
  expect(found.stderr).toContain(`What is ${found.next.net}?`);
});

test("a DSDCL file brings its own observation, and a bad answer is refused with its line", () => {
  const { code, error } = typing("\nmaybe\n", "examples/probe/adder.dsdcl", "--max-faults", 2);
  expect([code, error]).toMatchObject([2, { file: "standard input", line: 2 }]);
});

test("the time limit holds while an answer is awaited", async () => {
  const args = [executable, "probe", DESIGN, "--trace", TRACE, "--timeout", "1"];
  expect(await once(spawn(process.execPath, args, { cwd: root }), "exit")).toEqual([3, null]);
});
