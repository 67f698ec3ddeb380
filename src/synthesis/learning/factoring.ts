// A decision list as gates. Each run of cubes with one value is a sum, factored by its most frequent literal.

import { type Aig, constant, FALSE, type Lit, not, TRUE } from "../../model/aig.ts";
import type { DecisionList } from "./decision-list.ts";

type Product = readonly Lit[];

const mostFrequent = (products: readonly Product[]): [lit: Lit, count: number] => {
  const counts = new Map<Lit, number>();
  for (const lit of products.flat()) counts.set(lit, (counts.get(lit) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best));
};

const factored = (aig: Aig, products: readonly Product[]): Lit => {
  if (products.length === 0) return FALSE;
  if (products.some(({ length }) => length === 0)) return TRUE;
  const [divisor, count] = mostFrequent(products);
  if (count === 1) return aig.any(products.map((product) => aig.all(product.toSorted((a, b) => a - b))));
  const quotient = products
    .filter((product) => product.includes(divisor))
    .map((product) => product.filter((lit) => lit !== divisor));
  return aig.or(
    aig.and(divisor, factored(aig, quotient)),
    factored(
      aig,
      products.filter((product) => !product.includes(divisor)),
    ),
  );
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
