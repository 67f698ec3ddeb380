// Diagnosis of random LTL formulas of size 200 on lassos of length 200, as in Pill and Quaritsch, "Behavioral Diagnosis
// of LTL Specifications at Operator Level": a third as many signals as the size, one injected fault, single faults only.

import { failuresOn } from "../src/explain/traces/expectation.ts";
import { explainTraces } from "../src/explain/traces/explain-traces.ts";
import { randomFormula, textOfFormula } from "../test/explain/formulas.ts";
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

const unitOf = (formula) => `vunit v { input ${SIGNALS}; assert ${textOfFormula(formula).text}; }`;

/** A formula with one wrong operator, and a lasso that it rejects but the right formula accepts. */
const sample = (random) => {
  for (;;) {
    const formula = randomFormula(random, SIZE, SIGNALS);
    const right = specOf(unitOf(formula));
    const victim = random.pick(textOfFormula(formula).operators.filter(({ op }) => op !== "!"));
    victim.op = random.pick(CONFUSED.find((ops) => ops.includes(victim.op)).filter((op) => op !== victim.op));
    const wrong = specOf(unitOf(formula));
    const rows = Array.from({ length: SIZE }, () => SIGNALS.map(() => `${random.below(2)}`));
    const trace = { signals: wrong.signals, rows, loop: SIZE / 2 };
    if (failuresOn(wrong, trace).length > 0 && failuresOn(right, trace).length === 0) return { right, wrong, trace };
  }
};

const row = table("Sample", "Weak diagnoses", "Seconds", "Repairs", "Seconds, with the weak ones");
for (let seed = 1; seed <= SAMPLES; seed++) {
  const { wrong, trace } = sample(randomFrom(seed));
  const editable = { spec: wrong, reread: async (text, intercept) => specOf(text, { intercept }) };
  const [start, seconds] = [performance.now(), {}];
  const onFound = (part) => Object.keys(part).forEach((key) => (seconds[key] = (performance.now() - start) / 1000));
  const expectation = { name: "lasso", trace, expect: "accept" };
  const { diagnoses, fixes } = await explainTraces(editable, [expectation], { maxFaults: 1, onFound });
  row(seed, diagnoses.length, seconds.diagnoses, fixes.length, seconds.fixes);
}
row("The paper", "5 to 61", "14.5 to 55.3", "7 to 378", "429 to 2,374");
