// An arbiter for two clients. When both ask, the one that was not served last wins.
module round_robin (
    input        clk,
    input  [1:0] req,
    output [1:0] grant
);
  reg last = 0;

  assign grant[0] = req[0] && (!req[1] || last);
  assign grant[1] = req[1] && (!req[0] || !last);

  always @(posedge clk) if (grant != 0) last <= grant[1];
endmodule
