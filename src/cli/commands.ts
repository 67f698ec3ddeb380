// The commands, in the order of the help.

import { command as check } from "./commands/check.ts";
import { command as dashboard } from "./commands/dashboard.ts";
import { command as diagnose } from "./commands/diagnose.ts";
import { command as explain } from "./commands/explain.ts";
import { command as hittingSets } from "./commands/hitting-sets.ts";
import { command as isolate } from "./commands/isolate.ts";
import { command as monitor } from "./commands/monitor.ts";
import { command as probe } from "./commands/probe.ts";
import { command as repair } from "./commands/repair.ts";
import { command as run } from "./commands/run.ts";
import { command as sim } from "./commands/sim.ts";
import { command as synth } from "./commands/synth.ts";
import { command as testability } from "./commands/testability.ts";
import { command as tests } from "./commands/tests.ts";

export const commands = [
  synth,
  explain,
  check,
  monitor,
  sim,
  diagnose,
  repair,
  probe,
  isolate,
  hittingSets,
  tests,
  testability,
  run,
  dashboard,
];
