import { join } from "node:path";
import { expect, test } from "vitest";
import * as library from "../dist/index.js";
import { root, scratch } from "./support/cli.ts";

const spec = (name) => join(root, "specs", name);

test("the exports are few", () => {
  const functions = "check countHittingSets diagnose explain hittingSets hittingSetsOnDemand play repair synth";
  expect(Object.keys(library).toSorted()).toEqual(["InputError", ...functions.split(" ")]);
});

test("a controller that is synthesized passes its check", async () => {
  const [request, output] = [{ spec: spec("arbiter.psl"), parameters: { N: 3 } }, scratch()("a.aig")];
  expect(await library.synth({ ...request, output, effort: "low" })).toMatchObject({ verdict: "realizable", output });
  expect(await library.check({ ...request, designs: [output] })).toMatchObject({ verdict: "holds" });
});

test("bad input rejects with its place, a limit gives unknown, and a signal stops the work", async () => {
  const broken = scratch({ "a.psl": "vunit u {\n  assert always; }" })("a.psl");
  const error = await library.synth({ spec: broken }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(library.InputError);
  expect(error.diagnostic).toMatchObject({ line: 2, column: 16 });

  const large = { spec: spec("amba.psl"), parameters: { N: 64 } };
  expect(await library.synth(large, { timeout: 0.5 })).toMatchObject({ verdict: "unknown" });
  await expect(library.synth(large, { signal: AbortSignal.timeout(200) })).rejects.toThrow(/timeout/);
});
