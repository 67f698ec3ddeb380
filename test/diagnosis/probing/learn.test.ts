import { expect, test } from "vitest";
import { partsOf } from "../../../src/diagnosis/parts.ts";
import { evolve } from "../../../src/diagnosis/probing/evolve.ts";
import { learnOrder } from "../../../src/diagnosis/probing/learn.ts";
import { rigOf } from "../../../src/diagnosis/rig.ts";
import { Random } from "../../../src/model/random.ts";
import { netlistOf } from "../circuits.ts";

test("evolution sorts a permutation whose cost is its disorder", () => {
  const random = new Random();
  const members = [...Array(12).keys()];
  const disorder = (order) => order.reduce((sum, member, position) => sum + Math.abs(member - position), 0);
  const founders = Array.from({ length: 10 }, () => random.shuffled(members));
  expect(evolve(founders, disorder, { children: 3000, random })).toEqual({ order: members, cost: 0 });
});

test("the order that is learnt for a chain of inverters is a binary search, and the same each time", () => {
  const components = Array.from({ length: 8 }, (_, i) => ({
    name: `g${i}`,
    kind: "NOT",
    reads: [i ? `g${i - 1}` : "a"],
  }));
  const netlist = netlistOf({ components, outputs: ["g7"] });
  const learn = () => learnOrder(netlist, rigOf(netlist, partsOf(netlist)), netlist.nets, { generations: 20 });
  const learnt = learn();
  expect([learnt.order[0].name, learnt.probes]).toEqual(["g3", 3]);
  expect(learnt.randomProbes).toBeGreaterThan(3);
  expect(learn()).toEqual(learnt);
});
