// What each of GHDL's gates is, in our components.

import type { Bus, Component, Op, Wire } from "../../model/netlist.ts";
import { type Clocking, constantBus, glue, type Origin, resized, type Sketch } from "../hdl/sketch.ts";

/** One gate, in one instance of its module. */
export interface Gate {
  readonly sketch: Sketch;
  readonly origin: Origin;
  readonly parameters: readonly bigint[];
  readonly inputs: readonly Bus[];
  readonly width: number;
  /** For a register. */
  readonly clocking?: Clocking;
  readonly init?: Component["init"];
}

type Rule = (gate: Gate) => Bus;

const INDEX_WIDTH = 32;

/** The bits of a constant gate, with `undefined` for an `X` or a `Z`. */
export const constantOf = (type: string, parameters: readonly bigint[], width: number): Component["init"] => {
  const bits = (valueAt: (i: number) => boolean | undefined): Component["init"] =>
    Array.from({ length: width }, (_, i) => valueAt(i));
  const bit = (word: number, i: number): boolean => (((parameters[word] ?? 0n) >> BigInt(i)) & 1n) === 1n;
  if (type === "$number" || type === "$const_UB32") return bits((i) => bit(0, i));
  if (type === "$const_SB32") return bits((i) => bit(0, Math.min(i, 31)));
  if (type === "$const_bit") return bits((i) => bit(i >> 5, i & 31));
  if (type === "$const_X" || type === "$const_Z") return bits(() => undefined);
  if (type !== "$const_UL32" && type !== "$const_log") return undefined;
  return bits((i) => (bit(2 * (i >> 5) + 1, i & 31) ? undefined : bit(2 * (i >> 5), i & 31)));
};

const direct =
  (op: Op, signed = false): Rule =>
  ({ sketch, origin, inputs, width }) =>
    sketch.add(origin, op, inputs, width, signed ? { signed } : {});

/** Its operands may be narrower than its result. */
const widened =
  (op: Op, signed: boolean): Rule =>
  (gate) => {
    const width = Math.max(gate.width, ...gate.inputs.map((bus) => bus.length));
    return direct(op, signed)({ ...gate, width, inputs: gate.inputs.map((bus) => resized(bus, width, signed)) });
  };

const helper = ({ sketch, origin }: Gate, op: Op, operands: readonly Bus[], width: number, signed = false): Bus =>
  sketch.add(glue(origin), op, operands, width, { signed });

const extreme =
  (op: "lt" | "gt", signed: boolean): Rule =>
  (gate) =>
    gate.sketch.mux(gate.origin, helper(gate, op, gate.inputs, 1, signed)[0], gate.inputs[0], gate.inputs[1]);

/** VHDL's `mod` has the sign of the divisor. */
const modulo: Rule = (gate) => {
  const rest = widened("mod", true)({ ...gate, origin: glue(gate.origin) });
  const divisor = resized(gate.inputs[1], rest.length, true);
  const differ = helper(gate, "xor", [rest.slice(-1), divisor.slice(-1)], 1);
  const [wraps] = helper(gate, "and", [differ, helper(gate, "any", [rest], 1)], 1);
  return gate.sketch.mux(gate.origin, wraps, helper(gate, "add", [rest, divisor], rest.length), rest);
};

/** The first arm has the highest select bit. */
const oneHotMux: Rule = ({ sketch, origin, inputs: [selects, otherwise, ...arms] }) =>
  arms.reduceRight((rest, arm, i) => sketch.mux(i === 0 ? origin : glue(origin), selects[i], arm, rest), otherwise);

/** The one of some values that a number picks. */
export const picked = (sketch: Sketch, origin: Origin, number: Bus, values: readonly Bus[]): Bus => {
  if (values.length === 1 || number.length === 0) return values[0];
  const half = 2 ** (number.length - 1);
  const pick = (some: readonly Bus[]): Bus => picked(sketch, glue(origin), number.slice(0, -1), some);
  if (values.length <= half) return pick(values);
  return sketch.mux(origin, number.at(-1)!, pick(values.slice(half)), pick(values.slice(0, half)));
};

