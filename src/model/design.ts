// What a design's files hold: the logic, and the properties that are written in among it.

import type { Bus, Net, Netlist } from "./netlist.ts";
import type { Shape } from "./signal.ts";
import type { Source, Span } from "./source.ts";
import type { Trace } from "./trace.ts";

/** A property that is already logic: one of AIGER 1.9's sections, or an assertion in HDL that has no temporal part. */
export interface Monitored {
  /**
   * A `bad` wire must never be true, and a `cover` wire should be able to. Only runs count on which every `constraint`
   * is always true and every `fairness` wire is true again and again. On none of these may all the wires of a
   * `justice` property be true again and again.
   */
  readonly kind: "bad" | "cover" | "constraint" | "fairness" | "justice";
  readonly name: string;
  readonly span?: Span;
  /** One wire, except for `justice`. */
  readonly wires: Bus;
}

/** The PSL that stands in one module or architecture. */
export interface EmbeddedPsl {
  readonly module: string;
  readonly flavour: "verilog" | "vhdl";
  /** Declarations and directives, without the comment marks and the word `psl`. */
  readonly spans: readonly Span[];
  /** The path of each instance of the module. That of the top is empty. */
  readonly instances: readonly (readonly string[])[];
}

export interface Instance {
  /** Empty for the top. */
  readonly path: readonly string[];
  readonly module: string;
}

/** A parameter, a generic or a constant. Inside an instance, its name has the path before it, like a net's. */
export interface Constant extends Shape {
  readonly value: bigint;
  /** Whether it is a plain number, whose width nobody chose. */
  readonly integer?: boolean;
}

export interface Design {
  readonly netlist: Netlist;
  /** The top, and every instance below it. */
  readonly instances: readonly Instance[];
  readonly constants: readonly Constant[];
  /** Every text that was read, included files too. */
  readonly sources: readonly Source[];
  readonly monitored: readonly Monitored[];
  readonly psl: readonly EmbeddedPsl[];
  /** Assertions that cannot be checked. Whoever checks the design must refuse it, with `reason` as the message. */
  readonly unsupported: readonly { readonly reason: string; readonly span: Span }[];
  /** Values that the file says were seen on the real circuit. */
  readonly observation?: Trace & { readonly signals: readonly Net[] };
  /** Numbers that the file sets for tools, by dotted name. */
  readonly settings?: ReadonlyMap<string, number>;
}

/** A design that says nothing about its own properties. */
export const plainDesign = (netlist: Netlist, sources: readonly Source[]): Design => ({
  netlist,
  instances: [{ path: [], module: netlist.name }],
  constants: [],
  sources,
  monitored: [],
  psl: [],
  unsupported: [],
});
