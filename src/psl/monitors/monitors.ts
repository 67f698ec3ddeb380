// Deterministic monitors for properties, as logic.

import type { Bdd } from "../../bdd/index.ts";
import type { Aig } from "../../model/aig.ts";
import type { Property } from "../../model/property.ts";
import { Alphabet } from "./alphabet.ts";
import { universalOf } from "./clauses.ts";
import { determinize, minimize } from "./determinize.ts";
import { buildMachine, type Machine, type Monitor } from "./machine.ts";
import { buildOneHot, oneHotLatchCount } from "./one-hot.ts";
import { invariantOf, oneStepMonitor } from "./one-step.ts";
import { type Term, Terms } from "./terms.ts";

/** Past this size an automaton is built with a latch for each clause rather than state by state. */
const MAX_EXPLICIT_STATES = 200;

export interface Monitors {
  /** The property holds when all of these do. */
  readonly parts: readonly Monitor[];
  /** If false, the property has no deterministic Büchi monitor that we can find, and `accepting` means nothing. */
  readonly exact: boolean;
}

/** Terms whose conjunction a term is. Several small monitors take fewer states than their product. */
const split = (terms: Terms, term: Term): Term[] => {
  if (term.op === "and") return term.parts.flatMap((part) => split(terms, part));
  const body = invariantOf(term);
  if (body) return split(terms, body).map((part) => terms.until(false, part, terms.false));
  const temporal = term.op === "or" ? term.parts.filter(({ op }) => op !== "boolean") : [];
  if (term.op !== "or" || temporal.length !== 1) return [term];
  return split(terms, temporal[0]).map((part) =>
    terms.junction("or", [...term.parts.filter(({ op }) => op === "boolean"), part]),
  );
};

export interface MonitorOptions {
  /** `one-hot` is quicker to build and recovers from unknown values. The default is whatever takes fewer latches. */
  readonly encoding?: "smallest" | "one-hot";
}

export class MonitorBuilder {
  private readonly aig: Aig;
  private readonly traces: "finite" | "infinite";
  private readonly options: MonitorOptions;

  /** Monitors for infinite traces alone may be smaller; their `pending` means nothing. */
  constructor(aig: Aig, traces: "finite" | "infinite", options: MonitorOptions = {}) {
    this.aig = aig;
    this.options = options;
    this.traces = traces;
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

  /** Shows `use` the minimal machine of a whole property, or nothing if it has more than `limit` states. */
  inspect<A>(
    property: Property,
    limit: number,
    use: (machine: Machine<Bdd> | undefined, alphabet: Alphabet, exact: boolean) => A,
  ): A {
    const [terms, alphabet] = [new Terms(), new Alphabet()];
    return alphabet.manager.scope(() => {
      const automaton = universalOf(terms, alphabet, terms.of(property));
      return use(this.minimal(determinize(alphabet.manager, automaton, limit)), alphabet, automaton.exact);
    });
  }

  private minimal(machine?: Machine<Bdd>): Machine<Bdd> | undefined {
    return (
      machine &&
      minimize(
        this.traces === "finite" ? machine : machine.map((moves) => moves.map((move) => ({ ...move, pending: false }))),
      )
    );
  }

  private automaton(terms: Terms, term: Term, name: string): { monitor: Monitor; exact: boolean } {
    const [{ aig }, alphabet] = [this, new Alphabet()];
    const { manager } = alphabet;
    return manager.scope(() => {
      const automaton = universalOf(terms, alphabet, term);
      const explicit = this.options.encoding !== "one-hot";
      const machine = explicit && this.minimal(determinize(manager, automaton, MAX_EXPLICIT_STATES));
      if (!machine || Math.ceil(Math.log2(machine.length)) >= oneHotLatchCount(automaton))
        return { monitor: buildOneHot(aig, alphabet, automaton, name), exact: automaton.exact };
      const lowered = machine.map((moves) =>
        moves.map((move) => ({ ...move, guard: alphabet.literal(aig, move.guard) })),
      );
      return { monitor: buildMachine(aig, lowered, name), exact: automaton.exact };
    });
  }
}
