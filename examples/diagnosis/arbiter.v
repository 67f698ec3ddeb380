// Acknowledges a request one cycle later, and never in two cycles running.
// It has a bug: two requests in a row get no answer.
module arbiter (input clk, input req, output ack);
  reg pending = 0;
  reg served = 0;

  assign ack = pending & served;

  always @(posedge clk) begin
    pending <= req;
    served <= ack;
  end
endmodule
