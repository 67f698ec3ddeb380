// A specification, whatever language it was written in.

import type { Aig } from "./aig.ts";
import type { Property } from "./property.ts";
import type { Signal } from "./signal.ts";
import type { Span } from "./source.ts";

export interface SpecSignal extends Signal {
  /** Absent where a design or a trace supplied the signal. */
  readonly direction?: "input" | "output";
  readonly span: Span;
}

export interface Rule {
  readonly kind: "assume" | "assert" | "cover";
  /** The name of the directive. The instances of a `forall` share it. */
  readonly label: string;
  /** The label, with the instance if there is one: `served[i=2]`. */
  readonly name: string;
  readonly span: Span;
  /** For a cover, the property that fails when the sequence is seen. */
  readonly property: Property;
  /** What to say when it fails. */
  readonly report?: string;
}

/** The clock edge that ends a cycle. */
export interface Clock {
  readonly name: string;
  readonly rising: boolean;
  readonly span: Span;
}

export interface Spec {
  readonly name: string;
  readonly span: Span;
  /**
   * The logic of the properties' atoms. The signals' bits are inputs of it; any other input is a free choice, and a
   * latch without an initial value is a variable over all its values.
   */
  readonly logic: Aig;
  readonly signals: readonly SpecSignal[];
  readonly rules: readonly Rule[];
  readonly clock?: Clock;
}
