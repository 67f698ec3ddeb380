// A full adder, to be compared with the gates of adder.bench.
module adder (input a, input b, input cin, output sum, output cout);
  assign {cout, sum} = a + b + cin;
endmodule
