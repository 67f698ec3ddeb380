// What each of Yosys's word-level cells is, in our components.

import { InputError } from "../../model/errors.ts";
import type { Bus, Component, Op, Wire } from "../../model/netlist.ts";
import { constantBus, glue, type Origin, resized, type Sketch } from "../hdl/sketch.ts";
import { isSet, type Settings } from "./yosys-json.ts";

/** One cell, in one instance of its module. */
export interface Placed {
  readonly sketch: Sketch;
  readonly origin: Origin;
  readonly parameters: Settings;
  /** Of its output. */
  readonly width: number;
  readonly init: Component["init"];
  port(name: string): Bus;
}

type Rule = (cell: Placed) => Bus;

const isSigned = ({ parameters: { A_SIGNED, B_SIGNED = "1" } }: Placed): boolean => isSet(A_SIGNED) && isSet(B_SIGNED);

/** A port's one bit, turned so that true is active. */
const active = ({ sketch, origin, parameters, port }: Placed, name: string, bit = 0): Wire =>
  isSet(parameters[`${name}_POLARITY`]) ? port(name)[bit] : sketch.not(origin, port(name)[bit]);

const truthOf = ({ sketch, origin, port }: Placed, name: string): Bus =>
  port(name).length === 1 ? port(name) : sketch.add(glue(origin), "any", [port(name)], 1);

const widest = ({ port }: Placed): number => Math.max(port("A").length, port("B").length);

const operation = (cell: Placed, op: Op, ports: string, width: number, outputWidth = width): Bus => {
  const operands = [...ports].map((name) => resized(cell.port(name), width, isSigned(cell)));
  return cell.sketch.add(cell.origin, op, operands, outputWidth, isSigned(cell) ? { signed: true } : {});
};

const unary =
  (op: Op): Rule =>
  (cell) =>
    operation(cell, op, "A", cell.width);
const binary =
  (op: Op): Rule =>
  (cell) =>
    operation(cell, op, "AB", cell.width);
const division =
  (op: Op): Rule =>
  (cell) =>
    operation(cell, op, "AB", Math.max(cell.width, widest(cell)));
const comparison =
  (op: Op): Rule =>
  (cell) =>
    operation(cell, op, "AB", widest(cell), 1);
const reduction =
  (op: Op): Rule =>
  ({ sketch, origin, port }) =>
    sketch.add(origin, op, [port("A")], 1);
const logical =
  (op: Op): Rule =>
  (cell) =>
    cell.sketch.add(cell.origin, op, [truthOf(cell, "A"), truthOf(cell, "B")], 1);

const shifted = ({ port, width, parameters }: Placed): Bus =>
  resized(port("A"), Math.max(width, port("A").length), isSet(parameters.A_SIGNED));

const shift =
  (op: "shl" | "shr", keepsSign = false): Rule =>
  (cell) => {
    const [value, signed] = [shifted(cell), keepsSign && isSet(cell.parameters.A_SIGNED)];
    return cell.sketch.add(cell.origin, op, [value, cell.port("B")], value.length, { signed });
  };

/** A shift to the right that goes left for a negative amount, as a select with a variable index does. */
const slide: Rule = (cell) => {
  const [{ sketch, origin }, value, amount] = [cell, shifted(cell), cell.port("B")];
  if (!isSet(cell.parameters.B_SIGNED) || amount.at(-1) === 0) return shift("shr")(cell);
  const back = sketch.add(glue(origin), "neg", [amount], amount.length);
  const left = sketch.add(glue(origin), "shl", [value, back], value.length);
  return sketch.mux(origin, amount.at(-1)!, left, sketch.add(glue(origin), "shr", [value, amount], value.length));
};

/** By squaring and multiplying. */
const power: Rule = (cell) => {
  const { sketch, origin, width, port, parameters } = cell;
  const times = (a: Bus, b: Bus): Bus => sketch.add(glue(origin), "mul", [a, b], width);
  let [result, square] = [constantBus(1n, width), resized(port("A"), width, isSet(parameters.A_SIGNED))];
  for (const bit of port("B").slice(0, port("B").findLastIndex((wire) => wire !== 0) + 1))
    [result, square] = [sketch.mux(glue(origin), bit, times(result, square), result), times(square, square)];
  return sketch.add(origin, "buf", [result], width);
};

