// A Boolean function. The methods are CUDD's operations, less the reference counting.

import { type Edge, FALSE, TRUE } from "./kernel-interface.ts";
import type { Manager, Substitution } from "./manager.ts";
import type { Root } from "./scopes.ts";

/** A variable with the value that it must have. */
export type Literal = readonly [variable: number, value: boolean];

const RELEASED: Edge = 0;

export class Bdd implements Root {
  readonly manager: Manager;
  private held: Edge;

  /** Only the manager makes handles. */
  constructor(manager: Manager, edge: Edge) {
    this.manager = manager;
    this.held = edge;
  }

  /** Equal for equal functions, for as long as one handle to the function lives. */
  get id(): Edge {
    if (this.held === RELEASED) throw new Error("a BDD was used after the end of its scope");
    return this.held;
  }

  mark(): void {
    this.manager.kernel.mark(this.held);
  }

  release(): void {
    this.held = RELEASED;
  }

  get isTrue(): boolean {
    return this.id === TRUE;
  }

  get isFalse(): boolean {
    return this.id === FALSE;
  }

  get isConstant(): boolean {
    return this.isTrue || this.isFalse;
  }

  equals(other: Bdd): boolean {
    return this.id === other.id;
  }

  not(): Bdd {
    return this.manager.adopt(this.id ^ 1);
  }

  and(other: Bdd): Bdd {
    return this.manager.compute((kernel) => kernel.and(this.id, other.id));
  }

  /** This and not the other. */
  without(other: Bdd): Bdd {
    return this.manager.compute((kernel) => kernel.and(this.id, other.id ^ 1));
  }

  or(other: Bdd): Bdd {
    return this.manager.compute((kernel) => kernel.and(this.id ^ 1, other.id ^ 1), 1);
  }

  implies(other: Bdd): Bdd {
    return this.manager.compute((kernel) => kernel.and(this.id, other.id ^ 1), 1);
  }

  xor(other: Bdd): Bdd {
    return this.manager.compute((kernel) => kernel.xor(this.id, other.id));
  }

  iff(other: Bdd): Bdd {
    return this.manager.compute((kernel) => kernel.xor(this.id, other.id), 1);
  }

  ite(ifTrue: Bdd, ifFalse: Bdd): Bdd {
    return this.manager.compute((kernel) => kernel.ite(this.id, ifTrue.id, ifFalse.id));
  }

  /** Quantifies the variables of a cube made by `Manager.cube`. */
  exists(cube: Bdd): Bdd {
    return this.manager.compute((kernel) => kernel.andExists(TRUE, this.id, cube.id));
  }

  forall(cube: Bdd): Bdd {
    return this.manager.compute((kernel) => kernel.andExists(TRUE, this.id ^ 1, cube.id), 1);
  }

  /** The same as `and` then `exists`, without building the conjunction. */
  andExists(other: Bdd, cube: Bdd): Bdd {
    return this.manager.compute((kernel) => kernel.andExists(this.id, other.id, cube.id));
  }

  /** A usually smaller function that agrees with this one wherever `care` holds. For a cube, the cofactor. */
  restrict(care: Bdd): Bdd {
    return this.manager.compute((kernel) => kernel.restrict(this.id, care.id));
  }

  /** Replaces variables by functions, all at once. */
  compose(substitution: Substitution): Bdd {
    return this.manager.compute((kernel) => kernel.compose(this.id, substitution.load()));
  }

  /** Whether the two have a solution in common. */
  meets(other: Bdd): boolean {
    return this.manager.kernel.meets(this.id, other.id) !== 0;
  }

  /** Whether every solution of this one solves the other. */
  entails(other: Bdd): boolean {
    return this.manager.kernel.meets(this.id, other.id ^ 1) === 0;
  }

  /** The number of nodes. */
  get size(): number {
    return this.manager.kernel.survey(this.id);
  }

  /** The variables that the function depends on, ascending. */
  support(): number[] {
    const { kernel, variableCount } = this.manager;
    kernel.survey(this.id);
    const occurs = new Uint8Array(kernel.memory.buffer, kernel.scratch(), variableCount);
    const variables: number[] = [];
    for (let variable = 0; variable < variableCount; variable++) if (occurs[variable]) variables.push(variable);
    return variables;
  }

  /** The literals on one path to true, here and in `within`, taking `prefer`'s side wherever both lead there. */
  pick(prefer: (variable: number) => boolean = () => false, within: Bdd = this.manager.true): Literal[] {
    const { kernel } = this.manager;
    if (!this.meets(within)) throw new Error("there is no solution to pick");
    const path: Literal[] = [];
    for (let [f, g] = [this.id, within.id]; f !== TRUE || g !== TRUE;) {
      const [x, y] = [kernel.topVariable(f), kernel.topVariable(g)];
      const variable = kernel.levelOf(x) <= kernel.levelOf(y) ? x : y;
      const side = (edge: Edge, top: number, value: boolean): Edge =>
        top !== variable ? edge : value ? kernel.highOf(edge) : kernel.lowOf(edge);
      const wish = prefer(variable);
      const value = kernel.meets(side(f, x, wish), side(g, y, wish)) ? wish : !wish;
      path.push([variable, value]);
      [f, g] = [side(f, x, value), side(g, y, value)];
    }
    return path;
  }

  /** Turns a point, a bit for each variable, into a solution here and in `within`, changing it only where it must. */
  attract(point: Uint8Array, within: Bdd = this.manager.true): Uint8Array {
    const { kernel } = this.manager;
    if (!this.meets(within)) throw new Error("there is no solution to move to");
    const scratch = new Uint8Array(kernel.memory.buffer, kernel.scratch(), point.length);
    scratch.set(point);
    kernel.walk(this.id, within.id);
    point.set(scratch);
    return point;
  }

  /** The value under an assignment. */
  evaluate(valueOf: (variable: number) => boolean): boolean {
    const { kernel } = this.manager;
    let edge = this.id;
    while ((edge | 1) !== FALSE) edge = valueOf(kernel.topVariable(edge)) ? kernel.highOf(edge) : kernel.lowOf(edge);
    return edge === TRUE;
  }

  /** Rebuilds the diagram bottom-up as something else. The callbacks must not operate on this manager's BDDs. */
  fold<A>(leaf: (value: boolean) => A, branch: (variable: number, low: A, high: A) => A): A {
    const { kernel } = this.manager;
    const done = new Map<Edge, A>([
      [TRUE, leaf(true)],
      [FALSE, leaf(false)],
    ]);
    const visit = (edge: Edge): A => {
      if (!done.has(edge))
        done.set(edge, branch(kernel.topVariable(edge), visit(kernel.lowOf(edge)), visit(kernel.highOf(edge))));
      return done.get(edge) as A;
    };
    return visit(this.id);
  }
}
