import { join } from "node:path";
import { expect, test } from "vitest";
import { explain } from "../../src/explain/explain.ts";
import { root } from "../support/cli.ts";
import { fileSource } from "../support/sources.ts";
import { editableOf, judgeOf, patched, randomSpecs, SMALL } from "./support.ts";

const example = (name) => fileSource(join(root, "examples", name)).text;

/** The fixes of a specification, each of which the explicit-state solver has confirmed on the patched text. */
const confirmedFixes = async (text, path?, options = {}) => {
  const editable = await editableOf(text, path);
  const { fixes } = await explain(editable, { ...SMALL, ...options });
  for (const fix of fixes) {
    const judge = judgeOf(await patched(editable, fix));
    const outcome = [judge.wins(), judge.allows([...judge.assumptions, ...judge.guarantees]), judge.defeats()];
    expect(outcome, `${text}\n${fix.patch}`).toEqual([true, true, false]);
  }
  return fixes;
};

test("on random specifications, each patch gives a realizable one whose assumptions cannot be defeated", async () => {
  const cases = randomSpecs(10, false);
  const found = [];
  for (const { text } of cases) found.push(await confirmedFixes(text, undefined, { maxFixes: 3 }));
  expect(found.filter(({ length }) => length > 0).length).toBeGreaterThan(0.85 * cases.length);
  expect(new Set(found.flat().map(({ kind }) => kind))).toEqual(new Set(["assume", "edit", "remove"]));
});

test("a fix keeps the file's line ends, and an edit only weakens its guarantee", async () => {
  const fixes = await confirmedFixes(example("explaining/hasty.psl").replaceAll("\n", "\r\n"), undefined, {
    maxFixes: 2,
  });
  expect(fixes.map(({ text }) => text)).toEqual([
    "req_rule: assume never (req[0] && req[1]);",
    "prompt: assert forall i in {0:1}: always (req[i] -> eventually! grant[i])",
  ]);
  expect(fixes[0].patch).toContain("+  req_rule: assume never (req[0] && req[1]);\r\n");
});

test("an initial assumption is offered where only cycle 0 is at fault", async () => {
  const text = "vunit v { input a; output p; low: assert !p; copy: assert always (p == a); }";
  expect((await confirmedFixes(text, undefined, { maxFixes: 1 }))[0].text).toBe("a_start: assume !a;");
});

const SPECTRA = "spec S env boolean req; sys boolean ack; gar only: G ack -> req; gar live: GF ack;";
const TLSF = `INFO { TITLE: "t" DESCRIPTION: "d" SEMANTICS: Mealy,Strict TARGET: Mealy }
MAIN { INPUTS { req; } OUTPUTS { ack; } ASSERT { ack -> req; } GUARANTEE { G F ack; } }`;
const unfair = (name) => example(`spec-formats/${name}`).replace(/\[ENV_(?:FAIRNESS|LIVENESS)\]\n.*\n/, "");

test.each([
  ["a.cfg", unfair("handshake.cfg"), "[ENV_FAIRNESS] G(F(req=1));"],
  ["a.slugsin", unfair("handshake.slugsin"), "[ENV_LIVENESS] req"],
  ["a.structuredslugs", `${unfair("counter.structuredslugs")}count = 5\n`, "[ENV_LIVENESS] enable"],
  ["a.spectra", SPECTRA, "assumption GF (req);"],
  ["a.tlsf", TLSF, "ASSUME G F (req);"],
])("%s is mended in its own language, and the fix is given in PSL too", async (path, text, assumption) => {
  const [first] = await confirmedFixes(text, path, { maxFixes: 1 });
  expect(first).toMatchObject({ text: assumption, psl: expect.stringContaining("assume always eventually! ") });
});
