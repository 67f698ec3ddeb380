// Deterministic monitors for properties, as logic.
//
// A property becomes a term (terms.ts), which splits into parts. A part that looks one cycle ahead at most needs no
// automaton (one-step.ts). Any other becomes a universal automaton (clauses.ts), and is built either as the minimal
// deterministic machine (determinize.ts) or with a latch for each clause (one-hot.ts), whichever takes fewer latches.

import type { Bdd } from "../../bdd/index.ts";
import type { Aig } from "../../model/aig.ts";
import type { Property } from "../../model/property.ts";
import { Alphabet } from "./alphabet.ts";
import { type Universal, universalOf } from "./clauses.ts";
import { determinize, minimize } from "./determinize.ts";
import { byClauses, bySimulation } from "./dominance.ts";
import { buildMachine, type Machine, type Monitor } from "./machine.ts";
import { buildOneHot, oneHotLatchCount } from "./one-hot.ts";
import { invariantOf, oneStepMonitor } from "./one-step.ts";
import { type Term, Terms } from "./terms.ts";

/** The most states of a machine that is built state by state. */
export const MAX_EXPLICIT_STATES = 200;

/** Monitors for infinite traces alone may be smaller; their `pending` means nothing. */
export type Traces = "finite" | "infinite";

export interface Monitors {
  /** The property holds when all of these do. */
  readonly parts: readonly Monitor[];
  /** If false, the property has no deterministic Büchi monitor that we can find, and `accepting` means nothing. */
  readonly exact: boolean;
}

export interface MonitorOptions {
  /** `one-hot` is quicker to build and recovers from unknown values. The default is whatever takes fewer latches. */
  readonly encoding?: "smallest" | "one-hot";
}

/** Terms whose conjunction a term is. Several small monitors take fewer states than their product. */
const split = (terms: Terms, term: Term): Term[] => {
  if (term.op === "and") return term.parts.flatMap((part) => split(terms, part));
  const body = invariantOf(term);
  if (body) return split(terms, body).map((part) => terms.until(false, part, terms.false));
  if (term.op !== "or") return [term];
  const guards = term.parts.filter(({ op }) => op === "boolean");
  const temporal = term.parts.filter(({ op }) => op !== "boolean");
  if (temporal.length !== 1) return [term];
  return split(terms, temporal[0]).map((part) => terms.junction("or", [...guards, part]));
};

/** The minimal deterministic machine of an automaton, unless it is too large. */
export const machineOf = ({ manager }: Alphabet, automaton: Universal, traces: Traces): Machine<Bdd> | undefined => {
  if (automaton.states.length > MAX_EXPLICIT_STATES) return undefined;
  const machine =
    determinize(manager, automaton, byClauses(automaton), MAX_EXPLICIT_STATES) ??
    determinize(manager, automaton, bySimulation(manager, automaton), MAX_EXPLICIT_STATES);
  if (!machine) return undefined;
  return minimize(
    traces === "finite" ? machine : machine.map((moves) => moves.map((move) => ({ ...move, pending: false }))),
  );
};

export class MonitorBuilder {
  readonly aig: Aig;
  private readonly traces: Traces;
  private readonly options: MonitorOptions;

  constructor(aig: Aig, traces: Traces, options: MonitorOptions = {}) {
    this.aig = aig;
    this.traces = traces;
    this.options = options;
  }

  build(property: Property, name: string): Monitors {
    const terms = new Terms();
    const root = terms.of(property);
    const whole = oneStepMonitor(this.aig, root);
    if (whole) return { parts: [whole], exact: true };
    const built = split(terms, root).map((term) => {
      const simple = oneStepMonitor(this.aig, term);
      return simple ? { monitor: simple, exact: true } : this.automaton(terms, term, name);
    });
    return { parts: built.map(({ monitor }) => monitor), exact: built.every(({ exact }) => exact) };
  }

  private automaton(terms: Terms, term: Term, name: string): { monitor: Monitor; exact: boolean } {
    const [{ aig }, alphabet] = [this, new Alphabet()];
    return alphabet.manager.scope(() => {
      const automaton = universalOf(terms, alphabet, term);
      const { exact } = automaton;
      const machine = this.options.encoding === "one-hot" ? undefined : machineOf(alphabet, automaton, this.traces);
      if (!machine || Math.ceil(Math.log2(machine.length)) >= oneHotLatchCount(automaton))
        return { monitor: buildOneHot(aig, alphabet, automaton, name), exact };
      const lowered = machine.map((moves) =>
        moves.map((move) => ({ ...move, guard: alphabet.literal(aig, move.guard) })),
      );
      return { monitor: buildMachine(aig, lowered, name), exact };
    });
  }
}
