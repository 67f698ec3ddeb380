// Random questions about small graphs, and their answers by listing every state.

import { Aig, TRUE } from "../../src/model/aig.ts";
import { reachable } from "../../src/model/graph.ts";
import { randomFrom } from "../support/random.ts";

export const randomSystem = (seed) => {
  const random = randomFrom(seed);
  const aig = new Aig();
  const lits = Array.from({ length: random.below(3) }, (_, i) => aig.input(`i${i}`));
  for (let i = 2 + random.below(5); i > 0; i--)
    lits.push(aig.latch(`l${i}`, random.chance(0.12) ? undefined : random.chance(0.3)).lit);
  const any = () => random.pick(lits) ^ random.below(2);
  for (let i = 4 + random.below(16); i > 0; i--)
    lits.push(
      random.pick([() => aig.and(any(), any()), () => aig.xor(any(), any()), () => aig.mux(any(), any(), any())])(),
    );
  for (const latch of aig.latches) latch.next = any();
  const some = (most, make) => Array.from({ length: random.below(most + 1) }, make);
  const rare = () => aig.all(aig.latches.filter(() => random.chance(0.7)).map(({ lit }) => lit ^ random.below(2)));
  return {
    aig,
    any,
    constraints: some(1, () => aig.or(any(), aig.or(any(), any()))),
    fairness: some(1, any),
    bad: aig.and(rare(), random.chance() ? any() : TRUE),
    justice: some(2, () => (random.chance(0.3) ? rare() : any())),
    stable: random.chance() ? aig.or(any(), any()) : TRUE,
  };
};

/** Every move that the constraints allow, by the state that it leaves. */
export const graphOf = ({ aig, constraints = [] }) => {
  const moveOf = (from, input) => {
    const values = new Uint8Array(aig.size);
    const holds = (lit) => (values[lit >> 1] ^ (lit & 1)) === 1;
    aig.inputs.forEach(({ lit }, i) => (values[lit >> 1] = (input >> i) & 1));
    aig.latches.forEach(({ lit }, i) => (values[lit >> 1] = (from >> i) & 1));
    for (let node = 1; node < aig.size; node++)
      if (aig.isGate(node)) values[node] = holds(aig.left(node)) && holds(aig.right(node));
    return { from, holds, to: aig.latches.reduce((state, { next }, i) => state | (holds(next) << i), 0) };
  };
  const states = [...Array(2 ** aig.latches.length).keys()];
  const moves = states.map((state) =>
    Array.from({ length: 2 ** aig.inputs.length }, (_, input) => moveOf(state, input)).filter(({ holds }) =>
      constraints.every(holds),
    ),
  );
  const initial = states.filter((state) =>
    aig.latches.every(({ init }, i) => init === undefined || init === Boolean((state >> i) & 1)),
  );
  return { states, moves, initial };
};

/** The states that start a path of `allowed` moves to a cycle of `stable` ones that meets every condition. */
export const fairStatesOf = ({ states, moves }, conditions, stable = () => true, allowed = () => true) => {
  const onward = (state, test) => reachable([state], (from) => moves[from].filter(test).map(({ to }) => to));
  const within = states.map((state) => onward(state, stable));
  const onFairCycle = (state) => {
    const inner = [...within[state]]
      .flatMap((from) => moves[from])
      .filter((move) => stable(move) && within[move.to].has(state));
    return [TRUE, ...conditions].every((lit) => inner.some(({ holds }) => holds(lit)));
  };
  const cyclic = states.filter(onFairCycle);
  return new Set(states.filter((state) => cyclic.some((other) => onward(state, allowed).has(other))));
};

/** The first cycle in which a question's bad literal can be true. */
export const firstBadCycle = (question) => {
  const graph = graphOf(question);
  const fair = question.lasting && fairStatesOf(graph, question.fairness);
  for (let [cycle, ring] = [0, graph.initial]; cycle < graph.states.length; cycle++) {
    const moves = ring.flatMap((state) => graph.moves[state]);
    if (moves.some(({ holds, to }) => holds(question.bad) && (!fair || fair.has(to)))) return cycle;
    ring = [...new Set(moves.map(({ to }) => to))];
  }
  return undefined;
};

export const hasLasso = (question) => {
  const graph = graphOf(question);
  const fair = fairStatesOf(graph, [...question.justice, ...question.fairness], ({ holds }) => holds(question.stable));
  return graph.initial.some((state) => fair.has(state));
};
