// Seeded random GR(1) specifications in PSL, small enough for the explicit-state solver. About half are realizable.

import { randomFrom } from "./random.ts";

export const randomSpec = (seed) => {
  const { below, chance, pick } = randomFrom(seed);
  const named = (prefix, count) => Array.from({ length: count }, (_, i) => `${prefix}${i}`);
  const [inputs, outputs] = [named("i", 1 + below(2)), named("o", 1 + below(3))];
  const all = [...inputs, ...outputs];
  const literal = (names) => `${chance() ? "!" : ""}${pick(names)}`;
  const condition = (names) =>
    chance(0.45) ? literal(names) : `(${literal(names)} ${pick(["&&", "||", "||", "^"])} ${literal(names)})`;

  const rule = (own, seen) =>
    pick([
      () => condition(own),
      () => `always (${condition(seen)} -> ${condition(own)})`,
      () => `always (${condition(all)} && ${literal(all)} -> next ${condition(own)})`,
      () => `always (${condition(all)} -> next ${condition(own)})`,
      () => `always eventually! ${condition(chance(0.8) ? own : all)}`,
      () => `always eventually! (${condition(own)} && ${literal(all)})`,
      () => `always (${condition(all)} -> eventually! ${condition(own)})`,
      () => `always (${condition(all)} -> next (${literal(own)} ${pick(["until", "until!"])} ${literal(seen)}))`,
    ])();
  const assumptions = named("a", below(4)).map((label) => `  ${label}: assume ${rule(inputs, inputs)};`);
  const guarantees = named("g", 2 + below(3)).map((label) => `  ${label}: assert ${rule(outputs, all)};`);
  return [
    "vunit random {",
    `  input ${inputs.join(", ")};`,
    `  output ${outputs.join(", ")};`,
    ...assumptions,
    ...guarantees,
    "}",
    "",
  ].join("\n");
};
