// The things that can be suspects: a netlist's components, gathered into gates, expressions, statements or instances.

import { didYouMean, InputError } from "../model/errors.ts";
import { type Component, driversOf, type Netlist } from "../model/netlist.ts";
import { placeOf, type Span } from "../model/source.ts";

/**
 * An `expression` or a `statement` is a piece of text, and so fails in every instance and every turn of a loop at once.
 * A `component` fails alone. Logic outside any `instance` is taken statement by statement.
 */
export type Level = "component" | "expression" | "statement" | "instance";

export interface Part {
  readonly name: string;
  readonly span?: Span;
  readonly components: readonly Component[];
  /** The components through which its faults show: registers, and those that something outside it can see. */
  readonly outlets: readonly Component[];
}

export interface PartOptions {
  /** By default `expression`, which in a gate netlist is a gate. */
  readonly level?: Level;
  /** Components and instances that are known to be right. */
  readonly trusted?: readonly string[];
}

/** What a component shares with the others in its part. */
interface Label {
  readonly key: unknown;
  readonly name: string;
  readonly span?: Span;
}

const keyOf = ({ source, start, end }: Span): string => `${source.path}:${start}:${end}`;

const labelOf = (component: Component, level: Level): Label => {
  const { name, path, span, statement, variable, op } = component;
  // A latch is made by its process, whatever the variable's declaration says.
  const shown = variable !== undefined && op !== "register" ? (statement ?? span) : span;
  if (level === "instance" && path.length > 0)
    return { key: path.join("."), name: path.join("."), span: statement ?? span };
  if (level === "component" || !statement || !span) return { key: component, name, span: shown };
  if (level === "expression") return { key: keyOf(span), name, span: shown };
  const { file, line, column } = placeOf(statement);
  return { key: keyOf(statement), name: `${file}:${line}:${column}`, span: statement };
};

const namesOf = ({ name, path }: Component): string[] => [name, ...path.map((_, i) => path.slice(0, i + 1).join("."))];

const suspectable = ({ components }: Netlist, trusted: ReadonlySet<string>): Component[] => {
  const known = new Set(trusted.size > 0 ? components.flatMap(namesOf) : []);
  for (const name of trusted)
    if (!known.has(name))
      throw new InputError(`the design has no component or instance \`${name}\`${didYouMean(name, known)}`);
  return components.filter((each) => each.role !== "glue" && !namesOf(each).some((name) => trusted.has(name)));
};

/** The components that drive a named net, or that a component of another part reads. */
const visibleIn = (netlist: Netlist, keys: ReadonlyMap<Component, unknown>): Set<Component> => {
  const drivers = driversOf(netlist);
  const driverOf = (wire: number): Component => netlist.components[drivers[wire]];
  const visible = new Set([...netlist.outputs, ...netlist.nets].flatMap(({ wires }) => wires.map(driverOf)));
  for (const reader of netlist.components)
    for (const driver of reader.operands.flat().map(driverOf))
      if (keys.get(driver) !== keys.get(reader)) visible.add(driver);
  return visible;
};

export const partsOf = (netlist: Netlist, { level = "expression", trusted }: PartOptions = {}): Part[] => {
  const groups = new Map<unknown, { label: Label; components: Component[] }>();
  const keys = new Map<Component, unknown>();
  for (const component of suspectable(netlist, new Set(trusted))) {
    const label = labelOf(component, level);
    if (!groups.has(label.key)) groups.set(label.key, { label, components: [] });
    groups.get(label.key)!.components.push(component);
    keys.set(component, label.key);
  }
  const visible = visibleIn(netlist, keys);
  return Array.from(groups.values(), ({ label: { name, span }, components }) => ({
    name,
    span,
    components,
    outlets: components.filter((each) => components.length === 1 || each.op === "register" || visible.has(each)),
  }));
};
