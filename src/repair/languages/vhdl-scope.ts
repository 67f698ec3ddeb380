// What an expression at some place in a VHDL architecture may read, as conditions of the right types.

import { type Declaration, declarationsIn, indexOfNext, type Unit } from "../../formats/vhdl/outline.ts";
import type { Netlist } from "../../model/netlist.ts";
import type { Token } from "../../model/scanner.ts";
import { indexAt } from "../../model/signal.ts";
import { type Span, textOf } from "../../model/source.ts";
import type { Term } from "../formula.ts";
import { netsOfCopies, valuesWorthNaming } from "./scope.ts";

/** Its text is a condition. */
export interface VhdlTerm extends Term {
  /** The same as a bit, if it is one. */
  readonly logic?: string;
}

export const isLogic = (type = ""): boolean => /^((std_u?logic|bit)(_vector)?|(un)?signed)$/.test(type);

/** The tokens of the process that a span lies in, from its keyword on. */
export const processAround = ({ tokens }: Unit, { start }: Span): readonly Token[] | undefined => {
  const at = tokens.findLastIndex(({ text, span }) => text === "process" && span.start < start);
  if (at < 0 || tokens[at - 1].text === "end") return undefined;
  return tokens.slice(
    at,
    tokens.findIndex(({ text }, i) => i > at && text === "process"),
  );
};

/** The signals that wake a process without a clock. `undefined` if it needs no list. */
const sensitivityOf = (process: readonly Token[] | undefined): string[] | undefined => {
  if (process?.[1].text !== "(" || process.some(({ text }) => /^(all|event|(rising|falling)_edge)$/.test(text)))
    return undefined;
  return process.slice(2, indexOfNext(process, 2)).map(({ text }) => text);
};

export const membersOf = (units: readonly Unit[], type: string): string[] =>
  units.flatMap(({ tokens }) => {
    const at = tokens.findIndex(
      (_, i) =>
        tokens
          .slice(i, i + 4)
          .map(({ text }) => text)
          .join(" ") === `type ${type} is (`,
    );
    return at < 0
      ? []
      : tokens
          .slice(at + 4, indexOfNext(tokens, at + 4))
          .flatMap(({ text, span }) => (text === "," ? [] : textOf(span)));
  });

/** The signals that an expression at `place` may read, or else a new clocked process. */
export const readableIn = (units: readonly Unit[], architecture: Unit, place?: Span): Declaration[] => {
  const own = units.filter(({ name }) => name === architecture.name);
  const listed = place && sensitivityOf(processAround(architecture, place));
  // Before VHDL-2008 an output cannot be read.
  const isOutput = (name: Token): boolean =>
    own.some(
      ({ tokens }) =>
        tokens.includes(name) && tokens[indexOfNext(tokens, tokens.indexOf(name), ":") + 1].text === "out",
    );
  const entityNames = new Set(own.filter(({ kind }) => kind === "entity").flatMap(({ tokens }) => tokens));
  return own
    .flatMap(declarationsIn)
    .filter(
      ({ name, isSignal }) =>
        (isSignal || (entityNames.has(name) && !isOutput(name))) && (listed?.includes(name.text) ?? true),
    );
};

/** The terms of the instances at some paths, for an expression at `place`, or else for a new clocked process. */
export const vhdlTerms = (
  netlist: Netlist,
  units: readonly Unit[],
  architecture: Unit,
  paths: readonly (readonly string[])[],
  place?: Span,
): VhdlTerm[] => {
  const readable = readableIn(units, architecture, place);
  return netsOfCopies(netlist, paths).flatMap(({ name, nets }): VhdlTerm[] => {
    const declaration = readable.find((each) => each.name.text === name.toLowerCase());
    if (!declaration) return [];
    const [text, [type], [{ range, wires, signed }]] = [textOf(declaration.name.span), declaration.type, nets];
    const buses = nets.map((net) => net.wires);
    const equal = (literal: string, value: bigint): VhdlTerm => ({
      text: `${text} = ${literal}`,
      negation: `${text} /= ${literal}`,
      operator: "=",
      buses,
      value,
    });
    if (type === "boolean") return [{ text, buses, value: 1n }];
    if (/^(integer|natural|positive)$/.test(type))
      return signed
        ? [equal("0", 0n)]
        : (wires.length > 1 ? valuesWorthNaming(wires.length) : [1n]).map((value) => equal(`${value}`, value));
    if (!isLogic(type)) return membersOf(units, type).map((member, i) => equal(member, BigInt(i)));
    const bits = wires.map((_, i): VhdlTerm => {
      const logic = /vector|signed/.test(type) ? `${text}(${range ? indexAt(range, i) : 0})` : text;
      return {
        text: `${logic} = '1'`,
        negation: `${logic} = '0'`,
        operator: "=",
        logic,
        buses: buses.map((bus) => [bus[i]]),
        value: 1n,
      };
    });
    return [
      ...bits,
      ...valuesWorthNaming(wires.length).map((value) =>
        equal(`"${value.toString(2).padStart(wires.length, "0")}"`, value),
      ),
    ];
  });
};
