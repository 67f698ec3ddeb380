// The nets and parameters of a design, as a specification sees them from the top or from inside an instance.

import type { Design } from "../model/design.ts";
import { didYouMean, InputError } from "../model/errors.ts";
import type { Supplied, Surroundings } from "./elaborate/names.ts";
import type { Name } from "./syntax/tree.ts";

/** What names are looked up in. Constants inside an instance have its path before their name, like nets. */
export interface Scopes extends Pick<Design, "netlist"> {
  readonly instances?: readonly { readonly path: readonly string[]; readonly module: string }[];
  readonly constants?: readonly Supplied[];
}

/** The paths of the instances that a unit is bound to, by the name of a module or by a path. */
const boundPaths = ({ netlist, instances = [] }: Scopes, { name, span }: Name): string[] => {
  const known = [{ path: [], module: netlist.name }, ...instances].flatMap(({ path, module }) =>
    [module, path.join("."), [netlist.name, ...path].join(".")].map((alias) => ({ alias, path: path.join(".") })),
  );
  const exact = known.filter(({ alias }) => alias === name);
  const matches = exact.length > 0 ? exact : known.filter(({ alias }) => alias.toLowerCase() === name.toLowerCase());
  if (matches.length > 0) return [...new Set(matches.map(({ path }) => path))];
  // A gate netlist is named after its file, which says little.
  if (netlist.clock === undefined && netlist.defaultInit === "zero" && instances.length === 0) return [""];
  const aliases = known.map(({ alias }) => alias);
  throw new InputError(`the design has no module or instance \`${name}\`${didYouMean(name, aliases)}`, span);
};

export const surroundingsOf = (design: Scopes, instance = ""): Surroundings => {
  const prefix = instance && `${instance}.`;
  const offered = new Map<string, Supplied>();
  for (const each of [...(design.constants ?? []), ...design.netlist.nets])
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
