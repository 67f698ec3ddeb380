// Lets ABC judge a controller: the closed loop becomes AIGER files with one output each, which must never be true.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { spawnSync } from "node:child_process";
import { writeAiger } from "../../src/formats/write-aiger.ts";
import { Aig, not } from "../../src/model/aig.ts";
import { bitsOf } from "../../src/model/circuit.ts";
import { arenaOf } from "../../src/synthesis/arena.ts";

/** The monitors of a specification, watching a controller. `legal` is true until the environment breaks a rule. */
export const closedLoop = (spec, circuit) => {
  const { arena } = arenaOf(spec);
  const aig = new Aig();
  const inputs = arena.inputs.map((_, i) => aig.input(`i${i}`));
  const controller = circuit.aig.importer(aig, ({ lit }) => inputs[bitsOf(circuit.inputs).indexOf(lit)]);
  const signals = [...inputs, ...bitsOf(circuit.outputs).map(controller)];
  const watch = arena.aig.importer(aig, ({ lit }) => signals[[...arena.inputs, ...arena.outputs].indexOf(lit)]);
  const broken = aig.latch("broken", false);
  const legal = aig.all([not(broken.lit), ...arena.environment.safety.map(watch)]);
  broken.next = not(legal);
  const [fair, goals] = [arena.environment, arena.controller].map(({ fairness }) => fairness.map(watch));
  return { aig, inputs, legal, safe: aig.all(arena.controller.safety.map(watch)), fair, goals };
};

/** True on closing a legal, fair loop that misses the goal: Biere, Artho and Schuppan's liveness-to-safety. */
const starving = ({ aig, legal, fair }, goal) => {
  const state = aig.cone([legal, goal, ...fair], "sequential").flatMap((node) => aig.latchAt(node) ?? []);
  const saved = aig.latch("saved", false);
  saved.next = aig.or(saved.lit, aig.input("save"));
  const same = state.map(({ lit }) => {
    const copy = aig.latch("copy", false);
    copy.next = aig.mux(saved.lit, copy.lit, lit);
    return aig.iff(copy.lit, lit);
  });
  const seen = (condition) => {
    const flag = aig.latch("seen", false);
    flag.next = aig.or(flag.lit, aig.and(saved.next, condition));
    return flag.lit;
  };
  return aig.all([saved.lit, legal, ...same, ...fair.map(seen), not(seen(goal))]);
};

const fileOf = (aig, bad) => {
  const inputs = aig.inputs.map(({ lit }, i) => ({ name: `i${i}`, bits: [lit] }));
  return writeAiger({ name: "judged", aig, inputs, outputs: [{ name: "bad", bits: [bad] }] }, "binary");
};

export const safetyFile = (spec, circuit) => {
  const { aig, legal, safe } = closedLoop(spec, circuit);
  return fileOf(aig, aig.and(legal, not(safe)));
};

/** One file for each goal. */
export const livenessFiles = (spec, circuit) => {
  const loop = closedLoop(spec, circuit);
  return loop.goals.map((goal) => fileOf(loop.aig, starving(loop, goal)));
};

/** ABC's answer for each file: "proved", "refuted", or "unknown" after so many seconds. */
export const askAbc = (files, folder, seconds = 120) => {
  files.forEach((file, i) => writeFileSync(join(folder, `${i}.aig`), file));
  const script = files.map((_, i) => `read ${i}.aig; zero; pdr -T ${seconds}; echo judged\n`);
  writeFileSync(join(folder, "script"), script.join(""));
  const { stdout } = spawnSync("berkeley-abc", ["-f", "script"], { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 30 });
  const answers = stdout.split(/^judged/m);
  return files.map((_, i) =>
    /Property proved/.test(answers[i]) ? "proved" : /was asserted/.test(answers[i]) ? "refuted" : "unknown",
  );
};
