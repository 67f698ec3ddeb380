// The commands, in the order of the help.

import type { command as synth } from "./commands/synth.ts";

const NAMES =
  "synth explain check monitor sim diagnose repair probe isolate hitting-sets tests testability run dashboard";

const found = await Promise.allSettled(NAMES.split(" ").map(async (name) => import(`./commands/${name}.ts`)));
for (const each of found)
  if (each.status === "rejected" && !/not found in bundle/.test(each.reason.message)) throw each.reason;

export const commands = found.flatMap((each) =>
  each.status === "fulfilled" ? [each.value.command as typeof synth] : [],
);
