// The forms of IBM's GenBuf specification, as printed in appendix A.1 of Bloem, Galler, Jobstmann, Pnueli and
// Weiglhofer, "Evaluation of Tools and Methodology for Property-Based Logic Synthesis", on a smaller buffer.

import { expect, test } from "vitest";
import { elaborate, rootsOf } from "../../src/psl/elaborate/file.ts";
import { parsePsl } from "../../src/psl/syntax/units.ts";
import { verifySpec } from "../../src/verification/verify.ts";
import { broken } from "../formats/specs.ts";

const text = `
  vmode default { define ANY := REQ(0) | REQ(1) ; }
  vmode default {
    var xx(0..1) : boolean;
    assign next(xx(0..1)) := xx(0..1);
    %for i in 0..1 do
      define read_from_%{i} := (rose(ACK(i)) & (DI(%{i}*4..%{i}*4+1)=xx(0..1)));
    %end
  }
  vunit exclusive {
    "Senders take turns."
    %for i in 0..1 do %for j in 0..1 do
      %if i != j %then
        assert "Sender %{i} and
                sender %{j}" always ( !(ACK(%{i}) & ACK(%{j})));
      %end
    %end %end
    assert always (rose(REQ(0)) -> next next_event(rose(ANY))( REQ(1)));
    assert always (rose(DI(0..3)!= 0) -> fell(ANY));
  }
  vmode Queue {
    -- How many words wait.
    var old : -1..3 ;
    var depth : -1..3 ;
    assign
      init(old) := 0 ;
      next(old) := depth ;
    assign
      depth := /* this cycle's value */
        case
          old=-1 : -1 ;
          rose(ACK(0)) : old + 1 ;
          prev(rose(ANY)) : old-1 ;
          else : old ;
        esac ;
  }
  vunit bounded {
    inherit Queue;
    assert always( rose( ACK(0) ) -> prev(depth <=1));
  }
  vunit in_order {
    inherit Queue;
    %for j in 1..2 do
      assert always (read_from_0 & (depth = j) -> next(next_event(fell(ANY))[j](DI(0..1)=xx(0..1))));
    %end
  }
  vmode stuck { %for i in 0..1 do define DI(%{i}*4..%{i+1}*4-1) := 0H ; %end }
  vunit silent {
    inherit stuck ;
    assert always (DI(0..7)=0H);
  }`;

const shapes = Object.entries({ REQ: 1, ACK: 1, DI: 7 }).map(([name, right]) => ({ name, range: { left: 0, right } }));
const surroundings = { find: (name) => shapes.find((shape) => shape.name === name), names: () => [] };
const file = parsePsl([{ source: { path: "genbuf.psl", text }, start: 0, end: text.length }]);
const units = Object.fromEntries(rootsOf(file).map((unit) => [unit.name, elaborate(file, unit, { surroundings })]));

test("every unit with an assertion is read, and its descriptions are filled in", () => {
  expect(Object.keys(units)).toEqual(["exclusive", "bounded", "in_order", "silent"]);
  const reports = units.exclusive.rules.flatMap(({ report }) => report ?? []);
  expect(reports).toEqual(["Sender 0 and sender 1", "Sender 1 and sender 0"]);
});

test("an inherited counter follows the trace", () => {
  const waves = { ACK: ["10", "00", "10", "00", "10"], REQ: Array(5).fill("00") };
  expect(broken(units.bounded, waves)).toEqual(["assert_39 at 4"]);
});

test("a definition of a design's signal ties it down, and a variable without a first value has every value", () => {
  const verdicts = [units.silent, units.in_order].map((spec) => verifySpec(spec, { vacuity: false }).verdict);
  expect(verdicts).toEqual(["holds", "fails"]);
});
