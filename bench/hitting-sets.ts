// The engines side by side, in milliseconds, on the generators of Pill, Quaritsch and Wotawa and of Zhao and others.
// An engine is stopped after a second, or after as many as the argument says.

import { countHittingSets, ENGINE_NAMES, type EngineName } from "../src/hitting-sets/index.ts";
import { disjointFamily, type Family, randomFamily } from "./support/set-families.ts";
import { table } from "./support/measure.ts";

const SECONDS = Number(process.argv[2] ?? 1);

const CASES: [name: string, family: Family, maxSize?: number][] = [
  ["disjoint, 30 in 6 sets", disjointFamily(30, 6)],
  ["random 20 × 100, 0.5", randomFamily(20, 100, 0.5)],
  ["random 25 × 200, 0.3", randomFamily(25, 200, 0.3)],
  ["random 200 × 30, 0.5, size ≤ 3", randomFamily(200, 30, 0.5), 3],
];

class OutOfTime extends Error {}

const millisecondsOf = (engine: EngineName, family: Family, maxSize: number | undefined, expected: number): string => {
  const start = performance.now();
  const step = (): void => {
    if (performance.now() - start > 1000 * SECONDS) throw new OutOfTime();
  };
  try {
    const count = countHittingSets(family, { engine, maxSize, step });
    if (count !== expected) throw new Error(`${engine} found ${count}, not ${expected}`);
    return `${Math.ceil(performance.now() - start)}`;
  } catch (error) {
    if (error instanceof OutOfTime) return "–";
    throw error;
  }
};

const counts = CASES.map(([, family, maxSize]) => countHittingSets(family, { maxSize }));
const row = table("Engine", ...CASES.map(([name]) => name));
row("hitting sets", ...counts);
for (const engine of ENGINE_NAMES)
  row(engine, ...CASES.map(([, family, maxSize], i) => millisecondsOf(engine, family, maxSize, counts[i])));
