// The control logic of a FIFO with four places. It has a bug.
module fifo (
    input            clk,
    input            push,
    input            pop,
    output           full,
    output           empty,
    output reg [2:0] level = 0
);
  localparam DEPTH = 4;

  assign full  = level > DEPTH;
  assign empty = level == 0;

  wire write = push && !full;
  wire read  = pop && !empty;

  always @(posedge clk)
    if (write && !read) level <= level + 3'd1;
    else if (read && !write) level <= level - 3'd1;
endmodule
