// A four-bit shift-and-add multiplier. `init` loads the factors, and four cycles later `q` holds their product.
// It has a bug: the adder of bit 0 adds one too many, so 6 times 9 gives 58.
module multiplier (input clk, input init, input [3:0] a, input [3:0] b, output [7:0] q);
  wire [7:0] ra, rb, addend, sum;
  wire [8:1] carry;

  wire [7:0] wide_a = {4'b0, a}, wide_b = {4'b0, b};
  wire [7:0] halved = {1'b0, ra[7:1]}, doubled = {rb[6:0], 1'b0};

  genvar i;
  for (i = 0; i < 8; i = i + 1) begin : slice
    load_flop reg_a (clk, init, wide_a[i], halved[i], ra[i]);
    load_flop reg_b (clk, init, wide_b[i], doubled[i], rb[i]);
    clear_flop reg_q (clk, init, sum[i], q[i]);
    enable gate (ra[0], rb[i], addend[i]);
  end

  low_adder adder0 (q[0], addend[0], sum[0], carry[1]);
  for (i = 1; i < 8; i = i + 1) begin : chain
    full_adder adder (q[i], addend[i], carry[i], sum[i], carry[i+1]);
  end
endmodule

module load_flop (input clk, input load, input first, input d, output reg q = 0);
  always @(posedge clk) q <= load ? first : d;
endmodule

module clear_flop (input clk, input clear, input d, output reg q = 0);
  always @(posedge clk) q <= d & ~clear;
endmodule

module enable (input on, input x, output y);
  assign y = on & x;
endmodule

module low_adder (input x, input y, output s, output cout);
  assign {cout, s} = x + y + 1'b1;
endmodule

module full_adder (input x, input y, input cin, output s, output cout);
  assign {cout, s} = x + y + cin;
endmodule
