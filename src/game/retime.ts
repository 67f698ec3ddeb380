// Fewer latches, by delaying an expression rather than each of its operands. A rule such as `req == 0 -> next idle`
// then keeps one bit, however wide `req` is, unless other rules need the single bits' last values too.

import { type Aig, constant, type Lit, nodeOf, TRUE } from "../model/aig.ts";
import { type Arena, conditionsOf, type Duties } from "./arena.ts";

/** The largest gates over latches alone that are the only readers of two or more of them. */
const funnelsOf = (aig: Aig, roots: readonly Lit[]): Set<number> => {
  const cone = aig.cone(roots, "sequential");
  const readers = new Map(cone.map((node) => [node, [] as number[]]));
  const OUTSIDE = aig.size;
  for (const lit of [...roots, ...cone.flatMap((node) => aig.latchAt(node)?.next ?? [])])
    readers.get(nodeOf(lit))?.push(OUTSIDE);
  const onState = new Set<number>();
  for (const node of cone) {
    const operands = aig.isGate(node) ? [nodeOf(aig.left(node)), nodeOf(aig.right(node))] : [];
    for (const operand of operands) readers.get(operand)!.push(node);
    const isState = aig.isGate(node)
      ? operands.every((operand) => onState.has(operand))
      : aig.latchAt(node) && aig.latchAt(node)!.next !== TRUE;
    if (isState) onState.add(node);
  }

  // A gate comes after its operands, so two chains of dominators meet by always advancing the lower one.
  const dominators = new Map<number, number>();
  const meet = (a: number, b: number): number => {
    while (a !== b) [a, b] = [dominators.get(Math.min(a, b))!, Math.max(a, b)];
    return a;
  };
  for (const node of cone.toReversed()) dominators.set(node, readers.get(node)!.reduce(meet));

  const owned = new Map<number, number>();
  const funnels = new Set<number>();
  for (const node of onState) {
    const [count, above] = [aig.isGate(node) ? (owned.get(node) ?? 0) : 1, dominators.get(node)!];
    if (onState.has(above)) owned.set(above, (owned.get(above) ?? 0) + count);
    else if (count > 1) funnels.add(node);
  }
  return funnels;
};

/** An arena with the same signals and the same plays. */
export const retimed = (arena: Arena): Arena => {
  const aig = arena.aig.clone();
  const funnels = funnelsOf(aig, conditionsOf(arena));
  const ahead = aig.copier(aig, (node) => aig.latchAt(node)!.next);
  const atStart = aig.copier(aig, (node) => constant(aig.latchAt(node)!.init!));
  const images = new Map<number, Lit>();
  for (const node of funnels) {
    const latch = aig.latch(`${aig.latchAt(aig.leaves([2 * node])[0])!.name}_etc`, atStart(2 * node) === TRUE);
    latch.next = ahead(2 * node);
    images.set(node, latch.lit);
  }

  const image = (lit: Lit): Lit => (images.get(nodeOf(lit)) ?? lit & ~1) ^ (lit & 1);
  for (const node of aig.cone([...conditionsOf(arena), ...aig.latches.map(({ next }) => next)]))
    if (aig.isGate(node) && !funnels.has(node))
      images.set(node, aig.and(image(aig.left(node)), image(aig.right(node))));
  for (const latch of aig.latches) latch.next = image(latch.next);
  const moved = ({ safety, fairness }: Duties): Duties => ({
    safety: safety.map(image),
    fairness: fairness.map(image),
  });
  return { ...arena, aig, environment: moved(arena.environment), controller: moved(arena.controller) };
};
