// A specification, whatever language it was written in.

import type { Aig, Lit } from "./aig.ts";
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
  /**
   * In a game, breaking it does not lose at once: it counts only over the whole run, as fairness does. Then a guarantee
   * is excused by an assumption that breaks later, which is the meaning of a plain implication.
   */
  readonly deferred?: boolean;
  /** The variables of a `forall` with too many values to list: latches that start at any value and keep it. */
  readonly frozen?: readonly Signal[];
}

/** The clock edge that ends a cycle. */
export interface Clock {
  readonly name: string;
  readonly rising: boolean;
  readonly span: Span;
}

/** A use of `isunknown`. Its flag is a latch that is always false, unless a trace with unknown values overrides it. */
export interface UnknownTest {
  readonly flag: Lit;
  readonly bits: readonly Lit[];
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
  /** The path of the instance that it is bound to, unless that is the top of the design. */
  readonly instance?: string;
  /** The rules read the inputs one cycle late, so a controller becomes a Moore machine behind a register on each. */
  readonly lateInputs?: boolean;
  readonly unknownTests?: readonly UnknownTest[];
}
