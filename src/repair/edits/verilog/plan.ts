// All the changes of a Verilog design. The plan is made from the design as it is, and says where the text needs holes;
// the changes are those of the design that the marked text is read as.

import type { Rewriting } from "../../../formats/hdl/rewriting.ts";
import { constancyIn, type Site } from "../../../formats/verilog/marking.ts";
import type { ParsedVerilog } from "../../../formats/verilog/read.ts";
import type { Always, Expr } from "../../../formats/verilog/tree.ts";
import type { Design } from "../../../model/design.ts";
import type { Change, Hole } from "../change.ts";
import { Survey } from "../survey.ts";
import { asynchronousResets, insertionsAt, startValues } from "./insertions.ts";
import { Marks } from "./marks.ts";
import { constantChanges, parameterChanges, signalChanges } from "./operands.ts";
import { extensions, inversions, operatorChanges } from "./operators.ts";
import { type Place, placesIn } from "./places.ts";
import { continuousRewritesOf, rewritesOf } from "./rewrites.ts";
import { type Outline, pathsOf, Scope } from "./scope.ts";
import { type Slot, slotsOf } from "./slots.ts";
import { isClocked, isInside, processesOf } from "./syntax.ts";

/** Which statements get holes, from the most to none. A hole in combinational logic may close a loop. */
export const DEPTHS = ["all", "clocked", "none"] as const;

export type Depth = (typeof DEPTHS)[number];

const changesAt = (place: Place, scope: Scope): Change[] => {
  const { expr } = place;
  if (scope.holeOf(expr).length === 0) return [];
  if (scope.outline.isConstant(expr)) return constantChanges(place, scope);
  const isSignal = expr.kind === "name" || expr.kind === "select";
  return [
    ...(isSignal ? signalChanges : operatorChanges)(place, scope),
    ...inversions(place, scope),
    ...extensions(place, scope),
  ];
};

export class Plan {
  private readonly marks: Marks;
  private readonly marked = new Map<Expr, Hole>();
  private readonly rewrites: Change[][] = [];
  private readonly slots = new Map<Outline, Slot[]>();

  /** Only the processes that are wanted get holes for statements. */
  constructor(
    { modules, numbers }: ParsedVerilog,
    design: Design,
    depth: Depth,
    isWanted: (process: Always) => boolean,
  ) {
    const used = [...modules.values()].filter((module) => pathsOf(design, module).length > 0);
    const [marks, survey] = [(this.marks = new Marks(used)), new Survey(design)];
    for (const module of used) {
      const isConstant = constancyIn(module, numbers);
      const outline = { module, isConstant, places: placesIn(module, modules, isConstant) };
      const scope = new Scope(outline, survey);
      const processes = processesOf(module).filter(
        (each) => isWanted(each) && (depth === "all" || (depth === "clocked" && isClocked(each))),
      );
      this.slots.set(
        outline,
        processes.flatMap((process) => slotsOf(process, scope, marks)),
      );
      for (const process of processes) this.rewrites.push(rewritesOf(process, scope, marks));
      for (const item of depth === "all" ? module.items : [])
        if (item.kind === "assignment") this.rewrites.push(continuousRewritesOf(item, scope, marks));
      const functions = module.items.filter(({ kind }) => kind === "function");
      for (const { expr, role } of outline.places) {
        const isSignal =
          expr.kind === "select"
            ? !isConstant(expr)
            : expr.kind === "name" && scope.signals.some(({ text }) => text === expr.text);
        if (
          isSignal &&
          (role === "operand" || role === "label") &&
          !functions.some(({ span }) => isInside(expr.span, span))
        )
          this.marked.set(expr, marks.around(expr.span));
      }
    }
  }

  instrument(text: Rewriting, sites: Site[]): void {
    this.marks.instrument(text, sites);
  }

  /** For the design that the marked text was read as, or failing that for the plain one. */
  changesIn(design: Design): Change[] {
    const survey = new Survey(design, this.marks.fill(design.netlist));
    const changes = [...this.slots].flatMap(([outline, slots]) => {
      const scope = new Scope(outline, survey, this.marked);
      return [
        outline.places.flatMap((place) => changesAt(place, scope)),
        parameterChanges(scope),
        startValues(scope),
        processesOf(outline.module).flatMap((process) => asynchronousResets(process, scope)),
        insertionsAt(slots, scope),
      ];
    });
    return [...changes, ...this.rewrites]
      .flat()
      .filter(({ drives }) => drives.length > 0 && drives.every(([hole]) => hole.length > 0));
  }
}
