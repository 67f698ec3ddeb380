// A design as its author wrote it. Nothing is optimized away, because faults live here.

import type { Shape } from "./signal.ts";
import type { Span } from "./source.ts";

/** One bit of a net. Wires 0 and 1 are the constants; any other is an input's bit or one component's output. */
export type Wire = number;

/** Least significant bit first. */
export type Bus = readonly Wire[];

/** Bit by bit, on any number of operands that are as wide as the output; `buf` and `not` take one. */
export type GateOp = "and" | "nand" | "or" | "nor" | "xor" | "xnor" | "buf" | "not";
/** From one operand to one bit. */
export type ReductionOp = "all" | "any" | "parity";
/** On operands as wide as the output, wrapping round; `neg` takes one, and a shift's amount has any width. */
export type ArithmeticOp = "add" | "sub" | "mul" | "div" | "mod" | "neg" | "shl" | "shr";
/** From two operands of one width to one bit. */
export type ComparisonOp = "eq" | "ne" | "lt" | "le" | "gt" | "ge";

/**
 * `mux` takes the select bit, the value if it is true and the value if not. `table` takes one bit for each column of
 * its `cubes`. `register` takes its next value, and is the only component with state. `free` takes nothing, and may
 * have any value in every cycle.
 */
export type Op = GateOp | ReductionOp | ArithmeticOp | ComparisonOp | "mux" | "table" | "register" | "free";

/**
 * A `constant` is a `buf` of its value. A `condition` and an `assignment` give the whole value of one: each is its
 * outermost operator, or a `buf` if it has none. A `branch` is the choice that an `if` or a `case` makes. `glue` is
 * logic that the text only implies, such as a memory's decoder: it is no suspect.
 */
export type Role = "constant" | "condition" | "assignment" | "branch" | "glue";

export interface Component {
  /** Unique in the netlist. In a gate netlist, the net that it drives. */
  readonly name: string;
  /** The instances around it, outermost first. */
  readonly path: readonly string[];
  readonly span?: Span;
  /** In HDL, the assignment that it is part of, or the head of the `if`, `case` or `always`. Gates have none. */
  readonly statement?: Span;
  /** In HDL, what it stands for. A component without a role is an operator, a gate or a register. */
  readonly role?: Role;
  /** Where the parameter that a constant names is declared. */
  readonly definition?: Span;
  /** In a Verilog branch, the places that can leave out an assignment although no component stands for them. */
  readonly gaps?: readonly Span[];
  /** In Verilog, the variable that a register is, such as `u.count` or `state[1:0]`. */
  readonly variable?: string;
  readonly op: Op;
  readonly operands: readonly Bus[];
  readonly output: Bus;
  readonly signed?: boolean;
  /** A table's output is true where one of these rows of `0`, `1` and `-` matches, or false there if `inverted`. */
  readonly table?: { readonly cubes: readonly string[]; readonly inverted: boolean };
  /** A register's declared start, bit by bit; `undefined` where it has none. */
  readonly init?: readonly (boolean | undefined)[];
}

/** A named bus. Inside an instance, the name has the path before it, joined by dots. */
export interface Net extends Shape {
  readonly wires: Bus;
  readonly span?: Span;
}

export interface Netlist {
  readonly name: string;
  readonly wireCount: number;
  /** Without the clock. */
  readonly inputs: readonly Net[];
  readonly outputs: readonly Net[];
  /** Every named net, the ports included. */
  readonly nets: readonly Net[];
  readonly components: readonly Component[];
  /** The port that clocks the registers, if the format has one. */
  readonly clock?: string;
  /** Rising, if it is absent. */
  readonly clockEdge?: "rising" | "falling";
  /** How registers without a declared value start, unless the user says otherwise. */
  readonly defaultInit: "zero" | "free";
}

/** The component that drives each wire, by index in `components`; -1 for constants and inputs. */
export const driversOf = ({ wireCount, components }: Netlist): Int32Array => {
  const drivers = new Int32Array(wireCount).fill(-1);
  components.forEach(({ output }, index) => output.forEach((wire) => (drivers[wire] = index)));
  return drivers;
};
