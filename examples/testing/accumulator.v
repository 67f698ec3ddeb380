// Sums up products for as long as they exceed a threshold, and otherwise starts again from `base`.
module accumulator (
    input clk,
    input [7:0] x, gain, threshold, base,
    output reg [7:0] total
);
  wire [7:0] product = x * gain;
  wire large_enough = product > threshold;
  wire [7:0] carried = large_enough ? total : base;
  wire [7:0] sum = carried + product;

  always @(posedge clk) total <= sum;
endmodule
