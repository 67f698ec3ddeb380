// The output should alternate, starting at 0, but it stays there.
module two_gates (input clk, input in, output out);
  reg d0 = 0, d1 = 0;

  wire g0 = in & d0;
  wire g1 = d0 ^ d1;
  assign out = g1;

  always @(posedge clk) begin
    d0 <= g0;
    d1 <= g1;
  end
endmodule
