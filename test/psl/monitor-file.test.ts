import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readMonitorFile } from "../../src/psl/monitor-file.ts";
import { refusalOf } from "../formats/specs.ts";
import { report, root, scratch } from "../support/cli.ts";
import { fileSource, specOf } from "../support/sources.ts";
import { areEquivalent } from "./equivalence.ts";

const library = readdirSync(join(root, "monitors"));

describe("the library", () => {
  const monitors = new Map(library.map((file) => [file, readMonitorFile(fileSource(join(root, "monitors", file)))]));
  const preamble = `input [1:0] owner; input [3:0] requests; ${library.map((file) => `use "${file}";`).join(" ")}`;
  const inTurn = (x) => `(always (rose(${x}) -> next next_event(rose(a) || rose(b))(!${x})))`;
  const FORMS = [
    ["response(a, b)", "always (a -> eventually! b)"],
    ["alternation(a, b)", `(never (a && b)) && ${inTurn("a")} && ${inTurn("b")}`],
    ["later_response(a, b)", "always (a -> next! eventually! b)"],
    ["owner_releases(a, owner, requests)", "always (a -> next! eventually! !requests[owner])"],
    ["blocked_until(a, b, c)", "always (a -> next (!b until_ c))"],
    ["burst4(a, b, c)", "always (a && b -> (c && next (!b until_[3] c)) || (!c && next (!b until_[4] c)))"],
    ["asked_first(a, b)", "always (!b -> (a before b))"],
  ];

  test.each(FORMS)("%s equals `%s`", (instance, form) => {
    expect(areEquivalent(instance, form, preamble, { monitors })).toBe(true);
  });

  test("every monitor has its PSL form here", () => {
    const tested = FORMS.map(([instance]) => instance.split("(")[0]);
    expect(tested.toSorted()).toEqual([...monitors.values()].map(({ name }) => name).toSorted());
  });

  test("one monitor for all masters equals those of the single masters, if the bus stays with a master who holds it", () => {
    const steady = `${preamble} assume always (a -> next (stable(owner) until_ !requests[owner]));`;
    const singles = "forall i in {0:3}: later_response(a && owner == i, !requests[i])";
    expect(areEquivalent("owner_releases(a, owner, requests)", singles, steady, { monitors })).toBe(true);
  });

  test("under a default clock a monitor moves only on ticks", () => {
    const clocked = `${preamble} default clock = tick;`;
    expect(areEquivalent("asked_first(a, b)", "always (!b -> (a before b))", clocked, { monitors })).toBe(true);
  });
});

const yaml = (states, parameters = "{ a: boolean, n: vector }") =>
  `version: 1\nname: m\nparameters: ${parameters}\ninitial: idle\nstates:\n  idle:\n${states.map((move) => `    - ${move}\n`).join("")}`;

const instantiating =
  (text, directive = "m(x, y)") =>
  () => {
    const monitors = new Map([["m.yaml", readMonitorFile({ path: "m.yaml", text })]]);
    return specOf(`input x; input [1:0] y; use "m.yaml"; assert ${directive};`, { monitors });
  };

test.each([
  [
    ["{ when: a, to: idle }", "{ when: n != 1, to: fail }"],
    "8:15: the monitor is not deterministic: two guards of `idle` hold when a=1",
  ],
  [
    ["{ when: a, to: idle }", '{ when: "!a && n < 3", to: fail }'],
    "6:3: the monitor is not complete: no guard of `idle` holds when a=0, n[0]=1, n[1]=1",
  ],
  [["{ when: else, to: idle }", "{ when: else, to: fail }"], "not deterministic"],
  [["{ when: else, to: idel }"], "7:25: there is no state `idel`; did you mean `idle`?"],
  [["{ when: x, to: idle }"], "7:15: unknown name `x`"],
  [["{ when: a until a, to: idle }"], "expected a Boolean"],
  [["{ wen: a, to: idle }"], "7:9: `states.idle.0.wen`"],
  [["{ when: !a, to: idle }"], "put it in quotes"],
])("the moves %j are refused", (moves, message) => expect(refusalOf(instantiating(yaml(moves)))).toContain(message));

test("a monitor takes its own number of arguments, and stands alone in its directive", () => {
  const text = yaml(["{ when: true, to: idle }"]);
  expect(refusalOf(instantiating(text))).toBe("accepted");
  expect(refusalOf(instantiating(text, "m(x)"))).toContain("`m` takes 2 arguments, not 1");
  expect(refusalOf(instantiating(text, "next m(x, y)"))).toContain("must be the whole of a directive");
});

test("`use` looks beside the specification first, and then in the library", () => {
  const spec = 'input a; output b; use "response.yaml"; assert response(a, b);';
  const hostile = yaml(["{ when: true, to: fail }"], "{ a: boolean, b: boolean }").replace("name: m", "name: response");
  const at = scratch({ "plain/spec.psl": spec, "own/spec.psl": spec, "own/response.yaml": hostile });
  const verdicts = ["plain", "own"].map(
    (folder) => report("synth", at(`${folder}/spec.psl`), "--verdict-only").verdict,
  );
  expect(verdicts).toEqual(["realizable", "unrealizable"]);
});
