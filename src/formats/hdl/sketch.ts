// A netlist in the making, as the Verilog and VHDL readers draw it: wires may still be joined, clocks are ordinary
// wires, and there may be latches and loops. `finish` makes a netlist of it.

import type { Monitored } from "../../model/design.ts";
import { InputError } from "../../model/errors.ts";
import type { Bus, Component, Net, Op, Wire } from "../../model/netlist.ts";
import { bitNames } from "../../model/signal.ts";
import { placeOf, type Span } from "../../model/source.ts";

/** What the text says about a component. Its name need not be unique yet. */
export type Origin = Omit<Component, "op" | "operands" | "output">;

export interface Clocking {
  readonly wire: Wire;
  readonly falling: boolean;
}

export interface Cell extends Component {
  /** A register without it moves on in every cycle. */
  readonly clocking?: Clocking;
  /** A latch is a `mux` of its enable, its data, and a register that holds its last value. */
  readonly isLatch?: boolean;
}

/** The parts of a design, with no two wires joined. */
export interface Drawing {
  readonly wireCount: number;
  readonly cells: readonly Cell[];
  readonly inputs: readonly Net[];
  readonly outputs: readonly Net[];
  readonly nets: readonly Net[];
  readonly monitored: readonly Monitored[];
}

export const constantBus = (value: bigint, width: number): Bus =>
  Array.from({ length: width }, (_, i) => Number((value >> BigInt(i)) & 1n));

export const resized = (bus: Bus, width: number, signed = false): Bus =>
  Array.from({ length: width }, (_, i) => bus[i] ?? (signed ? (bus.at(-1) ?? 0) : 0));

/** A name such as `count@12:5`. */
export const labelAt = (text: string, span: Span): string => {
  const { line, column } = placeOf(span);
  return `${text}@${line}:${column}`;
};

/** The origin of logic that helps a component along. */
export const glue = ({ name, path, span, statement }: Origin): Origin => ({
  name: name.endsWith("~") ? name : `${name}~`,
  path,
  span,
  statement,
  role: "glue",
});

/** The name of a wire for a message. */
export const nameOfWire = (nets: readonly Net[], matches: (wire: Wire) => boolean): string | undefined => {
  const net = nets.find(({ wires }) => wires.some(matches));
  return net && (net.wires.every(matches) ? net.name : bitNames(net)[net.wires.findIndex(matches)]);
};

/** The same drawing with other wires. */
export const rewired = (drawing: Drawing, image: (wire: Wire) => Wire): Drawing => {
  const moved = <A extends { wires: Bus }>(item: A): A => ({ ...item, wires: item.wires.map(image) });
  const nets = new Map(drawing.nets.map((net) => [net, moved(net)]));
  const cells = drawing.cells.map((cell) => ({
    ...cell,
    operands: cell.operands.map((bus) => bus.map(image)),
    output: cell.output.map(image),
    ...(cell.clocking && { clocking: { ...cell.clocking, wire: image(cell.clocking.wire) } }),
  }));
  return {
    wireCount: drawing.wireCount,
    cells,
    inputs: drawing.inputs.map((net) => nets.get(net)!),
    outputs: drawing.outputs.map((net) => nets.get(net)!),
    nets: [...nets.values()],
    monitored: drawing.monitored.map(moved),
  };
};

export class Sketch {
  readonly inputs: Net[] = [];
  readonly outputs: Net[] = [];
  /** The ports must be among them. */
  readonly nets: Net[] = [];
  readonly monitored: Monitored[] = [];
  private readonly cells: Cell[] = [];
  /** Joined wires form a tree, whose root is the driven one. */
  private readonly parents: Wire[] = [0, 1];
  private readonly drivers = new Map<Wire, Pick<Origin, "span">>([0, 1].map((wire) => [wire, {}]));

  wires(count: number): Wire[] {
    return Array.from({ length: count }, () => this.parents.push(this.parents.length) - 1);
  }

  input(net: Net): void {
    this.inputs.push(net);
    this.join(net.wires, this.driven(net, net.wires.length));
  }

  add(origin: Origin, op: Op, operands: readonly Bus[], width: number, more?: Partial<Cell>): Bus {
    const output = this.driven(origin, width);
    this.cells.push({ ...origin, op, operands, output, ...more });
    return output;
  }

  mux(origin: Origin, select: Wire, ifTrue: Bus, ifFalse: Bus): Bus {
    return this.add(origin, "mux", [[select], ifTrue, ifFalse], ifTrue.length);
  }

  not(origin: Origin, wire: Wire): Wire {
    return this.add(glue(origin), "not", [[wire]], 1)[0];
  }

  latch(origin: Origin, enable: Wire, data: Bus, init?: Component["init"]): Bus {
    const next = this.wires(data.length);
    const held = this.add({ ...glue(origin), name: `${origin.name}.held` }, "register", [next], data.length, { init });
    const output = this.add(origin, "mux", [[enable], data, held], data.length, { isLatch: true });
    this.join(next, output);
    return output;
  }

  join(a: Bus, b: Bus): void {
    a.forEach((wire, i) => {
      const [x, y] = [this.root(wire), this.root(b[i])];
      if (x === y) return;
      if (!this.drivers.has(x)) this.parents[x] = y;
      else if (!this.drivers.has(y)) this.parents[y] = x;
      else throw this.clash(x, y);
    });
  }

  isDriven(wire: Wire): boolean {
    return this.drivers.has(this.root(wire));
  }

  drawing(): Drawing {
    const { cells, inputs, outputs, nets, monitored, parents } = this;
    return rewired({ cells, inputs, outputs, nets, monitored, wireCount: parents.length }, (wire) => this.root(wire));
  }

  private driven(driver: Pick<Origin, "span">, width: number): Bus {
    const bus = this.wires(width);
    for (const wire of bus) this.drivers.set(wire, driver);
    return bus;
  }

  private root(wire: Wire): Wire {
    const { parents } = this;
    while (parents[wire] !== wire) wire = parents[wire] = parents[parents[wire]];
    return wire;
  }

  private clash(x: Wire, y: Wire): InputError {
    const name = nameOfWire(this.nets, (wire) => this.root(wire) === x) ?? "a net";
    const spans = [x, y].flatMap((wire) => this.drivers.get(wire)!.span ?? []).toSorted((a, b) => b.start - a.start);
    const other = spans.length > 1 ? `, here and on line ${placeOf(spans[1]).line}` : "";
    return new InputError(`\`${name}\` is driven twice${other}; tri-state buses are not supported`, spans[0]);
  }
}
