// Random LTL formulas, and their truth on a lasso by brute force, with some operators free to have any values.

const [UNARY, BINARY] = [
  ["!", "next!", "always", "eventually!"],
  ["&&", "||", "until!", "until"],
];

/** A formula with `size` operators and signals. */
export const randomFormula = (random, size, signals) => {
  if (size === 1) return { op: random.pick(signals), operands: [] };
  if (size === 2 || random.chance())
    return { op: random.pick(UNARY), operands: [randomFormula(random, size - 1, signals)] };
  const left = 1 + random.below(size - 2);
  return {
    op: random.pick(BINARY),
    operands: [left, size - 1 - left].map((part) => randomFormula(random, part, signals)),
  };
};

/** Its text in PSL, and its operators, each of which gets its own `text`. */
export const textOfFormula = (formula) => {
  const operators = [];
  const write = (node) => {
    const [a, b] = node.operands.map((operand) => (operand.operands.length > 0 ? `(${write(operand)})` : operand.op));
    node.text = b ? `${a} ${node.op} ${b}` : `${node.op} ${a}`;
    operators.push(node);
    return node.text;
  };
  return { text: write(formula), operators };
};

/** The verdicts that it can have. A subformula's values are a bit for each cycle. */
export const holdsWith = (formula, cycles, loop, free) => {
  const all = 2n ** BigInt(cycles.length) - 1n;
  const next = (a) => (a >> 1n) | (((a >> BigInt(loop)) & 1n) << BigInt(cycles.length - 1));
  const until = (a, b, start) => cycles.reduce((value) => b | (a & next(value)), start);
  const MEANINGS = {
    "!": (a) => all & ~a,
    "next!": next,
    always: (a) => until(a, 0n, all),
    "eventually!": (a) => until(all, a, 0n),
    "&&": (a, b) => a & b,
    "||": (a, b) => a | b,
    "until!": (a, b) => until(a, b, 0n),
    until: (a, b) => until(a, b, all),
  };
  const valuesOf = (node) => {
    if (free.includes(node)) return Array.from({ length: Number(all) + 1 }, (_, bits) => BigInt(bits));
    if (node.operands.length === 0)
      return [cycles.reduce((bits, high, i) => bits | (BigInt(` ${high} `.includes(` ${node.op} `)) << BigInt(i)), 0n)];
    const [lefts, rights = [0n]] = node.operands.map(valuesOf);
    return [...new Set(lefts.flatMap((a) => rights.map((b) => MEANINGS[node.op](a, b))))];
  };
  return new Set(valuesOf(formula).map((bits) => Boolean(bits & 1n)));
};
