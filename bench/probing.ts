// The mean number of probes that isolate a stuck-at fault in the ISCAS-85 circuits, from one failing random pattern.
// The order is learnt on other faults and patterns. Arguments: the faults for each circuit (30), then the circuits.

import { readFileSync } from "node:fs";
import { partsOf } from "../src/diagnosis/parts.ts";
import { learnOrder } from "../src/diagnosis/probing/learn.ts";
import { pointsOf } from "../src/diagnosis/probing/points.ts";
import { Probing } from "../src/diagnosis/probing/session.ts";
import { randomTest } from "../src/diagnosis/probing/training.ts";
import { rigOf } from "../src/diagnosis/rig.ts";
import { fails } from "../src/diagnosis/layout.ts";
import { simulatorOf } from "../src/diagnosis/test.ts";
import { readBench } from "../src/formats/bench.ts";
import { not } from "../src/model/aig.ts";
import { Random } from "../src/model/random.ts";
import { valueOf } from "../src/model/trace.ts";
import { data, table } from "./support/measure.ts";

const ALL = ["c432", "c499", "c880", "c1355", "c1908", "c2670", "c3540", "c5315", "c6288", "c7552"];
const [faults = 30, ...chosen] = process.argv.slice(2);

/** A part that is stuck, a pattern that shows it, and the board's nets under that pattern. */
const inject = (rig, random) => {
  for (;;) {
    const [part, board] = [random.below(rig.parts.length), simulatorOf(rig)];
    const passing = randomTest(rig, 1, random);
    const [{ given }] = passing.steps;
    for (const lit of [...given, rig.switches[part], rig.sites[part][0].free[0] ^ random.below(2)])
      board.set(lit, true);
    board.settle();
    const expected = rig.design.outputs.flatMap(({ bits }) => bits).map((lit) => (board.value(lit) ? lit : not(lit)));
    const test = { ...passing, steps: [{ given, expected }] };
    const read = ({ wires }) => valueOf(rig.design.wordOf(wires).map((lit) => board.value(lit)));
    if (fails(test)) return { part, test, read };
  }
};

const isolate = (nets, { part, test, read }, order) => {
  const session = new Probing(test, pointsOf(nets, [0]), { order });
  const initial = session.diagnoses.length;
  let probes = 0;
  for (let next; (next = session.suggest()); probes++) session.record(next.point, read(next.point.net));
  return { initial, probes, found: `${session.diagnoses}` === `${part}` };
};

const row = table("Circuit", "Diagnoses at the start", "Adaptive", "Learnt", "Random", "Injected fault isolated");
for (const name of chosen.length > 0 ? chosen : ALL) {
  const netlist = readBench({ path: name, text: readFileSync(data("iscas85", `${name}.bench`), "utf8") });
  const [rig, { nets }, random] = [rigOf(netlist, partsOf(netlist)), netlist, new Random(85)];
  const learnt = learnOrder(netlist, rig, nets).order;
  const results = Array.from({ length: Number(faults) }, () => inject(rig, random)).map((fault) =>
    [undefined, learnt, random.shuffled(nets)].map((order) => isolate(nets, fault, order)),
  );
  const mean = (figure) => (results.reduce((sum, runs) => sum + figure(runs), 0) / results.length).toFixed(1);
  const found = results.filter((runs) => runs.every((run) => run.found)).length;
  const probes = [0, 1, 2].map((strategy) => mean((runs) => runs[strategy].probes));
  row(
    name,
    mean(([run]) => run.initial),
    ...probes,
    `${found} of ${faults}`,
  );
}
