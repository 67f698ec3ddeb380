// A BDD manager: variables, scopes, and the ways to keep a function beyond the scope that made it.

import { Bdd, type Literal } from "./bdd.ts";
import { type BddOptions, type BddStatistics, Engine, OutOfMemory, OutOfWork } from "./engine.ts";
import { type Edge, FALSE, type Kernel, MAX_VARIABLES, TRUE } from "./kernel-interface.ts";
import { type Root, Scopes } from "./scopes.ts";

/** Images for some variables, for `Bdd.compose`. */
export interface Substitution {
  readonly images: ReadonlyMap<number, Bdd>;
  /** Hands the images to the kernel, and returns the number under which it caches results. */
  load(): number;
}

/** A variable of the program that holds a function, and may be set from inner scopes. */
export class Cell implements Root {
  private readonly manager: Manager;
  private content: Bdd;

  constructor(initial: Bdd) {
    this.manager = initial.manager;
    this.content = new Bdd(this.manager, initial.id);
  }

  get value(): Bdd {
    return this.manager.adopt(this.content.id);
  }

  set value(next: Bdd) {
    if (!this.content.equals(next)) this.content = new Bdd(this.manager, next.id);
  }

  mark(): void {
    this.content.mark();
  }

  release(): void {
    this.content.release();
  }
}

export class Manager {
  readonly true = new Bdd(this, TRUE);
  readonly false = new Bdd(this, FALSE);
  readonly kernel: Kernel;

  private readonly engine: Engine;
  private readonly scopes = new Scopes();
  private readonly variables: Bdd[] = [];
  /** The first variable of each one's group. */
  private readonly leaders: number[] = [];
  private substitutions = 0;
  private loaded = 0;

  constructor(options: Partial<BddOptions> = {}) {
    this.engine = new Engine(options, () => {
      for (const variable of this.variables) variable.mark();
      this.scopes.markAll();
    });
    this.kernel = this.engine.kernel;
  }

  get variableCount(): number {
    return this.variables.length;
  }

  get statistics(): BddStatistics {
    return this.engine.statistics;
  }

  /** Adds variables at the bottom, or above the group of another. They stay together, in sequence, when it changes. */
  addGroup(size: number, above?: number): number[] {
    if (this.variables.length + size > MAX_VARIABLES) throw new OutOfMemory(`more than ${MAX_VARIABLES} BDD variables`);
    this.loaded = 0;
    const first = this.variables.length;
    const level = above === undefined ? first : this.levelOf(this.leaders[above]);
    this.leaders.push(...Array.from({ length: size }, () => first));
    return Array.from(
      { length: size },
      (_, i) => this.variables.push(new Bdd(this, this.kernel.addVariable(size, level + i))) - 1,
    );
  }

  variable(index: number): Bdd {
    return this.variables[index];
  }

  literal([variable, value]: Literal): Bdd {
    return value ? this.variables[variable] : this.variables[variable].not();
  }

  levelOf(variable: number): number {
    return this.kernel.levelOf(variable);
  }

  /** The conjunction of some literals. */
  term(literals: readonly Literal[]): Bdd {
    const bottomUp = literals.toSorted(([a], [b]) => this.levelOf(b) - this.levelOf(a));
    return this.compute((kernel) =>
      bottomUp.reduce(
        (edge, [variable, value]) => edge && kernel.and(edge, this.variables[variable].id ^ +!value),
        TRUE,
      ),
    );
  }

  /** A set of variables, as the quantifiers take it. */
  cube(variables: Iterable<number>): Bdd {
    return this.term(Array.from(variables, (variable) => [variable, true]));
  }

  /** The conjunction of `f` over some items. */
  allOf<A>(items: Iterable<A>, f: (item: A) => Bdd): Bdd {
    return this.reduce(items, this.true, (all, item) => (all.isFalse ? all : all.and(f(item))));
  }

  /** The disjunction of `f` over some items. */
  anyOf<A>(items: Iterable<A>, f: (item: A) => Bdd): Bdd {
    return this.reduce(items, this.false, (any, item) => (any.isTrue ? any : any.or(f(item))));
  }

  /** Like an array's `reduce`, with each step in a scope of its own. */
  reduce<A>(items: Iterable<A>, initial: Bdd, step: (sofar: Bdd, item: A) => Bdd): Bdd {
    return this.scope(() => {
      const sofar = this.cell(initial);
      for (const item of items) this.scope(() => void (sofar.value = step(sofar.value, item)));
      return sofar.value;
    });
  }

  /** Applies `step` from `start` until nothing changes. */
  fixpoint(start: Bdd, step: (current: Bdd) => Bdd): Bdd {
    return this.scope(() => {
      const current = this.cell(start);
      const advance = (): boolean => {
        const before = current.value;
        current.value = step(before);
        return !current.value.equals(before);
      };
      while (this.scope(advance));
      return current.value;
    });
  }

  substitution(pairs: Iterable<readonly [variable: number, image: Bdd]>): Substitution {
    const images = new Map(pairs);
    const id = ++this.substitutions;
    const load = (): number => {
      // Reading each id also makes sure that no image was released.
      if (this.loaded === id) for (const image of images.values()) void image.id;
      else
        this.variables.forEach((self, variable) => this.kernel.setImage(variable, (images.get(variable) ?? self).id));
      return (this.loaded = id);
    };
    return { images, load };
  }

  renaming(pairs: Iterable<readonly [from: number, to: number]>): Substitution {
    return this.substitution(Array.from(pairs, ([from, to]) => [from, this.variables[to]]));
  }

  /** Runs `body`, then releases every handle that it made and did not return. */
  scope<A>(body: () => A): A {
    return this.scopes.run(body);
  }

  /** A cell that lives as long as the current scope. */
  cell(initial: Bdd): Cell {
    return this.scopes.add(new Cell(initial));
  }

  /** A function that copies handles of inner scopes into the current one. */
  keeper(): (f: Bdd) => Bdd {
    const add = this.scopes.adder();
    return (f) => {
      const copy = new Bdd(this, f.id);
      add(copy);
      return copy;
    };
  }

  /** Runs `body` in a scope, and gives up with `undefined` once it has done this much work. */
  attempt<A>(work: number, body: () => A): A | undefined {
    const outer = this.engine.workLimit;
    const limit = this.engine.work + work;
    this.engine.workLimit = Math.min(outer, limit);
    try {
      return this.scope(body);
    } catch (error) {
      if (error instanceof OutOfWork && limit < outer) return undefined;
      throw error;
    } finally {
      this.engine.workLimit = outer;
    }
  }

  /** Sifts the variables now. */
  reorder(): void {
    this.engine.reorder();
  }

  /** Sifts more rarely from now on: the order is good, and the large diagrams to come will not last. */
  settle(): void {
    this.engine.patience = 2;
  }

  /** Wraps an edge in a handle of the current scope. */
  adopt(edge: Edge): Bdd {
    return this.scopes.add(new Bdd(this, edge));
  }

  /** Runs a kernel operation, complementing its result if `sign` is 1. */
  compute(operation: (kernel: Kernel) => Edge, sign: 0 | 1 = 0): Bdd {
    return this.adopt(this.engine.run(() => operation(this.kernel)) ^ sign);
  }
}
