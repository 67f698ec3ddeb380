// One small design in each format.

export const TOGGLES = {
  "toggle.bench": "# toggles\nINPUT(en)\nOUTPUT(q)\nq = DFF(d)\nd = XOR(en, q)\n",
  "toggle.blif": ".model toggle\n.inputs en\n.outputs q\n.latch d q 0\n.names en \\\n q d\n10 1\n01 1\n.end\n",
  "toggle.aag": "aag 5 1 1 1 3\n2\n4 10\n4\n6 4 2\n8 5 3\n10 9 7\ni0 en\no0 q\nc\ntoggles\n",
  "toggle.aig": "aig 5 1 1 1 3\n10\n4\n\x02\x02\x03\x02\x01\x02i0 en\no0 q\n",
  "toggle.v": "module toggle(input clk, en, output reg q); always @(posedge clk) if (en) q <= !q; endmodule",
};