const oneHotMux: Rule = ({ sketch, origin, width, port }) => {
  const arms = port("B");
  return port("S").reduceRight<Bus>(
    (rest, select, i) =>
      sketch.mux(i === 0 ? origin : glue(origin), select, arms.slice(i * width, (i + 1) * width), rest),
    port("A"),
  );
};

/** A register. What `override` does to it shows at once, and is what it holds after the next edge. */
const register =
  (override: (cell: Placed, value: Bus, origin: Origin) => Bus = (_, value) => value): Rule =>
  (cell) => {
    const { sketch, origin, port, width, init, parameters } = cell;
    const clocking = parameters.CLK_POLARITY
      ? { wire: port("CLK")[0], falling: !isSet(parameters.CLK_POLARITY) }
      : undefined;
    const reset: Origin = { ...glue(origin), name: `${origin.name}.reset`, span: origin.statement ?? origin.span };
    const state = sketch.add(origin, "register", [override(cell, port("D"), glue(reset))], width, { init, clocking });
    return override(cell, state, { ...reset, role: origin.role ?? "branch" });
  };

const resetValue = ({ parameters }: Placed): Bus =>
  [...parameters.ARST_VALUE!].map((digit) => Number(digit === "1")).toReversed();

/** A register that starts at `start` and then holds `next`, or keeps its value. */
const flag = ({ sketch, origin, width }: Placed, start: boolean | undefined, next?: Bus): Bus => {
  const loop = sketch.wires(width);
  const state = sketch.add(glue(origin), "register", [next ?? loop], width, { init: loop.map(() => start) });
  sketch.join(loop, state);
  return state;
};

export const firstCycle = (cell: Placed): Bus => flag({ ...cell, width: 1 }, true, [0]);

const each = (rule: (op: Op) => Rule, ...ops: Op[]): Record<string, Rule> =>
  Object.fromEntries(ops.map((op) => [`$${op}`, rule(op)]));

const RULES: Record<string, Rule> = {
  ...each(unary, "not", "neg"),
  ...each(binary, "and", "or", "xor", "xnor", "add", "sub", "mul"),
  ...each(division, "div", "mod"),
  ...each(comparison, "eq", "ne", "lt", "le", "gt", "ge"),
  $pos: unary("buf"),
  $eqx: comparison("eq"),
  $nex: comparison("ne"),
  $reduce_and: reduction("all"),
  $reduce_or: reduction("any"),
  $reduce_bool: reduction("any"),
  $reduce_xor: reduction("parity"),
  $reduce_xnor: (cell) =>
    cell.sketch.add(cell.origin, "not", [reduction("parity")({ ...cell, origin: glue(cell.origin) })], 1),
  $logic_not: (cell) => cell.sketch.add(cell.origin, "not", [truthOf(cell, "A")], 1),
  $logic_and: logical("and"),
  $logic_or: logical("or"),
  $shl: shift("shl"),
  $sshl: shift("shl"),
  $shr: shift("shr"),
  $sshr: shift("shr", true),
  $shift: slide,
  $shiftx: slide,
  $pow: power,
  $mux: ({ sketch, origin, port }) => sketch.mux(origin, port("S")[0], port("B"), port("A")),
  $pmux: oneHotMux,
  $ff: register(),
  $dff: register(),
  $adff: register((cell, value, origin) => cell.sketch.mux(origin, active(cell, "ARST"), resetValue(cell), value)),
  $aldff: register((cell, value, origin) => cell.sketch.mux(origin, active(cell, "ALOAD"), cell.port("AD"), value)),
  $dffsr: register((cell, value, origin) =>
    value.flatMap((bit, i) => {
      const set = cell.sketch.mux(glue(origin), active(cell, "SET", i), [1], [bit]);
      return cell.sketch.mux(origin, active(cell, "CLR", i), [0], set);
    }),
  ),
  $dlatch: (cell) =>
    cell.sketch.latch({ ...cell.origin, role: "branch" }, active(cell, "EN"), cell.port("D"), cell.init),
  $initstate: firstCycle,
  $anyconst: (cell) => flag(cell, undefined),
  $anyseq: ({ sketch, origin, width }) => sketch.add(glue(origin), "free", [], width),
};

/** Draws a cell, and gives its output. */
export const drawCell = (type: string, cell: Placed): Bus => {
  if (!Object.hasOwn(RULES, type))
    throw new InputError(`this makes a \`${type}\` cell, which is not supported`, cell.origin.span);
  return resized(RULES[type](cell), cell.width);
};
