// The same slugs specification with its signals renamed, and its declarations and rules in another order.

import { randomFrom } from "../../test/support/random.ts";

export const shuffledSlugs = (text, seed) => {
  const { shuffled } = randomFrom(seed);
  const lines = text
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line && !line.startsWith("#"));
  const sections = new Map();
  let current;
  for (const line of lines) {
    if (line.startsWith("[")) sections.set(line, (current = sections.get(line) ?? []));
    else current.push(line);
  }
  const signals = shuffled([...sections.get("[INPUT]"), ...sections.get("[OUTPUT]")]);
  const names = new Map(signals.map((name, i) => [name, `s${i}`]));
  const renamed = (line) => line.replaceAll(/[^\s']+/g, (word) => names.get(word) ?? word);
  return [...sections].flatMap(([heading, body]) => [heading, ...shuffled(body).map(renamed), ""]).join("\n");
};
