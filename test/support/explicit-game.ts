// Solves small games state by state, sharing nothing with the solver under test: counters turn the fairness
// conditions into a parity game, which Zielonka's algorithm decides.

const assignments = (count) =>
  Array.from({ length: 2 ** count }, (_, bits) => Array.from({ length: count }, (_, i) => Boolean((bits >> i) & 1)));

/** The moves of an arena. A state is an array of the values of `latches`; inputs and outputs are arrays too. */
export const explicitOf = ({ aig, inputs, outputs, environment, controller }) => {
  const cone = aig.cone(
    [environment, controller].flatMap(({ safety, fairness }) => [...safety, ...fairness]),
    "sequential",
  );
  const latches = cone.flatMap((node) => aig.latchAt(node) ?? []);
  const gates = cone.filter((node) => aig.isGate(node));
  const values = new Uint8Array(aig.size);
  const valueOf = (lit) => Boolean(values[lit >> 1] ^ (lit & 1));
  const move = (state, input, output) => {
    latches.forEach(({ lit }, i) => (values[lit >> 1] = state[i]));
    inputs.forEach((lit, i) => (values[lit >> 1] = input[i]));
    outputs.forEach((lit, i) => (values[lit >> 1] = output[i]));
    for (const node of gates) values[node] = valueOf(aig.left(node)) && valueOf(aig.right(node));
    return {
      legal: environment.safety.every(valueOf),
      safe: controller.safety.every(valueOf),
      fair: environment.fairness.map(valueOf),
      goals: controller.fairness.map(valueOf),
      next: latches.map(({ next }) => valueOf(next)),
    };
  };
  return {
    latches,
    initial: latches.map(({ init }) => init),
    inputs: assignments(inputs.length),
    outputs: assignments(outputs.length),
    move,
  };
};

const [CONTROLLER, ENVIRONMENT] = [0, 1];

const attract = (nodes, player, target) => {
  const won = new Set(target);
  const escapes = new Map();
  for (const node of won)
    for (const before of node.from) {
      if (!nodes.has(before) || won.has(before)) continue;
      escapes.set(before, (escapes.get(before) ?? before.to.filter((next) => nodes.has(next)).length) - 1);
      if (before.owner === player || escapes.get(before) === 0) won.add(before);
    }
  return won;
};

const without = (nodes, some) => new Set([...nodes].filter((node) => !some.has(node)));

/** The nodes that each player wins. The controller wants the highest priority that recurs to be even. */
const zielonka = (nodes) => {
  if (nodes.size === 0) return [new Set(), new Set()];
  const top = [...nodes].reduce((most, { priority }) => Math.max(most, priority), 0);
  const [player, other] = [top % 2, 1 - (top % 2)];
  const rest = zielonka(
    without(
      nodes,
      attract(
        nodes,
        player,
        [...nodes].filter(({ priority }) => priority === top),
      ),
    ),
  );
  const lost = attract(nodes, other, rest[other]);
  const won = lost.size === 0 ? nodes : zielonka(without(nodes, lost))[player];
  return player === CONTROLLER ? [won, without(nodes, won)] : [without(nodes, won), won];
};

/** Advances a counter over the conditions that hold in turn, and says whether it has come round. */
const advance = (counter, holds) => {
  while (holds[counter]) counter++;
  return counter === holds.length ? [0, true] : [counter, false];
};

/** Whether the controller wins a game as `explicitOf` gives it. */
export const controllerWins = (game) => {
  const nodes = new Set();
  const node = (owner, priority) => {
    const made = { owner, priority, to: [], from: [] };
    nodes.add(made);
    return made;
  };
  const link = (from, to) => void (from.to.push(to), to.from.push(from));
  const [victory, defeat] = [node(CONTROLLER, 2), node(CONTROLLER, 1)];
  for (const sink of [victory, defeat]) link(sink, sink);

  const positions = new Map();
  const position = (state, fair, goal, priority) => {
    const key = `${state.map(Number).join("")} ${fair} ${goal} ${priority}`;
    if (!positions.has(key)) positions.set(key, { state, fair, goal, at: node(ENVIRONMENT, priority) });
    return positions.get(key).at;
  };
  const start = position(game.initial, 0, 0, 0);
  for (const { state, fair, goal, at } of positions.values())
    for (const input of game.inputs) {
      const choice = node(CONTROLLER, 0);
      link(at, choice);
      for (const output of game.outputs) {
        const move = game.move(state, input, output);
        const [[nextFair, allFair], [nextGoal, allGoals]] = [advance(fair, move.fair), advance(goal, move.goals)];
        link(
          choice,
          !move.legal
            ? victory
            : !move.safe
              ? defeat
              : position(move.next, nextFair, nextGoal, allGoals ? 2 : allFair ? 1 : 0),
        );
      }
    }
  return zielonka(nodes)[CONTROLLER].has(start);
};

export const isRealizable = (arena) => controllerWins(explicitOf(arena));
