import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { synthesize } from "../../src/synthesis/synthesize.ts";
import { jointProof } from "../../src/verification/joint-proof.ts";
import { finish } from "../../src/verification/search.ts";
import { verifyCircuit } from "../../src/verification/verify.ts";
import { root } from "../support/cli.ts";
import { specOf } from "../support/sources.ts";
import { firstBadCycle, hasLasso, randomSystem } from "./explicit.ts";

test("exactly the threats that explicit search rules out are dismissed", () => {
  const outcomes = new Set();
  for (let seed = 0; seed < 100; seed++) {
    const { aig, constraints, fairness, bad, stable, any } = randomSystem(seed);
    const system = { aig, constraints, fairness };
    const threats = [bad, any(), stable, any()].map((lit, i) => ({ lit, lasting: i >= 2 }));
    const happens = threats.map(() => true);
    const watched = threats.map((threat, i) => ({
      ...threat,
      isOpen: () => true,
      dismiss: () => (happens[i] = false),
    }));
    finish(jointProof(system, watched, { megabytes: 8 }));
    const truth = threats.map(({ lit, lasting }) =>
      lasting
        ? hasLasso({ ...system, justice: [], stable: lit })
        : firstBadCycle({ ...system, bad: lit }) !== undefined,
    );
    expect(happens, `seed ${seed}`).toEqual(truth);
    truth.forEach((value, i) => outcomes.add(`${threats[i].lasting} ${value}`));
  }
  expect(outcomes.size).toBe(4);
});

test("a synthesized arbiter is proved live with little work, and not without the slave's fairness", () => {
  const spec = specOf(readFileSync(join(root, "specs/amba.psl"), "utf8"));
  const { circuit } = synthesize(spec, { effort: "low" });
  expect(verifyCircuit(circuit, spec, { work: 1_000_000 }).verdict).toBe("holds");
  const unfair = { ...spec, rules: spec.rules.filter(({ label }) => label !== "A2") };
  const broken = verifyCircuit(circuit, unfair).decisions.filter(({ verdict }) => verdict !== "holds");
  expect(broken.map(({ claim, verdict }) => `${claim.name} ${verdict}`)).toEqual(["G9[i=0] fails", "G9[i=1] fails"]);
});
