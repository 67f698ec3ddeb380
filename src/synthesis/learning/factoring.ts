// A decision list as gates. Each run of cubes with one value is a sum, factored by its most frequent literal.

import { type Aig, constant, FALSE, type Lit, not, TRUE } from "../../model/aig.ts";
import type { DecisionList } from "./decision-list.ts";

type Product = readonly Lit[];

const mostFrequent = (products: readonly Product[]): [lit: Lit, count: number] => {
  const counts = new Map<Lit, number>();
  for (const lit of products.flat()) counts.set(lit, (counts.get(lit) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best));
};

/** A conjunction that is split by the bits of its literals, so that two that differ in little share most gates. */
const conjunction = (aig: Aig, product: Product): Lit => {
  if (product.length === 1) return product[0];
  const bit = 0x80000000 >>> Math.clz32(Math.min(...product) ^ Math.max(...product));
  const [low, high] = [0, bit].map((side) => product.filter((lit) => (lit & bit) === side));
  return aig.and(conjunction(aig, low), conjunction(aig, high));
};

const factored = (aig: Aig, products: readonly Product[]): Lit => {
  if (products.length === 0) return FALSE;
  if (products.some(({ length }) => length === 0)) return TRUE;
  const [divisor, count] = mostFrequent(products);
  if (count === 1) return aig.any(products.map((product) => conjunction(aig, product)));
  const [divided, rest] = [true, false].map((has) => products.filter((product) => product.includes(divisor) === has));
  const common = divided[0].filter((lit) => divided.every((product) => product.includes(lit)));
  const quotient = divided.map((product) => product.filter((lit) => !common.includes(lit)));
  return aig.or(aig.and(conjunction(aig, common), factored(aig, quotient)), factored(aig, rest));
};

export const gatesOf = (aig: Aig, { entries, otherwise }: DecisionList, leaf: (variable: number) => Lit): Lit => {
  const runs: { value: boolean; products: Product[] }[] = [];
  for (const { cube, value } of entries) {
    if (runs.at(-1)?.value !== value) runs.push({ value, products: [] });
    runs.at(-1)!.products.push(cube.map(([variable, bit]) => leaf(variable) ^ Number(!bit)));
  }
  return runs.reduceRight((rest, { value, products }) => {
    const matches = factored(aig, products);
    return value ? aig.or(matches, rest) : aig.and(not(matches), rest);
  }, constant(otherwise));
};
