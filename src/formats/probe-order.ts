// The file that `probe --learn` writes: the nets of a design, in the order in which to probe them.

import * as Schema from "effect/Schema";
import { didYouMean, InputError } from "../model/errors.ts";
import type { Net, Netlist } from "../model/netlist.ts";
import type { Source } from "../model/source.ts";
import { readYaml } from "../model/yaml.ts";

const ProbeOrder = Schema.Struct({
  version: Schema.Literal(1),
  design: Schema.optionalKey(Schema.String),
  order: Schema.Array(Schema.String),
});

export const readProbeOrder = (source: Source, { nets }: Netlist): Net[] => {
  const { value, spanOf } = readYaml(source, ProbeOrder);
  const named = new Map(nets.map((net) => [net.name, net]));
  return value.order.map((name, index) => {
    if (named.has(name)) return named.get(name)!;
    throw new InputError(`the design has no net \`${name}\`${didYouMean(name, named.keys())}`, spanOf("order", index));
  });
};

export const writeProbeOrder = (order: readonly Net[], { name: design }: Netlist): string =>
  `${JSON.stringify({ version: 1, design, order: order.map(({ name }) => name) }, undefined, 2)}\n`;
