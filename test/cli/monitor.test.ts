import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkTrace } from "../../src/verification/trace-check.ts";
import { randomProperty, randomTrace } from "../psl/formulas.ts";
import { execute, propsmith, report, scratch } from "../support/cli.ts";
import { needs } from "../support/needs.ts";
import { randomFrom } from "../support/random.ts";
import { specOf } from "../support/sources.ts";

/** Runs a checker over a, b and c under Icarus, with a reset before each trace, and shows some ports after each row. */
const simulate = (at, traces, ports) => {
  const cycle = (row) => `{a, b, c} = 3'b${row.join("")}; #1 $display("= %b", shown); tick;`;
  const bench = scratch({
    "bench.v": `module bench;
      reg clk = 0, rst, a, b, c;
      watcher w(.clk(clk), .rst(rst), .a(a), .b(b), .c(c));
      wire [${ports.length - 1}:0] shown = {${ports.map((port) => (port ? `w.${port}` : "1'b0")).join(", ")}};
      task tick; begin #1 clk = 1; #1 clk = 0; end endtask
      initial begin ${traces.map(({ rows }) => `rst = 1; tick; rst = 0; ${rows.map(cycle).join("\n")}`).join("\n")} end
    endmodule`,
  });
  expect(execute("iverilog", ["-o", bench("run"), bench("bench.v"), at("watcher.v")]).stderr).toBe("");
  return execute("vvp", [bench("run")]).stdout;
};

test("under Icarus, a checker of random properties says in every cycle what `check` says of the trace so far", (context) => {
  needs(context, "iverilog");
  const random = randomFrom(4);
  const text = `input a, b, c; ${Array.from({ length: 60 }, (_, i) => `p${i}: assert ${randomProperty(random, 2)};`).join("\n")}`;
  const [at, spec] = [scratch({ "spec.psl": text }), specOf(text)];
  const { properties } = report("monitor", at("spec.psl"), "-o", at("watcher.v"));
  const traces = Array.from({ length: 4 }, () => randomTrace(random, 5));
  const shown = simulate(
    at,
    traces,
    properties.flatMap(({ port, pendingPort }) => [port, pendingPort]),
  );

  const bits = ({ verdict }) => ({ holds: "00", pending: "01", fails: "10" })[verdict];
  const expected = traces.flatMap(({ signals, rows }) =>
    rows.map((_, last) =>
      checkTrace(spec, { signals, rows: rows.slice(0, last + 1) })
        .findings.map(bits)
        .join(""),
    ),
  );
  expect(shown.match(/(?<=^= ).*/gm)).toEqual(expected);
});

test("a checker prints each failure and each cover once, with the user's text as it is", (context) => {
  needs(context, "iverilog");
  const text = 'input a, b, c; calm: assume never c; low: assert never a report "100% \\"sure\\""; both: cover {a; b};';
  const at = scratch({ "spec.psl": text });
  propsmith("monitor", at("spec.psl"), "-o", at("watcher.v"));
  const rows = [
    ["1", "0", "0"],
    ["1", "1", "0"],
    ["0", "1", "1"],
  ];
  const lines = simulate(at, [{ rows }], ["failed", "assumption_failed"]).replaceAll(/^bench.w at \d+: /gm, "");
  expect(lines).toBe('= 10\nassertion fails: low: 100% "sure"\n= 10\ncovered: both\n= 11\nassumption fails: calm\n');
});

test.for(["amba", "genbuf"])("the checker of %s passes Verilator's lint and Yosys's synthesis", (name, context) => {
  needs(context, "verilator", "yosys");
  const at = scratch();
  expect(propsmith("monitor", `specs/${name}.psl`, "-o", at("watcher.v")).code).toBe(0);
  expect(execute("verilator", ["--lint-only", "-Wall", at("watcher.v")]).stderr).toBe("");
  const synthesis = execute("yosys", ["-q", "-p", "read_verilog watcher.v; proc; check -assert"], { cwd: at() });
  expect(synthesis).toEqual({ code: 0, stdout: "", stderr: "" });
});

test("undeclared signals become ports, each with a warning, and the spec's own clock is used", () => {
  const at = scratch({ "spec.psl": "default clock = (negedge tck); assert always (rst -> next !bus[3]);" });
  const { warnings } = report("monitor", at("spec.psl"), "-o", at("watcher.v"));
  expect(warnings.map(({ message }) => message)).toEqual([
    "`rst` is not declared, and is taken to be one bit",
    "`bus` is not declared, and is taken to be [3:0]",
  ]);
  expect(readFileSync(at("watcher.v"), "utf8")).toMatch(/wire tck,\s+input +wire rst_2,[^]*\[3:0\] bus[^]*negedge tck/);
});

test("the drawing of one rule has its minimal automaton, with guards in the user's words", () => {
  const at = scratch();
  const { properties } = report("monitor", "specs/amba.psl", "--property", "G3", "-o", at("burst.dot"));
  expect(properties).toEqual([{ name: "G3", kind: "assert", states: 5 }]);
  expect(readFileSync(at("burst.dot"), "utf8")).toContain(
    '[label="HMASTLOCK && (HBURST == BURST4) && START && HREADY"',
  );
});

test.each([
  ["input a; assert EF a;", "w.v", "is a branching property"],
  ["input a; var v : boolean; assert always a == v;", "w.v", "a checker cannot choose its value"],
  ["input a; assert a;", "w.txt", "a monitor must end in .v, .sv or .dot"],
])("`%s` into %s is refused", (text, output, message) => {
  const at = scratch({ "spec.psl": text });
  expect(propsmith("monitor", at("spec.psl"), "-o", at(output))).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(message),
  });
});
