// Questions about one module of Yosys's netlist, whose answers all its instances share.

import type { Constant } from "../../model/design.ts";
import { reachable } from "../../model/graph.ts";
import { indexAt, type Range, type Shape } from "../../model/signal.ts";
import { ATTRIBUTE } from "./marking.ts";
import { type Bit, isSet, type YosysCell, type YosysModule, type YosysNet } from "./yosys-json.ts";

/** Names that Yosys, or our marking, made up. */
const MADE_UP = /^\$|\$func\$|\$unnamed_block\$|\$fordecl_block\$|\$past\$|propsmith\$|\$mem2reg/;

export const shapeOf = (name: string, { bits, offset = 0, upto, signed, attributes }: YosysNet): Shape => {
  const last = offset + bits.length - 1;
  const range: Range = upto ? { left: offset, right: last } : { left: last, right: offset };
  const isVector = last !== 0 || offset !== 0 || isSet(attributes.single_bit_vector);
  return { name, ...(isVector && { range }), ...(signed && { signed: true }) };
};

const isParameter = ({ attributes, bits }: YosysNet): boolean =>
  isSet(attributes.parameter ?? attributes.localparam) && bits.every((bit) => typeof bit === "string");

const constantOf = (name: string, net: YosysNet): Constant => {
  const value = BigInt(
    `0b${net.bits
      .map((bit) => Number(bit === "1"))
      .toReversed()
      .join("")}`,
  );
  const integer = net.bits.length === 32;
  return { ...shapeOf(name, net), value: net.signed ? BigInt.asIntN(net.bits.length, value) : value, integer };
};

export class ModuleView {
  readonly module: YosysModule;
  /** The nets that the user named. */
  readonly named: readonly (readonly [name: string, net: YosysNet])[];
  readonly constants: readonly Constant[];
  private readonly owners = new Map<Bit, readonly [name: string, net: YosysNet]>();
  private readonly variables = new Map<Bit, string>();
  private readonly starts = new Map<Bit, boolean>();
  private readonly muxes = new Map<Bit, readonly Bit[]>();
  /** For a bit that a mux or a register reads, the bit that it becomes. */
  private readonly successors = new Map<Bit, Bit>();
  private readonly voids = new Map<Bit, boolean>([["x", true]]);
  /** For a bit that a branch reads, the site of that branch. */
  private readonly branchReaders = new Map<Bit, string>();

  /** `counters` are the variables of loops, which are of no interest. */
  constructor(module: YosysModule, counters: ReadonlySet<string>) {
    this.module = module;
    const nets = Object.entries(module.netnames);
    const isCounter = (name: string): boolean =>
      counters.has(name.split(".").at(-1)!) && !Object.hasOwn(module.ports, name);
    const own = nets.filter(([name, { bits }]) => !MADE_UP.test(name) && !isCounter(name) && bits.length > 0);
    this.named = own.filter(([, net]) => !isParameter(net));
    this.constants = own.filter(([, net]) => isParameter(net)).map(([name, net]) => constantOf(name, net));
    for (const entry of this.named)
      for (const bit of entry[1].bits) if (!this.owners.has(bit)) this.owners.set(bit, entry);
    for (const [name, { bits, attributes }] of nets) {
      const variable = /^\$\d+\\([^$]+)\[\d+:\d+\]/.exec(name)?.[1];
      bits.forEach((bit, i) => {
        const start = attributes.init?.at(-1 - i);
        if (start === "0" || start === "1") this.starts.set(bit, start === "1");
        if (variable) this.variables.set(bit, variable);
      });
    }
    for (const { type, connections, attributes } of Object.values(module.cells)) {
      const { A, B, Y, D, Q } = connections;
      if (type.startsWith("$") && D && Q) D.forEach((bit, i) => this.successors.set(bit, Q[i]));
      if (type !== "$mux") continue;
      Y.forEach((bit, i) => this.successors.set(A[i], bit).set(B[i], bit));
      Y.forEach((bit, i) => this.muxes.set(bit, [A[i], B[i]]));
      if (attributes[ATTRIBUTE] && B.some((bit) => bit !== "x"))
        for (const bit of A) this.branchReaders.set(bit, attributes[ATTRIBUTE]);
    }
  }

  startOf(bit: Bit): boolean | undefined {
    return this.starts.get(bit);
  }

  /** The user's name for some bits, such as `q` or `q[3:1]`, and the net that they are in. */
  nameOf(bits: readonly Bit[]): readonly [name: string, net: YosysNet] | undefined {
    const [name, net] = (typeof bits[0] === "number" && this.owners.get(bits[0])) || [];
    if (!name || !net) return undefined;
    const { range } = shapeOf(name, net);
    const [low, count] = [net.bits.indexOf(bits[0]), bits.filter((bit) => this.owners.get(bit)?.[1] === net).length];
    if (!range || count === net.bits.length) return [name, net];
    return [`${name}[${count > 1 ? `${indexAt(range, low + count - 1)}:` : ""}${indexAt(range, low)}]`, net];
  }

  /** The variable whose next value a bit is on its way to be. */
  variableOf(bit: Bit): string | undefined {
    const way = reachable([bit], (each) =>
      this.variables.has(each) || this.owners.has(each) ? [] : [this.successors.get(each) ?? each],
    );
    const last = [...way].at(-1)!;
    return this.variables.get(last) ?? this.owners.get(last)?.[0];
  }

  /** Whether a bit is one that `proc` fills in for a branch whose value is never used. */
  isVoid(bit: Bit): boolean {
    if (!this.voids.has(bit)) {
      this.voids.set(bit, false);
      this.voids.set(bit, this.muxes.get(bit)?.every((side) => this.isVoid(side)) ?? false);
    }
    return this.voids.get(bit)!;
  }

  /** A `case` is a chain of muxes, of which the last stands for all. */
  isInnerLink({ attributes, connections }: YosysCell): boolean {
    return connections.Y.every((bit) => this.branchReaders.get(bit) === attributes[ATTRIBUTE]);
  }
}
