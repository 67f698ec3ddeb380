// The branching operators, by fixpoints over fair paths: Clarke, Emerson and Sistla, "Automatic Verification of
// Finite-State Concurrent Systems Using Temporal Logic Specifications". A point in time is a state with its inputs.

import type { Bdd } from "../bdd/index.ts";
import { type Lit, TRUE } from "../model/aig.ts";
import { InputError } from "../model/errors.ts";
import { type BoundRule, demandsOf, type Harness, runningOf } from "../model/harness.ts";
import * as P from "../model/property.ts";
import type { Witness } from "../model/question.ts";
import { fairStates, onMachine, persist, reachable } from "./engines/fixpoints.ts";
import { after, before, leadingTo, type Machine, route } from "./engines/machine.ts";
import type { Answer } from "./model-check.ts";
import { coneOf } from "./problem.ts";
import type { Search } from "./search.ts";

/** The operands of a branching property. */
const partsOf = (property: P.Property): readonly P.Property[] =>
  P.operandsOf(property.op === "exists" ? property.operand : property);

const checkForm = (rule: BoundRule): void => {
  const parts = new Set([rule.property]);
  for (const part of parts) {
    if (!["atom", "not", "and", "or", "exists"].includes(part.op))
      throw new InputError(`\`${rule.name}\` mixes branching operators with linear ones or with a clock`, rule.span);
    for (const operand of partsOf(part)) parts.add(operand);
  }
};

/** The `q` of `AG !q`, for which a path to `q` is a counterexample. */
const forbiddenBy = (property: P.Property): P.Property | undefined => {
  const path = property.op === "not" && property.operand.op === "exists" ? property.operand.operand : undefined;
  return path?.op === "until" && path.left === P.truth ? path.right : undefined;
};

/** Gives the function from a property to the moves, on fair paths, in which it holds. */
function* labeller(
  machine: Machine,
  constraint: Lit,
  fairness: readonly Bdd[],
  atoms: ReadonlyMap<Lit, Bdd>,
): Search<(property: P.Property) => Search<Bdd>> {
  const { manager, encoding } = machine;
  const { latches } = encoding;
  const [allowed, ...nexts] = yield* persist(manager, () =>
    encoding.translate([constraint, ...latches.map(({ latch }) => latch.next)]),
  );
  const step = manager.substitution(latches.map(({ variable }, i) => [variable, nexts[i]]));
  const into = (states: Bdd): Bdd => states.compose(step).and(allowed);
  const statesOf = (moves: Bdd): Bdd => before(machine, moves, manager.true);
  const reached = yield* reachable(machine);
  const fair = yield* fairStates(machine, manager.true, fairness, reached);
  const all = yield* persist(manager, () => into(fair));

  const apply = (property: P.Property, operands: readonly Bdd[]): Bdd => {
    const [p, q] = operands;
    if (property.op === "atom") return all.and(atoms.get(property.lit)!);
    if (property.op === "not") return all.without(p);
    if (property.op === "and") return manager.allOf(operands, (operand) => operand);
    if (property.op === "or") return manager.anyOf(operands, (operand) => operand);
    return q ? q.or(p.and(into(leadingTo(machine, p, statesOf(q), reached)))) : into(statesOf(p));
  };
  const known = new Map<P.Property, Bdd>();
  return function* label(property): Search<Bdd> {
    if (known.has(property)) return known.get(property)!;
    const operands: Bdd[] = [];
    for (const part of partsOf(property)) operands.push(yield* label(part));
    const isGlobally = property.op === "exists" && property.operand.op === "always";
    const staying = isGlobally ? yield* fairStates(machine, operands[0], fairness, fair) : undefined;
    const moves = yield* persist(manager, () => (staying ? operands[0].and(into(staying)) : apply(property, operands)));
    known.set(property, moves);
    return moves;
  };
}

/** A failure's witness leads to a cycle in which the property, or what it says must always hold, is false. */
export function* checkBranching(harness: Harness, rule: BoundRule, megabytes?: number): Search<Answer | undefined> {
  checkForm(rule);
  const { aig, prelude } = harness;
  const { constraints, fairness } = demandsOf(harness.assumptions);
  const atoms = [...new Set(P.atomsOf([rule.property]))];
  // The atoms go in among the conditions, so that they are in the cone and become BDDs.
  const justice = [...atoms.map(rule.imageOf), TRUE, ...fairness];
  const { problem, restore } = coneOf({
    aig,
    constraint: aig.all(constraints),
    target: runningOf(aig, harness.resets),
    justice,
  });

  return yield* onMachine(problem, megabytes, function* (machine): Search<Answer> {
    const { manager, initial, target: running } = machine;
    const meanings = new Map(atoms.map((lit, i) => [lit, machine.justice[i]]));
    const label = yield* labeller(machine, problem.constraint, machine.justice.slice(atoms.length), meanings);
    const forbidden = forbiddenBy(rule.property);
    const wrong = yield* label(forbidden ?? P.not(rule.property));
    const witness = yield* persist(manager, (): Witness | undefined => {
      const when = forbidden ? running : prelude > 0 ? after(machine, initial) : initial;
      const via = forbidden ? manager.true : running.not();
      const path = route(machine, initial, { via, last: wrong.and(when), into: manager.true });
      return path && restore({ cycles: path.moves });
    });
    return witness
      ? { verdict: "fails", engine: "bdd", witness, cycle: witness.cycles.length - 1 }
      : { verdict: "holds", engine: "bdd" };
  });
}
