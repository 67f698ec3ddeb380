// `hitting-sets --count` beside Uno's shd in depth-first mode ($SHD), whole processes, on 300 random sets of density 0.3.

import { writeFileSync } from "node:fs";
import { randomFamily } from "./support/set-families.ts";
import { measure, peer, propsmith, scratch, table } from "./support/measure.ts";

const shd = peer("SHD");
const row = table("Elements", "Seed", "Hitting sets", "shd, s", "propsmith, s", "Speed-up", "propsmith, MB");

for (const [elements, seed] of [
  [28, 1],
  [32, 1],
  [36, 1],
  [36, 2],
  [36, 3],
]) {
  const file = scratch("family.dat");
  const lines = randomFamily(elements, 300, 0.3, seed).map((set) => `${set.join(" ")}\n`);
  writeFileSync(file, lines.join(""));
  const [theirs, ours] = [measure(shd, ["D", file]), propsmith("hitting-sets", file, "--count")];
  const { count } = ours.report;
  // shd prints the total, and then the number of each size.
  if (!theirs.stdout.split("\n").includes(`${count}`)) throw new Error(`shd does not count ${count}`);
  row(elements, seed, count, theirs.seconds, ours.seconds, theirs.seconds / ours.seconds, ours.megabytes);
}
