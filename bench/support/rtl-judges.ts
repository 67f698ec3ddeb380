// Outside judges of a Verilog file: Icarus runs it on tables, and Yosys with ABC compares it with another.

import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { scratch } from "./measure.ts";

const run = (program, ...args) => spawnSync(program, args, { encoding: "utf8", timeout: 60_000, maxBuffer: 2 ** 28 });

const yosys = (path, top, passes) =>
  run("yosys", "-q", "-p", `read_verilog -sv "${path}"; hierarchy -top ${top}; proc; flatten; ${passes}`).status === 0;

/** The ports of a design, each with its name, its width and whether it is an input. */
export const portsOf = (path, top) => {
  yosys(path, top, `write_json ${scratch("ports.json")}`);
  const { ports } = JSON.parse(readFileSync(scratch("ports.json"), "utf8")).modules[top];
  return Object.entries(ports).map(([name, { direction, bits }]) => ({
    name,
    width: bits.length,
    isInput: direction === "input",
  }));
};

const isClock = ({ name }) => /^(?:clk|clock)$/.test(name);

/** Each row applies its inputs, lets them settle, compares the outputs that it knows, and gives a rising edge. */
const benchFor = (top, ports, table) => {
  const [names, ...rows] = readFileSync(table, "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(",").map((cell) => cell.trim()));
  const clock = ports.find(isClock)?.name;
  const stepOf = (row) => {
    const cells = ports
      .filter((port) => !isClock(port) && names.includes(port.name))
      .map((port) => ({ ...port, cell: row[names.indexOf(port.name)] }));
    const literal = ({ width, cell }) => `${width}'${cell.startsWith("0b") ? cell.slice(1) : `d${cell}`}`;
    const inputs = cells.filter(({ isInput }) => isInput).map((port) => `${port.name} = ${literal(port)};`);
    const checks = cells
      .filter(({ isInput, cell }) => !isInput && cell !== "x")
      .map((port) => `if ((${port.name} ==? ${literal(port)}) !== 1) wrong = 1;`);
    return `#10 ${inputs.join(" ")} #10 ${checks.join(" ")} ${clock ? `${clock} = 1; #20 ${clock} = 0;` : ""}`;
  };
  const declare = (port) =>
    `${port.isInput ? "reg" : "wire"} [${port.width - 1}:0] ${port.name}${isClock(port) ? " = 0" : ""};`;
  return `module bench; reg wrong = 0; ${ports.map(declare).join("\n")}
    ${top} dut(${ports.map(({ name }) => `.${name}(${name})`)});
    initial begin\n${rows.map(stepOf).join("\n")}\n$display("wrong %b", wrong); $finish; end endmodule`;
};

/** Whether a file passes all tables under Icarus. It is `undefined` if it does not compile. */
export const passesTables = (path, { top, tables }, ports) => {
  for (const table of tables) {
    writeFileSync(scratch("bench.v"), benchFor(top, ports, table));
    if (run("iverilog", "-g2012", "-o", scratch("bench"), scratch("bench.v"), path).status !== 0) return undefined;
    if (!run("vvp", scratch("bench")).stdout.includes("wrong 0")) return false;
  }
  return true;
};

/** The same for what Yosys makes of the file. */
export const passesAfterSynthesis = (path, bug, ports) =>
  yosys(path, bug.top, `setundef -zero -init; write_verilog ${scratch("gates.v")}`)
    ? passesTables(scratch("gates.v"), bug, ports)
    : undefined;

/** Whether two files give the same outputs for all inputs, from registers that start at zero. */
export const areEquivalent = (first, second, top) => {
  const passes =
    "memory; async2sync; setundef -zero -undriven -init; techmap; dffunmap; setundef -zero; aigmap; opt_clean";
  const graphs = [scratch("first.aig"), scratch("second.aig")];
  if (![first, second].every((path, i) => yosys(path, top, `${passes}; write_aiger -zinit -symbols ${graphs[i]}`)))
    return false;
  const hasLatches = graphs.some((path) => !/^aig \d+ \d+ 0 /.test(readFileSync(path, "latin1")));
  const script = hasLatches ? `miter ${graphs.join(" ")}; dprove -T 30` : `cec ${graphs.join(" ")}`;
  return /Networks are equivalent/.test(run("berkeley-abc", "-c", script).stdout);
};
