// Counts enabled cycles, and flags the last value. It has two bugs: the reset misses `count`, and the step is wrong.
module counter (input clk, input rst, input enable, output reg [2:0] count, output reg full);
  always @(posedge clk) begin
    if (rst) begin
      full <= 1'b0;
    end else if (enable) begin
      count <= count + 3'd2;  // wraps around
      full <= count == 3'd6;
    end
  end
endmodule
