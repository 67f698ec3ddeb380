// A queue of DEPTH words. `head` is the oldest word, as long as the queue is not empty.
module fifo #(
    parameter WIDTH = 8,
    parameter DEPTH = 2  // a power of two
) (
    input              clk,
    input              rst_n,
    input              push,
    input              pop,
    input  [WIDTH-1:0] data,
    output [WIDTH-1:0] head,
    output             empty,
    output             full
);
  localparam BITS = $clog2(DEPTH);

  reg [WIDTH-1:0] words[0:DEPTH-1];
  reg [BITS:0] written, read;

  assign head  = words[read[BITS-1:0]];
  assign empty = written == read;
  assign full  = written == (read ^ DEPTH[BITS:0]);

  always @(posedge clk) if (push && !full) words[written[BITS-1:0]] <= data;

  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      written <= 0;
      read <= 0;
    end else begin
      if (push && !full) written <= written + 1;
      if (pop && !empty) read <= read + 1;
    end

  // psl never_both: assert never (empty && full);
endmodule
