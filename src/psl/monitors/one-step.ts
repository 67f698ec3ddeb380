// Monitors for rules that look at most one cycle ahead. They read the signals' last values, which all such rules
// share, where an automaton would add a latch of its own for each.

import { type Aig, constant, FALSE, type Lit, not, TRUE } from "../../model/aig.ts";
import { previous } from "../../model/history.ts";
import * as P from "../../model/property.ts";
import type { Monitor } from "./machine.ts";
import type { Term } from "./terms.ts";

/** How many cycles a term looks ahead. */
const horizon: (term: Term) => number = P.memoized((term) => {
  if (term.op === "boolean") return 0;
  if (term.op === "next") return term.operand.op === "next" ? Infinity : 1 + horizon(term.operand);
  return term.op === "and" || term.op === "or"
    ? term.parts.reduce((most, part) => Math.max(most, horizon(part)), 0)
    : Infinity;
});

/** The body of `always`. */
export const invariantOf = (term: Term): Term | undefined =>
  term.op === "until" && !term.strong && term.right.op === "or" && term.right.parts.length === 0
    ? term.left
    : undefined;

type Next = Extract<Term, { op: "next" }>;

const lower = (aig: Aig, root: Term, now: (lit: Lit) => Lit, next: (term: Next) => Lit): Lit => {
  const visit: (term: Term) => Lit = P.memoized((term) => {
    if (term.op === "boolean") return now(P.literalOf(aig, term.condition) ^ Number(!term.positive));
    if (term.op === "and" || term.op === "or")
      return term.op === "and" ? aig.all(term.parts.map(visit)) : aig.any(term.parts.map(visit));
    return next(term as Next);
  });
  return visit(root);
};

/** The monitor of a Boolean, or of `always` over a rule that looks one cycle ahead at most. */
export const oneStepMonitor = (aig: Aig, term: Term): Monitor | undefined => {
  const present = (root: Term, next: (term: Next) => boolean): Lit =>
    lower(
      aig,
      root,
      (lit) => lit,
      (inner) => constant(next(inner)),
    );
  if (horizon(term) === 0)
    return {
      safe: aig.or(
        aig.started,
        present(term, () => true),
      ),
      accepting: TRUE,
      pending: FALSE,
    };
  const body = invariantOf(term);
  if (!body || horizon(body) > 1) return undefined;

  const hopeful = present(body, ({ operand }) => operand.onTop);
  const pending = not(present(body, ({ strong }) => !strong));
  if (horizon(body) === 0) return { safe: hopeful, accepting: TRUE, pending: FALSE };
  const kept = lower(
    aig,
    body,
    (lit) => previous(aig, lit),
    ({ operand }) => present(operand, () => true),
  );
  return { safe: aig.and(hopeful, aig.implies(aig.started, kept)), accepting: TRUE, pending };
};
