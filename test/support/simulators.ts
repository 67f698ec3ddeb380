// Runs a design under Icarus or GHDL on random inputs, and gives the VCD file that the simulator writes.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { execute } from "./cli.ts";
import { randomFrom } from "./random.ts";

const run = (cwd, program, ...args) => {
  const { code, stdout, stderr } = execute(program, args, { cwd });
  if (code !== 0) throw new Error(`${program}: ${stdout}${stderr}`);
};

/** For each cycle, the bits of each input. A reset is applied in the first two cycles, and now and then after. */
const stimulusFor = ({ inputs }, cycles, { below, chance } = randomFrom(3)) =>
  Array.from({ length: cycles }, (_, cycle) =>
    inputs.map(({ name, wires }) =>
      /^(?:rst|reset)/i.test(name)
        ? `${Number((cycle < 2 || chance(0.01)) !== name.endsWith("n"))}`
        : wires.map(() => below(2)).join(""),
    ),
  );

export const underIcarus = (path, netlist, folder, cycles) => {
  const { name, inputs, clock, clockEdge } = netlist;
  const [resting, active] = clockEdge === "falling" ? "10" : "01";
  const steps = stimulusFor(netlist, cycles).map(
    (row) =>
      `{${inputs.map((_, i) => `in${i}`)}} = ${row.join("").length}'b${row.join("")}; #5 clk = ${active}; #4 clk = ${resting}; #1;`,
  );
  const ports = [...inputs.map((input, i) => `.${input.name}(in${i})`), ...(clock ? [`.${clock}(clk)`] : [])];
  const bench = `module bench; reg clk = ${resting};
    ${inputs.map(({ wires }, i) => `reg [${wires.length - 1}:0] in${i};`).join("\n")}
    ${name} dut(${ports});
    initial begin $dumpfile("run.vcd"); $dumpvars; #1;\n${steps.join("\n")}\nend endmodule`;
  writeFileSync(join(folder, "bench.v"), bench);
  run(folder, "iverilog", "-g2012", "-o", "bench", "bench.v", path);
  run(folder, "vvp", "bench");
  return join(folder, "run.vcd");
};

/** `text` is the design's, from which the bench takes the types of the ports. */
export const underGhdl = (path, text, netlist, folder, cycles) => {
  const { name, inputs, outputs, clock } = netlist;
  const bare = text.replaceAll(/--.*/g, "");
  const entity = bare.slice(bare.search(new RegExp(`entity\\s+${name}\\b`, "i")));
  const typeOf = (port) =>
    new RegExp(`\\b${port}\\b[\\w\\s,]*:\\s*(?:in|out)\\s+(\\w+\\s*\\([^)]*\\)|[^;)]*)`, "i").exec(entity)[1];
  const literal = ({ name, signed }, bits) => {
    if (/^integer/i.test(typeOf(name)))
      return signed ? BigInt.asIntN(bits.length, BigInt(`0b${bits}`)) : parseInt(bits, 2);
    return bits.length === 1 ? `'${bits}'` : `"${bits}"`;
  };
  const tick = `wait for 5 ns; ${clock} <= '1'; wait for 4 ns; ${clock} <= '0'; wait for 1 ns;`;
  const steps = stimulusFor(netlist, cycles).map(
    (row) => `${inputs.map((input, i) => `${input.name} <= ${literal(input, row[i])};`).join(" ")} ${tick}`,
  );
  const ports = [clock, ...[...inputs, ...outputs].map((port) => port.name)];
  const bench = `library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
    entity bench is end; architecture run of bench is
    ${ports.map((port) => `signal ${port} : ${typeOf(port)}${port === clock ? " := '0'" : ""};`).join("\n")}
    begin dut : entity work.${name} port map (${ports.map((port) => `${port} => ${port}`)});
    process begin\n${steps.join("\n")}\nwait; end process; end;`;
  writeFileSync(join(folder, "bench.vhd"), bench);
  const flags = ["--std=08", "-fsynopsys"];
  run(folder, "ghdl", "-a", ...flags, path, "bench.vhd");
  run(folder, "ghdl", "--elab-run", ...flags, "bench", "--vcd=run.vcd", "--ieee-asserts=disable");
  return join(folder, "run.vcd");
};
