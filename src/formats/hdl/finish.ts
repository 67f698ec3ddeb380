// From a sketch to a netlist with one clock, no loops, a driver for every wire and a name for every component.

import type { Design } from "../../model/design.ts";
import { type Diagnostic, diagnostic } from "../../model/errors.ts";
import { postOrder, reachable } from "../../model/graph.ts";
import { uniqueNamer } from "../../model/names.ts";
import type { Component, Wire } from "../../model/netlist.ts";
import { cellsByWire, withFlipFlops, withoutClock } from "./clocks.ts";
import { withoutOpenLatches } from "./latches.ts";
import { operandsFor, readsWithinCycle, withoutLoops } from "./loops.ts";
import { type Cell, type Drawing, nameOfWire, rewired, type Sketch } from "./sketch.ts";

type Warn = (warning: Diagnostic) => void;

const visibleWires = ({ nets, monitored }: Drawing): Wire[] => [...nets, ...monitored].flatMap(({ wires }) => wires);

/** Drops the scaffolding of elaboration: cells that no named net depends on. */
const pruned = (drawing: Drawing): Drawing => {
  const drivers = cellsByWire(drawing);
  const cellsOf = (wires: readonly Wire[]): Cell[] => wires.flatMap((wire) => drivers.get(wire) ?? []);
  const live = reachable(cellsOf(visibleWires(drawing)), ({ operands, clocking }) =>
    cellsOf([...operands.flat(), clocking?.wire ?? 0]),
  );
  return { ...drawing, cells: drawing.cells.filter((cell) => live.has(cell)) };
};

/** Drops the high bits that nothing reads. In Verilog `count + 1` is 32 bits wide, whatever `count` is. */
const narrowed = (drawing: Drawing): Drawing => {
  const registers = drawing.cells.filter(({ op }) => op === "register");
  const used = new Set([...visibleWires(drawing), ...registers.flatMap(({ operands }) => operands[0])]);
  const narrow = new Map<Cell, Cell>();
  for (const cell of postOrder(drawing.cells, readsWithinCycle(drawing)).toReversed()) {
    const width = Math.max(1, cell.output.findLastIndex((wire) => used.has(wire)) + 1);
    const operands = width < cell.output.length ? operandsFor(cell, 0, width) : undefined;
    if (operands) narrow.set(cell, { ...cell, operands, output: cell.output.slice(0, width) });
    for (const bus of operands ?? cell.operands) for (const wire of bus) used.add(wire);
  }
  return { ...drawing, cells: drawing.cells.map((cell) => narrow.get(cell) ?? cell) };
};

/** Lets wires that nothing drives take any value, with a warning if they matter. */
const withFloatingWires = (drawing: Drawing, warn: Warn): Drawing => {
  const driven = new Set([0, 1, ...cellsByWire(drawing).keys(), ...drawing.inputs.flatMap(({ wires }) => wires)]);
  const read = new Set([
    ...drawing.cells.flatMap(({ operands }) => operands.flat()),
    ...drawing.outputs.flatMap(({ wires }) => wires),
  ]);
  const cells = [...drawing.cells];
  for (const net of [...drawing.nets, { name: "unconnected", span: undefined, wires: [...read] }]) {
    const floating = new Set(net.wires.filter((wire) => !driven.has(wire)));
    if (floating.size === 0) continue;
    for (const wire of floating) driven.add(wire);
    cells.push({
      name: `${net.name}~`,
      path: [],
      span: net.span,
      role: "glue",
      op: "free",
      operands: [],
      output: [...floating],
    });
    const name = nameOfWire([net], (wire) => floating.has(wire) && read.has(wire));
    if (name && net.span) warn(diagnostic(`nothing drives \`${name}\`, so it may have any value`, net.span));
  }
  return { ...drawing, cells };
};

const renumbered = (drawing: Drawing): Drawing => {
  const numbers = new Map([0, 1].entries());
  const image = (wire: Wire): Wire => numbers.get(wire) ?? numbers.set(wire, numbers.size).get(wire)!;
  return { ...rewired(drawing, image), wireCount: numbers.size };
};

/** In the order of the text, so that equal names are told apart alike after an edit elsewhere. */
const componentsOf = ({ cells }: Drawing): Component[] => {
  const unique = uniqueNamer();
  return cells
    .toSorted((a, b) => (a.span?.start ?? 0) - (b.span?.start ?? 0))
    .map(({ clocking: _clocking, isLatch: _isLatch, ...component }) => ({
      ...component,
      name: unique(component.name),
    }));
};

export const finish = async (
  name: string,
  sketch: Sketch,
  warn: Warn,
): Promise<Pick<Design, "netlist" | "monitored">> => {
  const [unclocked, clocking] = withoutClock(withFlipFlops(pruned(sketch.drawing())));
  const latched = pruned(await withoutOpenLatches(unclocked));
  for (const { name: latch, statement, span } of latched.cells.filter(({ isLatch }) => isLatch))
    warn(diagnostic(`\`${latch}\` is a latch: it keeps its value when it is not assigned`, statement ?? span));
  const drawing = renumbered(withFloatingWires(narrowed(withoutLoops(latched)), warn));
  const { wireCount, inputs, outputs, nets, monitored } = drawing;
  const components = componentsOf(drawing);
  return {
    netlist: { name, wireCount, inputs, outputs, nets, components, ...clocking, defaultInit: "free" },
    monitored,
  };
};
