// Runs a case study's controller under Icarus against legal random traffic, with the checker of its specification.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { execute, propsmith } from "./cli.ts";

/** Each study's signals, its environment's moves, and when client `i` asks and is served. `one(n)` is true 1 in n. */
const STUDIES = {
  genbuf: {
    signals: `reg [N-1:0] StoB_REQ = 0; reg [1:0] RtoB_ACK = 0; integer fill = 0;
      wire FULL = fill == 4, EMPTY = fill == 0;
      wire [N-1:0] BtoS_ACK; wire [1:0] BtoR_REQ; wire ENQ, DEQ; wire [$clog2(N)-1:0] SLC;`,
    moves: `for (i = 0; i < N; i++) StoB_REQ[i] <= !BtoS_ACK[i] && (StoB_REQ[i] || one(pace));
      for (i = 0; i < 2; i++) RtoB_ACK[i] <= BtoR_REQ[i] && (RtoB_ACK[i] || one(2));
      fill <= fill + ENQ - DEQ;`,
    asks: "StoB_REQ[i]",
    served: "BtoS_ACK[i]",
  },
  amba: {
    signals: `reg HREADY = 0; reg [N-1:0] HBUSREQ = 0, HLOCK = 0; reg [1:0] HBURST = 0; reg wants;
      wire [N-1:0] HGRANT; wire [$clog2(N)-1:0] HMASTER; wire HMASTLOCK, START, DECIDE, LOCKED;`,
    moves: `HREADY <= !one(3); HBURST <= $random;
      for (i = 0; i < N; i++) begin
        wants = HBUSREQ[i] ? !(HMASTER == i && one(3)) : one(pace);
        HBUSREQ[i] <= wants; HLOCK[i] <= wants && one(2);
      end`,
    asks: "HBUSREQ[i]",
    served: "HMASTER == i",
  },
  lift: {
    signals: "reg [N-1:0] button = 0; reg blocked = 0; wire [$clog2(N + 1)-1:0] floor; wire open;",
    moves: `blocked <= one(3);
      for (i = 0; i < N; i++) button[i] <= button[i] ? !(floor == i && open) : one(pace);`,
    asks: "button[i]",
    served: "floor == i && open",
  },
  "round-robin": {
    signals: "reg [N-1:0] req = 0; wire [N-1:0] grant;",
    moves: "for (i = 0; i < N; i++) if (req[i] == grant[i]) req[i] <= req[i] ? !one(2) : one(pace);",
    asks: "req[i]",
    served: "grant[i]",
  },
};

export const hasTraffic = (study) => study in STUDIES;

const benchFor = (study, module, clients, cycles, open) => {
  const { signals, moves, asks, served } = STUDIES[study];
  return `module bench;
    localparam N = ${clients};
    reg clk = 0, rst = 0; integer i, cycle = 0, pace = 2, answered = 0, longest = 0;
    reg [31:0] waited [N-1:0];
    ${signals}
    function one(input integer n); one = {$random} % n == 0; endfunction
    ${module} controller(.*);
    watch checks(.*, ${open.map((port) => `.${port}()`)});
    initial for (i = 0; i < N; i++) waited[i] = 0;
    always #1 clk = !clk;
    always @(posedge clk) begin
      if (cycle % 500 == 499) pace = 1 + {$random} % (10 * N);
      ${moves}
      for (i = 0; i < N; i++) begin
        if (waited[i] > 0 && ${served}) answered++;
        waited[i] = ${asks} && !(${served}) ? waited[i] + 1 : 0;
        if (waited[i] > longest) longest = waited[i];
      end
      cycle++;
      if (cycle == ${cycles}) begin $display("served %0d %0d", answered, longest); $finish; end
    end
  endmodule`;
};

/** The rules that the checker saw broken, the requests that were served, and the longest wait in cycles. */
export const underTraffic = (study, clients, controller, folder, cycles) => {
  const checker = join(folder, "watch.v");
  propsmith("monitor", `specs/${study}.psl`, "-p", `N=${clients}`, "-o", checker);
  // `.*` wants a net for every port, so the checker's outputs are left open by name.
  const open = readFileSync(checker, "utf8").match(/(?<=output wire (\[.*\] )?)\w+/g);
  const [, module] = /^module (\S+)/m.exec(readFileSync(controller, "utf8"));
  writeFileSync(join(folder, "bench.v"), benchFor(study, module, clients, cycles, open));
  const built = execute("iverilog", ["-g2012", "-o", "bench", "bench.v", "watch.v", controller], { cwd: folder });
  if (built.code !== 0) throw new Error(built.stderr);
  const { stdout } = execute("vvp", ["bench"], { cwd: folder });
  const [, served, longestWait] = /served (\d+) (\d+)/.exec(stdout).map(Number);
  return { broken: stdout.match(/(?<=fails: ).*/g) ?? [], served, longestWait };
};
