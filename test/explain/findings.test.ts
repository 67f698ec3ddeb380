import { join } from "node:path";
import { expect, test } from "vitest";
import { findingsOf } from "../../src/explain/findings.ts";
import { without } from "../../src/explain/minimal.ts";
import { Trials } from "../../src/explain/trials.ts";
import { root } from "../support/cli.ts";
import { fileSource, specOf } from "../support/sources.ts";
import { randomSpecs, SMALL } from "./support.ts";

const findingsIn = (text) => findingsOf(new Trials(specOf(text), SMALL));
const namesOf = (rules) => rules.map(({ name }) => name);

test("on random specifications, the explicit-state solver agrees on what the assumptions are worth", () => {
  for (const { text, judge } of randomSpecs(16, true)) {
    const { contradictory, unneeded, defeatable, unfinished } = findingsIn(text);
    const { assumptions, guarantees } = judge;
    expect([contradictory.length > 0, unfinished], text).toEqual([!judge.allows(assumptions), []]);
    if (contradictory.length > 0) {
      expect(judge.allows(namesOf(contradictory)), text).toBe(false);
      continue;
    }
    const spare = assumptions.filter((name) => judge.wins(guarantees, without(assumptions, [name])));
    expect(namesOf(unneeded), text).toEqual(spare);
    const outright = defeatable.filter(({ when }) => when === "always");
    expect(outright.length > 0, text).toBe(judge.defeats());
    for (const defeat of outright) expect(judge.defeats(namesOf(defeat.assumptions)), text).toBe(true);
  }
});

test("the example that is realizable for bad reasons shows each of them", () => {
  expect(findingsIn(fileSource(join(root, "examples/explaining/hollow.psl")).text)).toMatchObject({
    defeatable: [{ when: "always", assumptions: [{ name: "acked" }, { name: "polite" }] }],
    unneeded: [{ name: "acked" }, { name: "polite" }, { name: "no_reset", line: 9 }],
    vacuous: [
      { name: "served", why: "implied", because: ["acked", "polite"] },
      { name: "stop", why: "never-triggered", because: ["healthy"] },
    ],
  });
});

test("an assumption that the controller can defeat only after certain inputs is found too", () => {
  const { defeatable } = findingsIn(`vunit v { input a; output p;
    held: assume always (a && !p -> next a); dropped: assume always eventually! !a;
    some: assert always eventually! p; }`);
  expect(defeatable).toMatchObject([{ when: "sometimes", assumptions: [{ name: "held" }, { name: "dropped" }] }]);
});

test("a guarantee that holds of every behaviour is vacuous by its own form", () => {
  const { vacuous } = findingsIn(
    "vunit v { input a; output p; copy: assert always (p == a); idle: assert always (p || !p); }",
  );
  expect(vacuous).toMatchObject([{ name: "idle", why: "implied", because: [] }]);
});

test("a sound specification has no findings", () => {
  const findings = findingsIn(`vunit v { input a; output p;
    often: assume always eventually! a; only: assert always (p -> a); live: assert always eventually! p; }`);
  expect(Object.values(findings).flat()).toEqual([]);
});
