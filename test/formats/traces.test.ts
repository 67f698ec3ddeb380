import { expect, test } from "vitest";
import { bindTrace } from "../../src/formats/traces/bind.ts";
import { readCsv } from "../../src/formats/traces/read-csv.ts";
import { readVcd } from "../../src/formats/traces/read-vcd.ts";
import { writeCsv } from "../../src/formats/traces/write-csv.ts";
import { writeVcd } from "../../src/formats/traces/write-vcd.ts";
import { rangeFor } from "../../src/model/signal.ts";
import { randomFrom } from "../support/random.ts";
import { refusalOf } from "./specs.ts";

const SIGNALS = [{ name: "go" }, { name: "bus", range: rangeFor(4) }];

const traceIn = (read, text) => {
  const { rows, loop } = bindTrace(
    read("trace", () => text.split("\n")),
    SIGNALS,
  );
  return { rows: [...rows], loop };
};

test.for([
  "go,bus\n1,12\n0,x",
  'Run 7, rig B, Monday\n\n"go"; "bus"\n TRUE ; 0xC\n;\nfalse;-',
  "# a comment\ntime\tbus\tgo\n0\t0b11_00\t1.0\n#next\n5\tz\t0",
  "go,bus[3],bus[2],bus[1:0]\n1,1,1,0\n0,x,x,x",
  "go,bus\n1E+00,1.20E+01\n0E+00,x",
  "go,bus\n1,-4\n0,x",
])("%j is the same table", (text) => {
  expect(traceIn(readCsv, text).rows).toEqual([
    ["1", "1100"],
    ["0", "xxxx"],
  ]);
});

test.for([
  ["go,bus\n1,16", "2:3: 16 does not fit in the 4 bits of `bus`"],
  ["go,buss\n1,1", "1:4: there is no signal `buss`"],
  ["go,bus\n1", "2:1: expected 2 cells"],
  ["go,bus\n1,1\n#REF!,1", "3:1: expected a decimal number"],
  ["go,bus\n1,1\n#N/A,1", "3:1: expected a decimal number"],
  ["go,bus\n1,1E+01", "2:3: expected a decimal number"],
  ["go,bus,_loop\n1,1,0", "1:8: `_loop` is never 1"],
])("%j is refused at its place", ([text, message]) => {
  expect(refusalOf(() => traceIn(readCsv, text))).toContain(message);
});

test("a cycle of a dump has the values just before the clock's edge, with short vectors extended", () => {
  const dump = `$scope module TOP $end $var wire 1 ! clk $end $var wire 1 " go $end $var wire 4 # bus [3:0] $end
    $upscope $end $enddefinitions $end
    #0 $dumpvars 0! H" bx # $end #5 b11 # 1! 0" #10 0! $comment 1! $end #15 1!`;
  expect(traceIn(readVcd, dump).rows).toEqual([
    ["1", "xxxx"],
    ["0", "0011"],
  ]);
});

test.for([
  ["CSV", writeCsv, readCsv],
  ["VCD", writeVcd, readVcd],
])("random traces and lassos come back from %s as they were", ([, write, read]) => {
  const { below, pick, chance } = randomFrom(1);
  const bits = (length) => Array.from({ length }, () => pick("0011x")).join("");
  for (let round = 0; round < 100; round++) {
    const rows = Array.from({ length: 1 + below(6) }, () => [bits(1), bits(4)]);
    const loop = chance() ? below(rows.length) : undefined;
    expect(traceIn(read, [...write({ signals: SIGNALS, rows, loop })].join(""))).toEqual({ rows, loop });
  }
});
