// A round-robin arbiter for two clients. With -D GREEDY it forgets to pass the turn on, so client 1 can starve.
module arbiter (
    input            clk,
    input            rst,
    input      [1:0] req,
    output reg [1:0] grant
);
  reg turn;

  always @(posedge clk)
    if (rst) begin
      grant <= 2'b00;
      turn  <= 1'b0;
    end else if (req[turn]) begin
      grant <= 2'b01 << turn;
`ifndef GREEDY
      turn <= !turn;
`endif
    end else begin
      grant <= req & (2'b10 >> turn);
    end
endmodule
