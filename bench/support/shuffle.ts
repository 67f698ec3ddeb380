// The same specification with its signals renamed, and its declarations and rules in another order.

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

/** Likewise for a PSL file of one unit, whose statements each start a line. Parameters and defines stay in front. */
export const shuffledPsl = (text, seed) => {
  const { shuffled } = randomFrom(seed);
  const [, head, body] = /(vunit \w+ \{)(.*)\}/s.exec(text.replaceAll(/\/\/.*/g, ""));
  const statements = body.split(/;\s*\n/).map((statement) => statement.trim());
  const starting = (pattern) => statements.filter((statement) => pattern.test(statement));
  const signals = starting(/^(in|out)put\b/).flatMap((statement) => {
    const [, kind, names] = /^(\w+\s*(?:\[.*\])?)(.*)/.exec(statement);
    return names.split(",").map((name) => ({ kind, name: name.trim() }));
  });
  const names = new Map(shuffled(signals).map(({ name }, i) => [name, `s${i}`]));
  const lines = [
    ...starting(/^(parameter|localparam)\b/),
    ...shuffled(signals).map(({ kind, name }) => `${kind} ${name}`),
    ...starting(/^define\b/),
    ...shuffled(starting(/^\w+:/)),
  ];
  return `${head}\n${lines.join(";\n").replaceAll(/\w+/g, (word) => names.get(word) ?? word)};\n}\n`;
};
