// An accumulating arithmetic unit with a zero flag.
module alu (
    input clk,
    input rst_n,
    input [1:0] op,
    input [7:0] operand,
    output reg [7:0] result,
    output zero
);
  assign zero = result == 0;

  always @(posedge clk or negedge rst_n)
    if (!rst_n) result <= 0;
    else
      case (op)
        2'd0: result <= operand;
        2'd1: result <= result + operand;
        2'd2: result <= result - operand;
        2'd3: result <= result & operand;
      endcase
endmodule