const register: Rule = ({ sketch, origin, inputs: [, next], width, clocking, init }) =>
  sketch.add(origin, "register", [next], width, { clocking, init });

const resettable: Rule = (gate) => {
  const [{ sketch, origin }, [clock, next, [reset], value]] = [gate, gate.inputs];
  const own: Origin = { ...glue(origin), name: `${origin.name}.reset`, span: origin.statement ?? origin.span };
  const state = register({ ...gate, inputs: [clock, sketch.mux(glue(own), reset, value, next)] });
  return sketch.mux({ ...own, role: origin.role ?? "branch" }, reset, value, state);
};

const insert: Rule = (gate) => {
  const [{ width, parameters }, [whole, part, index, [enable] = [1]]] = [gate, gate.inputs];
  const placed = (bits: Bus): Bus =>
    helper(gate, "shl", [resized([...constantBus(0n, Number(parameters[0])), ...bits], width), index], width);
  const kept = helper(gate, "and", [whole, helper(gate, "not", [placed(part.map((): Wire => enable))], width)], width);
  const gated = helper(gate, "and", [part, part.map(() => enable)], part.length);
  return gate.sketch.add(gate.origin, "or", [kept, placed(gated)], width);
};

const concat: Rule = ({ inputs }) => inputs.toReversed().flat();
const same: Rule = ({ inputs }) => inputs[0];
const extend: Rule = ({ inputs, width }) => resized(inputs[0], width, true);

const bothSigns = (rule: (signed: boolean) => Rule, name: string): [string, Rule][] => [
  [`u${name}`, rule(false)],
  [`s${name}`, rule(true)],
];

export const RULES: ReadonlyMap<string, Rule> = new Map([
  ...(["and", "or", "xor", "nand", "nor", "xnor", "not", "add", "sub", "neg", "eq", "ne"] as const).map(
    (op): [string, Rule] => [op, direct(op)],
  ),
  ...(["lt", "le", "gt", "ge"] as const).flatMap((op) => bothSigns((signed) => direct(op, signed), op)),
  ...(["mul", "div"] as const).flatMap((op) => bothSigns((signed) => widened(op, signed), op)),
  ...bothSigns((signed) => extreme("lt", signed), "min"),
  ...bothSigns((signed) => extreme("gt", signed), "max"),
  ...["signal", "isignal", "output", "ioutput", "port", "nop", "utrunc", "strunc", "uextend"].map(
    (name): [string, Rule] => [name, same],
  ),
  ...["concat2", "concat3", "concat4", "concatn"].map((name): [string, Rule] => [name, concat]),
  ...Object.entries<Rule>({
    sextend: extend,
    slice: ({ inputs, parameters }) => inputs[0].slice(Number(parameters[0])),
    red_and: direct("all"),
    red_or: direct("any"),
    red_xor: direct("parity"),
    lsl: direct("shl"),
    lsr: direct("shr"),
    asr: direct("shr", true),
    umod: widened("mod", false),
    srem: widened("mod", true),
    smod: modulo,
    abs: (gate) =>
      gate.sketch.mux(
        gate.origin,
        gate.inputs[0].at(-1)!,
        helper(gate, "neg", gate.inputs, gate.width),
        gate.inputs[0],
      ),
    mux2: ({ sketch, origin, inputs: [[select], ifFalse, ifTrue] }) => sketch.mux(origin, select, ifTrue, ifFalse),
    mux4: ({ sketch, origin, inputs: [number, ...values] }) => picked(sketch, origin, number, values),
    pmux: oneHotMux,
    dff: register,
    idff: register,
    adff: resettable,
    iadff: resettable,
    memidx: (gate) =>
      helper(
        gate,
        "mul",
        [resized(gate.inputs[0], INDEX_WIDTH), constantBus(gate.parameters[0], INDEX_WIDTH)],
        INDEX_WIDTH,
      ),
    addidx: (gate) => widened("add", false)({ ...gate, origin: glue(gate.origin) }),
    dyn_extract: ({ sketch, origin, inputs: [whole, index], parameters }) =>
      sketch.add(origin, "shr", [whole, index], whole.length).slice(Number(parameters[0])),
    dyn_insert: insert,
    dyn_insert_en: insert,
  }),
]);
