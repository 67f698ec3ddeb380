// Opens holes in a module's text, beyond those that the reader leaves for operators, constants and conditions: round
// signals, and for statements that might be added, rewritten or left out. A hole is an XOR with a wire that stands for
// zero, and with all holes as they are the design does what it did.

import type { Rewriting } from "../../../formats/hdl/rewriting.ts";
import { attributeFor, type Site } from "../../../formats/verilog/marking.ts";
import { type Assignment, childrenOf, type Module, type Statement } from "../../../formats/verilog/tree.ts";
import type { Component, Netlist } from "../../../model/netlist.ts";
import { memoized } from "../../../model/property.ts";
import type { Span } from "../../../model/source.ts";
import type { Hole } from "../change.ts";
import { processesOf } from "./syntax.ts";

const ZERO = "propsmith$hole";

/** The text of a hole is only known once there is a list of sites to add it to. */
export type Code = (hole: (hole: Hole, value: string) => string) => string;

/** What goes round a statement. */
interface Frame {
  readonly start: Code[];
  /** Each is a complete `if` that runs in its place. */
  readonly instead: Code[];
  readonly end: Code[];
  /** For an `if` without `else` or a `case` without `default`, the frame of the branch that is missing. */
  missing?: Frame;
}

const frame = (): Frame => ({ start: [], instead: [], end: [] });

const isEmpty = ({ start, instead, end }: Frame): boolean => start.length + instead.length + end.length === 0;

export class Marks {
  /** Holes are empty until the marked text has been read. */
  private readonly holes = new Map<Hole, Span>();
  private readonly signals: [Span, Hole][] = [];
  private readonly values: [Assignment, Code][] = [];
  private readonly modules: readonly Module[];
  readonly frameOf = memoized<Statement, Frame>(frame);

  constructor(modules: readonly Module[]) {
    this.modules = modules;
  }

  hole(near: Span): Hole {
    const hole: Hole = [];
    this.holes.set(hole, { ...near });
    return hole;
  }

  /** A hole round a signal that is read. */
  around(span: Span): Hole {
    const hole = this.hole(span);
    this.signals.push([span, hole]);
    return hole;
  }

  missingFrameOf(statement: Statement): Frame {
    return (this.frameOf(statement).missing ??= frame());
  }

  /** A hole that makes other text take the place of a statement. */
  instead(statement: Statement, text: string): Hole {
    const knob = this.hole(statement.span);
    this.frameOf(statement).instead.push((hole) => `if (${hole(knob, "1'b0")}) begin ${text} end`);
    return knob;
  }

  /** The same for the value of a continuous assignment. */
  insteadOfValue(assignment: Assignment, text: string): Hole {
    const knob = this.hole(assignment.span);
    this.values.push([assignment, (hole) => ` ${hole(knob, "1'b0")} ? (${text}) : `]);
    return knob;
  }

  /** Writes the marks into a text that the reader has marked. */
  instrument(text: Rewriting, sites: Site[]): void {
    const closing = (hole: Hole): string => {
      const span = this.holes.get(hole)!;
      return ` ) ^${attributeFor({ kind: "marker", span, label: { text: "hole", at: span } }, sites)}${ZERO})`;
    };
    const write = (code: Code): string => code((hole, value) => `((${value}${closing(hole)}`);
    const opening = ({ start, instead }: Frame): string =>
      ` begin ${start.map(write).join(" ")} ${instead.map((code) => `${write(code)} else `).join("")}begin `;
    const ending = ({ end }: Frame): string => ` end ${end.map(write).join(" ")} end `;
    const visit = (statement: Statement, mustClose: boolean): void => {
      const [{ span, kind }, own] = [statement, this.frameOf(statement)];
      const missing = own.missing && !isEmpty(own.missing) ? opening(own.missing) + ending(own.missing) : "";
      const isWrapped = mustClose || !isEmpty(own) || (missing !== "" && kind === "if");
      if (isWrapped) text.before(span, opening(own));
      for (const child of childrenOf(statement)) visit(child, missing !== "" && kind === "if");
      if (missing && kind === "if") text.after(span, ` else ${missing}`);
      if (missing && kind === "case")
        text.before({ ...span, start: span.end - "endcase".length }, ` default: ${missing}`);
      if (isWrapped) text.after(span, ending(own));
    };
    for (const module of this.modules) text.after(module.header, ` wire signed ${ZERO}; `);
    for (const { body } of this.modules.flatMap(processesOf)) visit(body, false);
    for (const [{ operator }, code] of this.values) text.after(operator.span, write(code));
    for (const [span] of this.signals) text.before(span, "((");
    for (const [span, hole] of this.signals.toReversed()) text.after(span, closing(hole));
  }

  /** Gives each hole its components. The others are returned. */
  fill({ components }: Netlist): Component[] {
    const holes = new Map(Array.from(this.holes, ([hole, span]) => [span, hole as Component[]]));
    for (const component of components) if (component.span) holes.get(component.span)?.push(component);
    return components.filter(({ span }) => !span || !holes.has(span));
  }
}
