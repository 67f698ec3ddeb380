// Bounds on what the readers accept. They lie well above real use; docs/limits.md lists them.

export const LIMITS = {
  /** Bytes in a file that is read whole. Traces are streamed and have no bound. */
  fileBytes: 256 * 2 ** 20,
  /** Bytes in one line of a trace. */
  lineBytes: 16 * 2 ** 20,
  /** Levels of nesting in an expression, or of named declarations that use one another. */
  nesting: 400,
  /** Bits in one vector. */
  width: 65_536,
  /** A count in `next[n]`, `[*n]`, `prev(x, n)` and the like. */
  count: 10_000,
  /** Nodes that a specification may expand to through `forall`, `for`, `%for` and named declarations. */
  expansion: 2_000_000,
  /** States of one automaton. */
  states: 50_000,
  /** Instances of modules in one design. */
  instances: 1_000_000,
  /** Nodes in one and-inverter graph. */
  gates: 16_000_000,
} as const;
