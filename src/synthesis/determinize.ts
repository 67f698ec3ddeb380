// Picks one move for each state and input among those that a strategy allows, output by output:
// Bloem, Galler, Jobstmann, Piterman, Pnueli and Weiglhofer, "Specify, Compile, Run: Hardware from PSL".

import type { Bdd, Literal } from "../bdd/index.ts";
import type { Random } from "../model/random.ts";
import type { Controller } from "./controller.ts";
import type { Choice } from "./strategy.ts";

const SAMPLES = 200;

/**
 * The same choice with its outputs in a good order: those that are most often forced come first. They have little to
 * gain from the others' values, while an output such as the number of a granted client follows from theirs.
 */
export const forcedFirst = ({ outputs, allowed }: Choice, random: Random): Choice => {
  const { manager } = allowed;
  const given = allowed.support().filter((variable) => !outputs.includes(variable));
  const freedom = new Map(outputs.map((output) => [output, 0]));
  for (let i = 0; i < SAMPLES && !allowed.isFalse; i++)
    manager.scope(() => {
      const path = new Map(allowed.pick(() => random.below(2) === 0));
      const options = allowed.restrict(
        manager.term(given.map((variable): Literal => [variable, path.get(variable) ?? random.below(2) === 0])),
      );
      for (const output of outputs) {
        const bit = manager.variable(output);
        if (options.meets(bit) && !options.entails(bit)) freedom.set(output, freedom.get(output)! + 1);
      }
    });
  return { allowed, outputs: outputs.toSorted((a, b) => freedom.get(a)! - freedom.get(b)!) };
};

/** Gives the controller outputs that make an allowed choice wherever there is one. Each may read those before it. */
export const determinize = (
  controller: Controller,
  choices: readonly Choice[],
  onOutput?: (done: number) => void,
): void => {
  const { manager } = controller.board;
  let done = 0;
  const settle = (open: Bdd, output: number, rest: readonly number[]): Bdd => {
    onOutput?.(done++);
    const [bit, possible] = [manager.variable(output), open.exists(manager.cube(rest))];
    const [high, low] = [possible.restrict(bit), possible.restrict(bit.not())];
    controller.learn(output, { on: high.without(low), off: low.without(high) });
    return open.and(bit.iff(controller.functionOf(output)));
  };
  manager.reduce(choices, manager.true, (before, { outputs, allowed }) =>
    manager.reduce(outputs.entries(), before.and(allowed), (open, [i, output]) =>
      settle(open, output, outputs.slice(i + 1)),
    ),
  );
};
