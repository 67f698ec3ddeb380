// Diagnosis of random LTL formulas of size 200 on lassos of length 200, as in Pill and Quaritsch, "Behavioral Diagnosis
// of LTL Specifications at Operator Level": a third as many signals as the size, one injected fault, single faults only.

import { explainTraces } from "../src/explain/traces/explain-traces.ts";
import { holdsWith, randomFormula, textOfFormula } from "../test/explain/formulas.ts";
import { randomFrom } from "../test/support/random.ts";
import { specOf } from "../test/support/sources.ts";
import { table } from "./support/measure.ts";

const [SAMPLES = 10, SIZE = 200] = process.argv.slice(2).map(Number);
const SIGNALS = Array.from({ length: Math.floor(SIZE / 3) }, (_, i) => `p${i}`);
const CONFUSED = [
  ["next!", "always", "eventually!"],
  ["&&", "||"],
  ["until!", "until"],
];

/** A formula with one wrong operator, and a lasso that it rejects but the right formula accepts. */
const sample = (random) => {
  for (;;) {
    const formula = randomFormula(random, SIZE, SIGNALS);
    const cycles = Array.from({ length: SIZE }, () => SIGNALS.filter(() => random.chance()));
    const lines = cycles.map((high) => high.join(" "));
    const holds = () => holdsWith(formula, lines, SIZE / 2, []).has(true);
    if (!holds()) continue;
    for (const victim of random.shuffled(textOfFormula(formula).operators.filter(({ op }) => op !== "!"))) {
      const { op } = victim;
      victim.op = random.pick(CONFUSED.find((ops) => ops.includes(op)).filter((other) => other !== op));
      if (!holds()) {
        const spec = specOf(`vunit v { input ${SIGNALS}; assert ${textOfFormula(formula).text}; }`);
        const rows = cycles.map((high) => SIGNALS.map((name) => `${Number(high.includes(name))}`));
        return { spec, trace: { signals: spec.signals, rows, loop: SIZE / 2 } };
      }
      victim.op = op;
    }
  }
};

const row = table("Sample", "Weak diagnoses", "Seconds", "Repairs", "Seconds, with the weak ones");
for (let seed = 1; seed <= SAMPLES; seed++) {
  const { spec, trace } = sample(randomFrom(seed));
  const editable = { spec, reread: async (text, intercept) => specOf(text, { intercept }) };
  const [start, seconds] = [performance.now(), {}];
  const onFound = (part) => Object.keys(part).forEach((key) => (seconds[key] = (performance.now() - start) / 1000));
  const expectation = { name: "lasso", trace, expect: "accept" };
  const { diagnoses, fixes } = await explainTraces(editable, [expectation], { maxFaults: 1, onFound });
  row(seed, diagnoses.length, seconds.diagnoses, fixes.length, seconds.fixes);
}
row("The paper", "5 to 61", "14.5 to 55.3", "7 to 378", "429 to 2,374");
