// A design's nets and constants by name, and its components by their places in the text.

import type { Constant, Design } from "../../model/design.ts";
import type { Component, Net, Wire } from "../../model/netlist.ts";
import type { Source, Span } from "../../model/source.ts";
import type { Hole } from "./change.ts";
import type { Term } from "./logic.ts";

type Sort = "operator" | "buffer";

export const qualifiedIn = (path: readonly string[], name: string): string => [...path, name].join(".");

const keyOf = ({ source, start, end }: Span, sort: Sort): string => `${sort} ${start} ${end} ${source.path}`;

export class Survey {
  readonly design: Design;
  readonly nets: ReadonlyMap<string, Net>;
  readonly constants: ReadonlyMap<string, Constant>;
  /** The wires that nothing drives, and those that come from latches. */
  readonly floating: ReadonlySet<Wire>;
  readonly latched: ReadonlySet<Wire>;
  private readonly holes = new Map<string, Component[]>();
  private readonly registers: readonly Component[];

  constructor(design: Design, components = design.netlist.components) {
    this.design = design;
    this.nets = new Map(design.netlist.nets.map((net) => [net.name, net]));
    this.constants = new Map(design.constants.map((constant) => [constant.name, constant]));
    this.registers = components.filter(({ op }) => op === "register");
    const outputsOf = (test: (component: Component) => boolean): Set<Wire> =>
      new Set(components.filter(test).flatMap(({ output }) => output));
    const held = outputsOf(({ op, role }) => op === "register" && role === "glue");
    this.floating = outputsOf(({ op, name }) => op === "free" && name.endsWith("~"));
    this.latched = outputsOf(({ op, operands }) => op === "mux" && held.has(operands[2][0]));
    for (const component of components) {
      const { span, role, op } = component;
      if (!span || role === "glue" || role === "branch" || op === "register") continue;
      const key = keyOf(span, op === "buf" ? "buffer" : "operator");
      if (!this.holes.has(key)) this.holes.set(key, []);
      this.holes.get(key)!.push(component);
    }
  }

  /** The operators that a span is, or the buffers that stand for a constant or a signal there. */
  holeAt(span: Span, sort: Sort): Hole {
    return this.holes.get(keyOf(span, sort)) ?? [];
  }

  holesIn({ path }: Source): Hole[] {
    return [...this.holes.values()].filter(([first]) => first?.op !== "register" && first?.span?.source.path === path);
  }

  registersOf(variables: readonly string[]): Hole {
    const key = `register ${variables.join(" ")}`;
    if (!this.holes.has(key))
      this.holes.set(
        key,
        this.registers.filter(({ variable }) => variables.includes(variable!)),
      );
    return this.holes.get(key)!;
  }

  /** A signal of the module at a path. */
  termOf(name: string, path: readonly string[]): Term {
    const wiresAt = (at: readonly string[]): Net["wires"] => this.nets.get(qualifiedIn(at, name))?.wires ?? [];
    return { text: name, width: wiresAt(path).length, names: [name], busAt: (component) => wiresAt(component.path) };
  }
}
