// The nets of a gate netlist, by name: each has one driver, and may be read before that is defined.

import { basename, extname } from "node:path";
import { didYouMean, InputError } from "../model/errors.ts";
import type { Component, Net, Netlist } from "../model/netlist.ts";
import { placeOf, type Source, type Span, textOf } from "../model/source.ts";
import { gatherNets } from "../model/vectors.ts";

export class GateNets {
  private readonly nets = new Map<string, Net>();

  define(span: Span): void {
    const name = textOf(span);
    const earlier = this.nets.get(name);
    if (earlier) throw new InputError(`\`${name}\` is already driven on line ${placeOf(earlier.span!).line}`, span);
    this.nets.set(name, { name, span, wires: [this.nets.size + 2] });
  }

  has(span: Span): boolean {
    return this.nets.has(textOf(span));
  }

  at(span: Span): Net {
    const name = textOf(span);
    const net = this.nets.get(name);
    if (!net) throw new InputError(`nothing drives \`${name}\`${didYouMean(name, this.nets.keys())}`, span);
    return net;
  }

  netlist(source: Source, inputs: Span[], outputs: Span[], components: readonly Component[]): Netlist {
    if (outputs.length === 0) throw new InputError("the design has no output", source.path);
    const ports = (spans: Span[]): Net[] => gatherNets([...new Set(spans.map((span) => this.at(span)))]);
    const [inputNets, outputNets] = [ports(inputs), ports(outputs)];
    const named = [...gatherNets([...this.nets.values()]), ...outputNets, ...inputNets];
    return {
      name: basename(source.path, extname(source.path)),
      wireCount: this.nets.size + 2,
      inputs: inputNets,
      outputs: outputNets,
      nets: [...new Map(named.map((net) => [net.name, net])).values()],
      components,
      defaultInit: "zero",
    };
  }
}
