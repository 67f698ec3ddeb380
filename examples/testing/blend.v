// Blends two products of colour channels: y = a*b*c*d*e + (1 - a)*f*g, in bytes that wrap round.
module blend (
    input  [7:0] a, b, c, d, e, f, g,
    output [7:0] y
);
  wire [7:0] ab = a * b;
  wire [7:0] abc = ab * c;
  wire [7:0] abcd = abc * d;
  wire [7:0] front = abcd * e;

  wire [7:0] rest = 1 - a;
  wire [7:0] restf = rest * f;
  wire [7:0] back = restf * g;

  assign y = front + back;
endmodule
