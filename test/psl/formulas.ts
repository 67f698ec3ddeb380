// Random PSL over the signals a, b and c, and random traces of them.

import { specOf } from "../support/sources.ts";

export const SIGNALS = ["a", "b", "c"];

export const randomBoolean = (random) => {
  const literal = () => `${random.pick(["", "", "!"])}${random.pick(SIGNALS)}`;
  if (random.chance(0.75)) return literal();
  return random.pick([
    () => `(${literal()} && ${literal()})`,
    () => `(${literal()} || ${literal()})`,
    () => `${random.pick(["prev", "rose", "fell", "stable"])}(${random.pick(SIGNALS)})`,
    () => random.pick(["true", "false"]),
  ])();
};

export const randomSere = (random, depth) => {
  const [b, r] = [() => randomBoolean(random), () => `{${randomSere(random, depth - 1)}}`];
  if (depth <= 0) return b();
  return random.pick([
    b,
    () => `${r()}; ${r()}`,
    () => `${r()}; ${r()}`,
    () => `${r()} ${random.pick([":", "|", "&&", "&", "within"])} ${r()}`,
    () => `${r()}${random.pick(["[*]", "[+]", "[*0]", "[*2]", "[*0:1]", "[*1:2]", "[*2:inf]"])}`,
    () => `${b()}${random.pick(["[->]", "[->2]", "[->1:2]", "[=1]", "[=0:1]", "[*]"])}`,
    () => (random.chance(0.3) ? `${r()} @ ${b()}` : `${r()}; [*1]`),
  ])();
};

export const randomProperty = (random, depth) => {
  const [b, p] = [() => randomBoolean(random), () => `(${randomProperty(random, depth - 1)})`];
  const [r, bang] = [() => `{${randomSere(random, random.below(3))}}`, () => random.pick(["", "!"])];
  if (depth <= 0) return b();
  return random.pick([
    () => `!${p()}`,
    () => `${p()} ${random.pick(["&&", "||", "->", "<->"])} ${p()}`,
    () => `always (${b()} -> ${p()})`,
    () => `${random.pick(["always", "never", "eventually!"])} ${p()}`,
    () => `${random.pick(["never", "eventually!"])} ${r()}`,
    () => `next${bang()}${random.pick(["", "", "[0]", "[2]"])} ${p()}`,
    () => `next_${random.pick(["a", "e"])}${bang()}[${random.below(2)}:2] ${p()}`,
    () => `next_event${bang()}(${b()})${random.pick(["", "[2]"])} ${p()}`,
    () => `next_event_${random.pick(["a", "e"])}${bang()}(${b()})[1:2] ${p()}`,
    () => `${p()} until${bang()}${random.pick(["", "_"])} ${p()}`,
    () => `${p()} ${random.pick(["until", "before"])}${bang()}${random.pick(["", "_"])} ${p()}`,
    () => `${r()}${bang()}`,
    () => `${r()} ${random.pick(["|->", "|=>"])} ${p()}`,
    () => `${p()} ${random.pick(["abort", "sync_abort"])} ${b()}`,
    () => `${p()} @ ${b()}`,
  ])();
};

/** A specification of one assertion. */
export const specOfProperty = (text) => specOf(`input ${SIGNALS.join(", ")}; p: assert ${text};`);

/** A trace in which each signal leans towards one value, so that long stretches of it occur. */
export const randomTrace = (random, length, lasso = false) => {
  const leanings = SIGNALS.map(() => random.pick([0.15, 0.5, 0.85]));
  return {
    signals: SIGNALS.map((name) => ({ name })),
    rows: Array.from({ length }, () => leanings.map((leaning) => (random.chance(leaning) ? "1" : "0"))),
    loop: lasso ? random.below(length) : undefined,
  };
};

/** A trace from a waveform for each signal: `{ req: "0110", data: [1, 2, 3, 4] }`. Numbers are bytes. */
export const traceOf = (waves, loop = undefined) => {
  const columns = Object.values(waves).map((wave) =>
    Array.from(wave, (value) => (typeof value === "string" ? value : value.toString(2).padStart(8, "0"))),
  );
  const rangeOf = ({ length }) => (length > 1 ? { left: length - 1, right: 0 } : undefined);
  return {
    signals: Object.keys(waves).map((name, i) => ({ name, range: rangeOf(columns[i][0]) })),
    rows: columns[0].map((_, cycle) => columns.map((column) => column[cycle])),
    loop,
  };
};
