// One of each construct, to be compared with a simulator.
`define ONE 4'd1
`define SUM(a, b) a + b

module adder #(parameter N = 2) (input [N-1:0] a, b, output [N:0] sum);
  wire [N:0] carry;
  assign carry = {a & b | (a ^ b) & carry[N-1:0], 1'b0};
  assign sum[N] = carry[N];
  genvar i;
  for (i = 0; i < N; i = i + 1) begin : stage
    xor (sum[i], a[i], b[i], carry[i]);
  end
endmodule

module features (
    input clk, rst,
    input [3:0] a, b,
    input signed [3:0] s,
    output [4:0] sum,
    output [3:0] binary, macro,
    output logic [1:0] first,
    output logic [7:0] shifter, word, ones,
    output logic [3:0] held, count, chosen,
    output [0:3] rising,
    output logic two
);
  typedef enum logic [1:0] {IDLE, BUSY, DONE} state_t;
  state_t state;
  localparam [15:0] TABLE = 16'hbeef;

  function automatic integer bits(input integer n);
    for (bits = 0; (1 << bits) < n; bits = bits + 1);
  endfunction
  function [3:0] larger(input [3:0] x, y);
    if (x > y) larger = x;
    else larger = y + 1;
  endfunction

  adder #(.N(bits(16))) add (.a, .b(larger(b, s)), .sum);
  assign binary = a ^ (binary >> 1);
  assign macro = `SUM(a, `ONE) * 2;
  assign rising = TABLE[a[1:0]*4+:4];

  always_comb
    casez (a)
      4'b???1: first = 0;
      4'b??10: first = 1;
      4'b?100: first = 2;
      default: first = '1;
    endcase

  always @* begin
    ones = 0;
    for (int k = 0; k < 4; k++) if (a[k]) ones += 8'd2 ** k;
    case (1'b1)
      a[0], b[0]: chosen = s >>> 1;
      a[1]: chosen = -s;
      default: chosen = {2{b[3:2]}};
    endcase
  end

  always @* if (a == 3 || rst) held = b;

  logic [7:0] memory[0:3];
  initial for (int k = 0; k < 4; k++) memory[k] = k;
  always @(posedge clk) begin
    if (b[3]) memory[a[1:0]][5:2] <= b;
    word <= #1 memory[b[1:0]];
    if (rst) $display("reset");
  end

  always_ff @(posedge clk or posedge rst)
    if (rst) begin
      state <= IDLE;
      shifter <= '1;
    end else
      unique case (state)
        IDLE: if (a[0]) state <= BUSY;
        BUSY: begin
          shifter[b[2:0]] <= a[1];
          if (&b[1:0]) state <= DONE;
        end
        default: state <= IDLE;
      endcase

  initial count = 5;
  always @(posedge clk) count <= count + (state == DONE);

  always @(posedge clk or posedge rst or posedge word[7])
    if (rst) two <= 0;
    else if (word[7]) two <= 1;
    else two <= a[2];
endmodule
