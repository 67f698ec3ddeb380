// Whatever is done to a file, reading it gives a specification or an error with a place.

import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readAnzu } from "../../src/formats/anzu.ts";
import { readSlugsIn, readStructuredSlugs } from "../../src/formats/slugs.ts";
import { readSpectra } from "../../src/formats/spectra/index.ts";
import { readTlsf } from "../../src/formats/tlsf/index.ts";
import { freeSignals } from "../../src/psl/elaborate/names.ts";
import { readMonitorFile } from "../../src/psl/monitor-file.ts";
import { PREAMBLE, PROPERTIES } from "../psl/handbook.ts";
import { root } from "../support/cli.ts";
import { survivesDamage } from "../support/damage.ts";
import { fileSource, specOf } from "../support/sources.ts";
import { refusalOf } from "./specs.ts";

const textAt = (path) => fileSource(join(root, path)).text;
const example = (name) => textAt(`examples/spec-formats/${name}`);

const readPsl = ({ text }) => specOf(text, { surroundings: freeSignals() });
const readMonitor = (source) =>
  specOf('input p; input [2:0] l; use "m"; assert cool_down(p, l, 5);', {
    monitors: new Map([["m", readMonitorFile(source)]]),
  });

const MACROS = `\`define W 3
  parameter N = 2; reg [\`W:0] r = 4'hf; var s : {idle, busy}; wire w = r[1 +: 2] ** 2 > {2{a}} ? ~a : nondet({0, 1});
  always @(posedge clk) if (w) r <= r >> 1; else begin r <= case a : 1; else : r; esac; end
  %for i in 0..N do %if i != 1 %then assert "x %{i}" AG (x%{i} -> E[w U s == idle]); %end %end`;
const VHDL = `vunit v (top(rtl)) { default clock is rising_edge(clk); constant K : integer := 3;
  signal n : unsigned(K downto 0) := (others => '0'); signal z : std_logic; z <= '1' when n = x"f" else a;
  process begin if clk'event and clk = '1' then if z then n <= n + 1; elsif b then n <= n mod 2; end if; end if; end process;
  p : assert always (n(1 downto 0) & z /= "101" -> next_a[1 to K] (to_integer(n) > abs 1)) report "no" severity note; }`;
const HANDBOOK = ["2.26", "2.37", "3.3", "3.4", "3.6", "3.9", "3.10"]
  .map((id) => `assert ${PROPERTIES[id]};`)
  .join("\n");

const SAMPLES = [
  ["PSL", readPsl, textAt("specs/amba.psl")],
  ["PSL with sequences", readPsl, PREAMBLE + HANDBOOK],
  ["PSL with macros and registers", readPsl, MACROS],
  ["PSL in the VHDL flavour", readPsl, VHDL],
  ["a monitor in YAML", readMonitor, textAt("examples/monitors/cool-down.yaml")],
  ["Anzu", readAnzu, example("handshake.cfg")],
  ["slugsin", readSlugsIn, example("handshake.slugsin")],
  ["structuredslugs", readStructuredSlugs, example("counter.structuredslugs")],
  ["TLSF", readTlsf, example("arbiter.tlsf")],
  ["Spectra", readSpectra, example("lift.spectra")],
];

test.each(SAMPLES)("damaged %s gives a result or a located error", (_, read, sample) => {
  survivesDamage(read, sample);
});

describe("limits", () => {
  const deep = (inner) => `${"(".repeat(500)}${inner}${")".repeat(500)}`;
  const doubling = Array.from({ length: 40 }, (_, i) => `property p${i + 1} = p${i} && next p${i};`).join(" ");
  test.each([
    ["nested more than 400 levels deep", readPsl, `assert ${deep("a")};`],
    ["nested more than 400 levels deep", readAnzu, `[INPUT_VARIABLES] a; [SYS_INITIAL] ${deep("a")};`],
    ["nested more than 400 levels deep", readStructuredSlugs, `[INPUT]\na\n[SYS_INIT]\n${deep("a")}`],
    ["nested more than 400 levels deep", readSpectra, `spec s env boolean a; gar ${deep("a")};`],
    ["a vector has at most 65536 bits", readPsl, "input [99999999:0] a; assert a;"],
    ["expected a count from 0 to 10000", readPsl, "assert next[10001] a;"],
    ["this number has more than 65536 bits", readPsl, "assert a[2 ** (2 ** 30)];"],
    ["expands to more than 2000000 nodes", readPsl, "assume forall i in {0:999999999}: a; assert a;"],
    ["expands to more than 2000000 nodes", readPsl, "input [9999:0] a; assert a * a == 1;"],
    ["expands to more than 2000000 nodes", readPsl, `property p0 = a; ${doubling} assert p40;`],
    ["expands to more than 2000000 nodes", readSpectra, "spec s env Int(0..1)[9999][9999][9999] a;"],
    ["macros expand to more than 2000000 tokens", readPsl, "%for i in 0..999999999 do assert a; %end"],
    ["macros are nested too deeply, or use themselves", readPsl, "`define A `A\nassert `A;"],
  ])("a small file is refused: %s", (message, read, text) => {
    expect(refusalOf(() => read({ path: "sample", text }))).toContain(message);
  });
});
