// Tells real latches from those that only seem to be: a `case` without a default may still cover every value.

import { Aig, FALSE, type Lit, not, TRUE } from "../../model/aig.ts";
import { Cnf } from "../../model/cnf.ts";
import { postOrder } from "../../model/graph.ts";
import type { Wire } from "../../model/netlist.ts";
import { operate } from "../../model/operations.ts";
import { cellsByWire } from "./clocks.ts";
import type { Cell, Drawing } from "./sketch.ts";

const CONFLICTS = 10_000;

/** The enables of some latches, as logic of the conditions in the text, whatever values those may take. */
const enablesOf = (aig: Aig, drawing: Drawing, latches: readonly Cell[]): Lit[] => {
  const drivers = cellsByWire(drawing);
  const lits = new Map([FALSE, TRUE].entries());
  const litOf = (wire: Wire): Lit => lits.get(wire) ?? lits.set(wire, aig.input(`${wire}`)).get(wire)!;
  const isInner = ({ op, role, isLatch }: Cell): boolean => op !== "register" && role !== "condition" && !isLatch;
  const cellsOf = (wires: readonly Wire[]): Cell[] => wires.flatMap((wire) => drivers.get(wire) ?? []).filter(isInner);
  const enables = latches.map(({ operands }) => operands[0][0]);
  for (const cell of postOrder(cellsOf(enables), ({ operands }) => cellsOf(operands.flat()))) {
    const operands = cell.operands.map((bus) => bus.map(litOf));
    operate(aig, cell, operands).forEach((lit, i) => lits.set(cell.output[i], lit));
  }
  return enables.map(litOf);
};

/** Turns each latch that is always open into a buffer. */
export const withoutOpenLatches = async (drawing: Drawing): Promise<Drawing> => {
  const latches = drawing.cells.filter(({ isLatch }) => isLatch);
  if (latches.length === 0) return drawing;
  const { Solver } = await import("../../sat/solver.ts");
  using solver = new Solver();
  const cnf = new Cnf(new Aig(), solver);
  const enables = enablesOf(cnf.aig, drawing, latches);
  const open = new Set(latches.filter((_, i) => solver.attempt(CONFLICTS, [cnf.literal(not(enables[i]))]) === false));
  const asBuffer = (cell: Cell): Cell => ({
    ...cell,
    op: "buf",
    role: "glue",
    operands: [cell.operands[1]],
    isLatch: false,
  });
  return { ...drawing, cells: drawing.cells.map((cell) => (open.has(cell) ? asBuffer(cell) : cell)) };
};
