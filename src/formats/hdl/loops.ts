// Opens the loops that are none: a vector that feeds its own other bits, and a latch that reads what it held.

import { InputError } from "../../model/errors.ts";
import { onCycles } from "../../model/graph.ts";
import type { Bus, Wire } from "../../model/netlist.ts";
import { cellsByWire } from "./clocks.ts";
import { type Cell, type Drawing, nameOfWire } from "./sketch.ts";

const BITWISE = ["and", "nand", "or", "nor", "xor", "xnor", "buf", "not", "mux"];
/** In these, a bit of the result depends on no higher bit of an operand. */
const UPWARD = ["add", "sub", "mul", "neg"];

/** The operands that give the bits of a cell's output from `low` up to `high`, if no other bits matter. */
export const operandsFor = ({ op, operands }: Cell, low: number, high: number): Bus[] | undefined => {
  if (!BITWISE.includes(op) && !(UPWARD.includes(op) && low === 0)) return undefined;
  return operands.map((bus, i) => (op === "mux" && i === 0 ? bus : bus.slice(low, high)));
};

export const readsWithinCycle = (drawing: Pick<Drawing, "cells">): ((cell: Cell) => Set<Cell>) => {
  const drivers = cellsByWire(drawing);
  return ({ op, operands }) => {
    const read = new Set<Cell>();
    if (op !== "register")
      for (const bus of operands) for (const wire of bus) if (drivers.has(wire)) read.add(drivers.get(wire)!);
    return read;
  };
};

const loopedCells = (drawing: Drawing): Set<Cell> => onCycles(drawing.cells, readsWithinCycle(drawing));

const inBits = (drawing: Drawing, looped: ReadonlySet<Cell>): Drawing => {
  const drivers = cellsByWire(drawing);
  let { wireCount } = drawing;
  const constantOf = (bus: Bus): number => {
    const bits = bus.map((wire) => {
      const driver = drivers.get(wire);
      return driver?.role === "constant" ? driver.operands[0][driver.output.indexOf(wire)] : wire;
    });
    return bits.some((bit) => bit > 1) ? NaN : parseInt(bits.toReversed().join(""), 2);
  };
  const bitOf = (cell: Cell, i: number): Partial<Cell> | undefined => {
    const [{ op, operands, signed }, output] = [cell, [cell.output[i]]];
    if (BITWISE.includes(op)) return { operands: operandsFor(cell, i, i + 1), output };
    if (UPWARD.includes(op)) {
      const unused = Array.from({ length: i }, () => wireCount++);
      return { operands: operandsFor(cell, 0, i + 1), output: [...unused, ...output] };
    }
    const amount = op === "shl" || op === "shr" ? constantOf(operands[1]) : NaN;
    if (Number.isNaN(amount)) return undefined;
    const fill = op === "shr" && signed ? operands[0].at(-1)! : 0;
    return { op: "buf", operands: [[operands[0][op === "shl" ? i - amount : i + amount] ?? fill]], output };
  };
  const cells = drawing.cells.flatMap((cell) => {
    if (!looped.has(cell) || cell.output.length === 1) return cell;
    const bits = cell.output.map((_, i) => bitOf(cell, i));
    return bits[0] ? bits.map((bit, i) => ({ ...cell, ...bit, name: `${cell.name}[${i}]` })) : cell;
  });
  return { ...drawing, cells, wireCount };
};

const readingHeldValues = (drawing: Drawing, looped: ReadonlySet<Cell>): Drawing => {
  const held = new Map<Wire, Wire>();
  for (const { isLatch, output, operands } of looped)
    if (isLatch) output.forEach((wire, i) => held.set(wire, operands[2][i]));
  const opened = (cell: Cell): Cell => ({
    ...cell,
    operands: cell.operands.map((bus) => bus.map((wire) => held.get(wire) ?? wire)),
  });
  return { ...drawing, cells: drawing.cells.map((cell) => (looped.has(cell) ? opened(cell) : cell)) };
};

const loopError = (drawing: Drawing, looped: ReadonlySet<Cell>): InputError => {
  const wires = new Set([...looped].flatMap(({ output }) => output));
  const names = drawing.nets.flatMap((net) => nameOfWire([net], (wire) => wires.has(wire)) ?? []);
  const cell =
    [...looped].find(({ role, span }) => span && role === "assignment") ?? [...looped].find(({ span }) => span);
  const through = names.slice(0, 6).map((name) => `\`${name}\``);
  return new InputError(`a combinational loop runs through ${through.join(", ") || "this"}`, cell?.span);
};

export const withoutLoops = (drawing: Drawing): Drawing => {
  let looped = loopedCells(drawing);
  for (const open of [inBits, readingHeldValues]) {
    if (looped.size === 0) break;
    drawing = open(drawing, looped);
    looped = loopedCells(drawing);
  }
  if (looped.size > 0) throw loopError(drawing, looped);
  return drawing;
};
