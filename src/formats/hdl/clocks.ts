// Finds the one clock of a design, and takes it out: within a cycle it rests at the level before its edge.

import { InputError } from "../../model/errors.ts";
import type { Netlist, Wire } from "../../model/netlist.ts";
import { placeOf } from "../../model/source.ts";
import { type Cell, type Clocking, type Drawing, nameOfWire, rewired } from "./sketch.ts";

export const cellsByWire = ({ cells }: Pick<Drawing, "cells">): Map<Wire, Cell> => {
  const drivers = new Map<Wire, Cell>();
  for (const cell of cells) for (const wire of cell.output) drivers.set(wire, cell);
  return drivers;
};

/** Follows a wire back through buffers and inverters. */
const sourceOf = ({ wire, falling }: Clocking, drivers: ReadonlyMap<Wire, Cell>): Clocking => {
  for (let steps = 0, cell; (cell = drivers.get(wire)) && steps < drivers.size; steps++) {
    if (cell.op !== "buf" && cell.op !== "not") break;
    [wire, falling] = [cell.operands[0][cell.output.indexOf(wire)], falling !== (cell.op === "not")];
  }
  return { wire, falling };
};

/** A latch that opens just as the latch before it closes is a flip-flop. */
export const withFlipFlops = (drawing: Drawing): Drawing => {
  const drivers = cellsByWire(drawing);
  const source = (wire: Wire): Clocking => sourceOf({ wire, falling: false }, drivers);
  const isSlave = ({ isLatch, operands: [enable, data] }: Cell): boolean =>
    isLatch === true &&
    data.every((wire) => {
      const master = drivers.get(source(wire).wire);
      if (!master?.isLatch) return false;
      const [own, other] = [enable, master.operands[0]].map(([bit]) => source(bit));
      return own.wire === other.wire && !own.falling && other.falling && !drivers.has(own.wire);
    });
  const asRegister = (cell: Cell): Cell => {
    const [[wire], data, [held]] = cell.operands;
    const state = { init: drivers.get(held)!.init, clocking: { wire, falling: false } };
    return { ...cell, op: "register", role: undefined, operands: [data], isLatch: false, ...state };
  };
  return { ...drawing, cells: drawing.cells.map((cell) => (isSlave(cell) ? asRegister(cell) : cell)) };
};

export const withoutClock = (drawing: Drawing): [Drawing, Pick<Netlist, "clock" | "clockEdge">] => {
  const registers = drawing.cells.filter(({ clocking }) => clocking);
  if (registers.length === 0) return [drawing, {}];
  const drivers = cellsByWire(drawing);
  const nameOf = ({ wire }: Clocking): string | undefined => nameOfWire(drawing.nets, (each) => each === wire);
  const edgeOf = (clocking: Clocking): string =>
    `the ${clocking.falling ? "falling" : "rising"} edge of \`${nameOf(clocking)}\``;
  const [first, clock] = [registers[0], sourceOf(registers[0].clocking!, drivers)];
  const port = drawing.inputs.find(({ wires }) => wires.length === 1 && wires[0] === clock.wire);

  for (const { name, span, statement = span, clocking } of registers) {
    const own = sourceOf(clocking!, drivers);
    if (!port || drivers.has(own.wire)) {
      const what = nameOf(own) ? `\`${nameOf(own)}\`, which is no one-bit input` : "logic";
      throw new InputError(`\`${name}\` is clocked by ${what}; gated and derived clocks are not supported`, statement);
    }
    if (own.wire === clock.wire && own.falling === clock.falling) continue;
    const line = first.span ? ` on line ${placeOf(first.statement ?? first.span).line}` : "";
    const clash = `\`${name}\` moves at ${edgeOf(own)}, but \`${first.name}\`${line} at ${edgeOf(clock)}`;
    throw new InputError(`a second clock: ${clash}`, statement);
  }
  const rest = { ...drawing, inputs: drawing.inputs.filter((net) => net !== port) };
  const resting = rewired(rest, (wire) => (wire === clock.wire ? Number(clock.falling) : wire));
  const nets = resting.nets.filter(({ name }) => name !== port!.name);
  return [
    { ...resting, nets },
    { clock: port!.name, clockEdge: clock.falling ? "falling" : "rising" },
  ];
};
