import { expect, test } from "vitest";
import { Manager } from "../../src/bdd/index.ts";
import { Aig } from "../../src/model/aig.ts";
import { encode } from "../../src/model/encoding.ts";
import { Random } from "../../src/model/random.ts";
import { learn } from "../../src/synthesis/learning/learn.ts";
import { randomFrom } from "../support/random.ts";

/** Learns a function of some inputs, given as logic with a care set. Gives its gates and whether it is right. */
const learnt = (width, build) => {
  const aig = new Aig();
  const inputs = Array.from({ length: width }, (_, i) => aig.input(`x${i}`));
  const { translate, literals } = encode(new Manager({ megabytes: 8 }), aig, inputs);
  const [f, care] = translate(build(aig, inputs));
  const price = (lit) => aig.cone([lit]).filter((node) => aig.isGate(node)).length;
  const workshop = { aig, leaf: (variable) => literals.get(variable), price, random: new Random() };
  const lit = learn({ on: care.and(f), off: care.without(f) }, workshop);
  return { gates: price(lit), right: !translate([lit])[0].xor(f).meets(care) };
};

test("a learnt function agrees with a random one wherever that matters", () => {
  for (let seed = 0; seed < 60; seed++) {
    const { pick, below } = randomFrom(seed);
    const logic = (aig, inputs, depth = 4) =>
      depth === 0
        ? pick(inputs) ^ below(2)
        : aig[pick(["and", "or", "xor"])](logic(aig, inputs, depth - 1), logic(aig, inputs, depth - 1));
    expect(learnt(8, (aig, inputs) => [logic(aig, inputs), logic(aig, inputs, 2)]).right, `seed ${seed}`).toBe(true);
  }
});

test("a conjunction is found although random points never meet it", () => {
  expect(learnt(40, (aig, inputs) => [aig.all(inputs), 1])).toEqual({ gates: 39, right: true });
});

test("don't-cares are used: among one-hot inputs, parity of the first two is their `or`", () => {
  const oneHot = (aig, inputs) => aig.any(inputs.map((hot) => aig.all(inputs.map((x) => x ^ Number(x !== hot)))));
  expect(learnt(12, (aig, x) => [aig.xor(x[0], x[1]), oneHot(aig, x)])).toEqual({ gates: 1, right: true });
});
