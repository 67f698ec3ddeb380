// Which signals a site may read without closing a loop, and how far from it they lie.

import { reachable } from "../model/graph.ts";
import { type Component, driversOf, type Netlist, type Wire } from "../model/netlist.ts";
import { memoized } from "../model/property.ts";
import type { Term } from "./formula.ts";
import type { Site } from "./site.ts";

export interface Neighbour {
  readonly term: Term;
  /** From 0 for the site's own operands to just under 1 for what is far away. */
  readonly distance: number;
}

/** Beyond this many components, all is equally far. */
const HORIZON = 10;

const wiringOf = memoized((netlist: Netlist) => {
  const readers = Array.from({ length: netlist.wireCount }, (): Component[] => []);
  for (const component of netlist.components)
    for (const wire of component.operands.flat()) readers[wire].push(component);
  return { readers, drivers: driversOf(netlist) };
});

/** The wires that depend on some sites within a cycle. */
export const downstreamOf = (netlist: Netlist, sites: readonly Site[]): Set<Wire> =>
  reachable(
    sites.flatMap(({ outlets }) => outlets.flatMap(({ output }) => output)),
    (wire) => wiringOf(netlist).readers[wire].flatMap(({ op, output }) => (op === "register" ? [] : output)),
  );

/** Some sites, each after those that it depends on within a cycle. */
export const inOrder = (netlist: Netlist, sites: readonly Site[]): Site[] => {
  const sizes = new Map(sites.map((site) => [site, downstreamOf(netlist, [site]).size]));
  return sites.toSorted((a, b) => sizes.get(b)! - sizes.get(a)!);
};

const stepsFrom = (netlist: Netlist, { outlets }: Site): Map<Wire, number> => {
  const { readers, drivers } = wiringOf(netlist);
  const steps = new Map<Wire, number>();
  const seen = new Set<Component>();
  const enter = (component: Component | undefined, step: number): void => {
    if (!component || seen.has(component)) return;
    seen.add(component);
    for (const bus of [...component.operands, component.output])
      for (const wire of bus) if (wire > 1 && !steps.has(wire)) steps.set(wire, step);
  };
  for (const outlet of outlets) enter(outlet, 0);
  for (const [wire, step] of steps) {
    if (step >= HORIZON - 1) break;
    enter(netlist.components[drivers[wire]], step + 1);
    for (const reader of readers[wire]) enter(reader, step + 1);
  }
  return steps;
};

/** The terms that depend neither on a site nor on some `later` ones, nearest first. */
export const neighboursOf = (netlist: Netlist, site: Site, later: readonly Site[] = []): Neighbour[] => {
  const [barred, steps] = [downstreamOf(netlist, [site, ...later]), stepsFrom(netlist, site)];
  return site
    .terms()
    .filter(({ buses }) => buses.every((bus) => bus.every((wire) => !barred.has(wire))))
    .map((term) => ({ term, distance: (steps.get(term.buses[0][0]) ?? HORIZON) / (HORIZON + 1) }))
    .toSorted((a, b) => a.distance - b.distance);
};

/** Those neighbours that are plain wires. */
export const wiresNear = (netlist: Netlist, site: Site): Neighbour[] =>
  neighboursOf(netlist, site).filter(({ term }) => term.buses[0].length === 1 && term.value === 1n);
