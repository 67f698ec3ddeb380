// The spellings and the precedence of operators, after IEEE 1850, clause 4.2.3.

import type { TemporalPrefix } from "./tree.ts";

/** Higher binds tighter. Every HDL operator binds tighter than every operator of PSL. */
export const POWER = {
  invariance: 1,
  implication: 2,
  suffix: 3,
  bounding: 4,
  occurrence: 5,
  abort: 6,
  concat: 7,
  fuse: 8,
  union: 9,
  intersect: 10,
  within: 11,
  repetition: 12,
  clock: 13,
  choice: 14,
  conditional: 15,
  unary: 27,
  postfix: 28,
} as const;

export interface Infix {
  readonly op: string;
  readonly power: number;
  readonly groupsRight?: boolean;
}

/** The HDL operators, loosest first. `a:b` makes `a` another spelling of `b`. */
const HDL = [
  "|| or:|| nor",
  "&& and:&& nand",
  "|",
  "^ ~^ ^~:~^ xor:^ xnor:~^",
  "&",
  "== != ===:== !==:!= =:== /=:!=",
  "< <= > >=",
  "<< >> <<<:<< >>> sll:<< srl:>>",
  "+ -",
  "* / % mod rem:%",
  "**",
];

const entry = (spelling: string, power: number): [string, Infix] => {
  const [text, op = text] = spelling.split(":");
  return [text, { op, power }];
};

const psl = (ops: string, power: number, groupsRight = false): [string, Infix][] =>
  ops.split(" ").map((op) => [op, { op, power, groupsRight }]);

export const INFIX: ReadonlyMap<string, Infix> = new Map([
  ...HDL.flatMap((level, rank) => level.split(" ").map((spelling) => entry(spelling, POWER.conditional + 1 + rank))),
  ...psl("union", POWER.choice),
  ...psl("@", POWER.clock),
  ...psl("within", POWER.within),
  ...psl("abort async_abort sync_abort", POWER.abort),
  ...psl("|-> |=>", POWER.suffix, true),
  ...psl("-> <->", POWER.implication, true),
]);

/** VHDL's `&`, which joins vectors and binds as `+` does. */
export const JOIN: Infix = { op: "join", power: INFIX.get("+")!.power };

/** Inside braces, between sequences. The tree calls them `sere;`, `sere&&` and so on. */
export const SERE_INFIX: ReadonlyMap<string, Infix> = new Map(
  Object.entries({
    ";": POWER.concat,
    ":": POWER.fuse,
    "|": POWER.union,
    "&": POWER.intersect,
    "&&": POWER.intersect,
  }).map(([text, power]) => [text, { op: `sere${text}`, power }]),
);

export const UNARY: ReadonlySet<string> = new Set("! ~ - + & | ^ ~& ~| ~^ not abs posedge negedge".split(" "));

export const BOUNDING = /^(?:(until|before)(!?)(_?)|U|W)$/;

export interface Prefix {
  readonly op: TemporalPrefix;
  readonly strong: boolean;
  readonly power: number;
}

const NEXTS = ["next", "next_a", "next_e", "next_event", "next_event_a", "next_event_e"] as const;
const prefix = (text: string, op: TemporalPrefix, power: number): [string, Prefix] => [
  text,
  { op, power, strong: text.endsWith("!") },
];

export const PREFIX: ReadonlyMap<string, Prefix> = new Map([
  prefix("always", "always", POWER.invariance),
  prefix("never", "never", POWER.invariance),
  prefix("G", "always", POWER.invariance),
  prefix("eventually!", "eventually", POWER.occurrence),
  prefix("F", "eventually", POWER.occurrence),
  prefix("X", "next", POWER.occurrence),
  prefix("X!", "next", POWER.occurrence),
  ...NEXTS.flatMap((op) => [prefix(op, op, POWER.occurrence), prefix(`${op}!`, op, POWER.occurrence)]),
  ...(["AX", "AG", "AF", "EX", "EG", "EF"] as const).map((op) => prefix(op, op, POWER.occurrence)),
]);

/** Words that cannot name a signal. The capital letters can, where no operand follows. */
export const RESERVED: ReadonlySet<string> = new Set(
  "assert assume cover restrict fairness report vunit vmode vprop inherit forall within abort async_abort sync_abort union until until_ until! until!_ before before_ before! before!_ esac".split(
    " ",
  ),
);
