// The steady-state genetic algorithm of Han, Yang and Lee, "DSDC: A Diagnosis System for Digital Circuits Based on First
// Principles". Roulette wheels choose an operator and its parents, the child replaces the worst order, and operators
// gain weight when their children do well. The paper names no operators; these are the usual ones for permutations.

import type { Random } from "../../model/random.ts";

export type Order = readonly number[];

export interface Scored {
  readonly order: Order;
  readonly cost: number;
}

export interface EvolutionOptions {
  readonly children: number;
  readonly random: Random;
  readonly onChild?: (count: number) => void;
}

type Operator = (parent: () => Order, random: Random) => Order;

/** How fast an operator's weight follows its success, and the weight that it never falls below. */
const [ADAPTATION, LEAST_WEIGHT] = [0.05, 0.02];

/** Early positions are read more often, so they are chosen more often. */
const positionIn = ({ length }: Order, random: Random): number => random.below(1 + random.below(length));

const moved = (order: Order, from: number, to: number): Order => order.toSpliced(from, 1).toSpliced(to, 0, order[from]);

/** The first parent, with some of its members put in the order that they have in the second. */
const crossed = (first: Order, second: Order, isChosen: (position: number) => boolean): Order => {
  const chosen = new Set(first.filter((_, position) => isChosen(position)));
  const replacements = second.filter((member) => chosen.has(member)).reverse();
  return first.map((member) => (chosen.has(member) ? replacements.pop()! : member));
};

const OPERATORS: Record<string, Operator> = {
  uniformCrossover: (parent, random) => crossed(parent(), parent(), () => random.below(2) === 0),
  orderCrossover: (parent, random) => {
    const first = parent();
    const cut = positionIn(first, random);
    return crossed(first, parent(), (position) => position >= cut);
  },
  promote: (parent, random) => {
    const order = parent();
    return moved(order, random.below(order.length), positionIn(order, random));
  },
  demote: (parent, random) => {
    const order = parent();
    return moved(order, positionIn(order, random), random.below(order.length));
  },
  swap: (parent, random) => {
    const order = parent();
    const [a, b] = [positionIn(order, random), random.below(order.length)];
    return order.with(a, order[b]).with(b, order[a]);
  },
};

/** An index, with a chance in proportion to its weight. */
const spin = (weights: readonly number[], random: Random): number => {
  let left = (random.below(2 ** 30) / 2 ** 30) * weights.reduce((sum, weight) => sum + weight);
  return Math.max(
    0,
    weights.findIndex((weight) => (left -= weight) < 0),
  );
};

/** The cheapest order that descends from some founders, which are permutations of the same members. */
export const evolve = (
  founders: readonly Order[],
  costOf: (order: Order) => number,
  options: EvolutionOptions,
): Scored => {
  const { children, random, onChild } = options;
  const byCost = (a: Scored, b: Scored): number => a.cost - b.cost;
  const population = founders.map((order) => ({ order, cost: costOf(order) })).sort(byCost);
  const fitness = population.map((_, rank) => (population.length - rank) ** 2);
  const operators = Object.values(OPERATORS);
  const weights = operators.map(() => 1);

  for (let count = 0; count < children; count++) {
    const operator = spin(weights, random);
    const order = operators[operator](() => population[spin(fitness, random)].order, random);
    const child = { order, cost: costOf(order) };
    const success = Number(child.cost < population[0].cost);
    weights[operator] = Math.max(LEAST_WEIGHT, weights[operator] + ADAPTATION * (success - weights[operator]));
    const isKnown = population.some(
      (each) => each.cost === child.cost && each.order.every((net, i) => net === order[i]),
    );
    if (!isKnown) population.splice(-1, 1, child);
    population.sort(byCost);
    onChild?.(count + 1);
  }
  return population[0];
};
