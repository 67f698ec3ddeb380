import { expect, test } from "vitest";
import { readReadings } from "../../src/formats/readings.ts";

const NETS = new Map([
  ["n7", { name: "n7", wires: [2] }],
  ["bus", { name: "bus", wires: [3, 4, 5] }],
]);
const read = (text, cycles = 1) =>
  readReadings({ path: "notes.txt", text }, { nets: NETS, cycles }).map(
    ({ net, step, value }) => `${net.name} ${step} ${value}`,
  );

test.each([
  "n7 = 1\nbus = 5",
  "# at the bench\r\nn7 1\r\n\r\nbus@0: 0b101 # twice\r\nbus=0x5",
  'net;value\n"n7";1\nbus;5',
])("%j has the same readings", (text) => expect(read(text)).toEqual(["n7 0 1", "bus 0 101"]));

test.each([
  ["n7 = 2", 1, /1:6: error: expected 0, 1 or `x` for `n7`/],
  ["buss = 2", 1, /1:1: error: the design has no net `buss`; did you mean `bus`/],
  ["n7", 1, /expected a net and its value/],
  ["n7 = 1", 3, /several cycles: name one, as in `n7@0`/],
  ["n7@3 = 1", 3, /last cycle is 2/],
  ["n7 = 1\nn7 = 0", 1, /2:6: error: `n7` has another value/],
])("%j is refused at its place", (text, cycles, message) => {
  expect(() => read(text, cycles)).toThrow(message);
});
