// The nets and parameters of a design, as a specification sees them from the top or from inside an instance.

import type { Design } from "../model/design.ts";
import { didYouMean, InputError } from "../model/errors.ts";
import type { Supplied, Surroundings } from "./elaborate/names.ts";
import type { Name } from "./syntax/tree.ts";

const HDL_FILE = /\.(s?v|vhdl?)$/i;

type Scopes = Pick<Design, "netlist" | "instances" | "constants" | "sources">;

/** The paths of the instances that a unit is bound to, by the name of a module or by a path. */
const boundPaths = ({ netlist, instances, sources }: Scopes, { name, span }: Name): string[] => {
  const known = instances.flatMap(({ path, module }) =>
    [module, path.join("."), [netlist.name, ...path].join(".")].map((alias) => ({ alias, path: path.join(".") })),
  );
  const exact = known.filter(({ alias }) => alias === name);
  const matches = exact.length > 0 ? exact : known.filter(({ alias }) => alias.toLowerCase() === name.toLowerCase());
  if (matches.length > 0) return [...new Set(matches.map(({ path }) => path))];
  // A netlist that has no modules is named after its file, which says little.
  if (!sources.some(({ path }) => HDL_FILE.test(path))) return [""];
  const aliases = known.map(({ alias }) => alias);
  throw new InputError(`the design has no module or instance \`${name}\`${didYouMean(name, aliases)}`, span);
};

export const surroundingsOf = (design: Scopes, instance = ""): Surroundings => {
  const prefix = instance && `${instance}.`;
  const offered = new Map<string, Supplied>();
  const nets = design.netlist.nets.map(({ name, range, signed }) => ({ name, range, signed }));
  for (const each of [...nets, ...design.constants])
    if (each.name.startsWith(prefix)) offered.set(each.name.slice(prefix.length), each);
  const top = `${design.netlist.name}.`;
  return {
    instance: instance || undefined,
    find: (name) =>
      offered.get(name) ?? (name.startsWith(top) && !instance ? offered.get(name.slice(top.length)) : undefined),
    names: () => offered.keys(),
    bound: (binding) => boundPaths(design, binding).map((path) => surroundingsOf(design, path)),
  };
};
