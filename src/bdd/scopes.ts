// The lifetimes of BDD handles.
//
// A handle belongs to the scope in which it was made, and is a garbage-collection root until that scope ends. Then it
// is released, unless the scope returns it. A released handle throws when used. So there is nothing to free, nothing
// to leak, and no way to read a collected node.

/** Something that keeps nodes alive. */
export interface Root {
  mark(): void;
  release(): void;
}

const isRoot = (value: object): value is Root => "mark" in value && "release" in value;

/** Finds the roots in a result, looking through arrays, maps and records. Closures are opaque. */
const rootsIn = (value: unknown, found: Set<object>): void => {
  if (typeof value !== "object" || value === null || found.has(value) || ArrayBuffer.isView(value)) return;
  const isData = Array.isArray(value) || value instanceof Map || Object.getPrototypeOf(value) === Object.prototype;
  if (isData || isRoot(value)) found.add(value);
  if (isData) for (const part of value instanceof Map ? value.values() : Object.values(value)) rootsIn(part, found);
};

export class Scopes {
  private readonly open: Root[][] = [[]];

  add<R extends Root>(root: R): R {
    this.open[this.open.length - 1].push(root);
    return root;
  }

  /** An `add` that stays bound to the scope that is current now. */
  adder(): (root: Root) => void {
    const scope = this.open[this.open.length - 1];
    return (root) => {
      if (!this.open.includes(scope)) throw new Error("a keeper was used after the end of its scope");
      scope.push(root);
    };
  }

  markAll(): void {
    for (const scope of this.open) for (const root of scope) root.mark();
  }

  /** Runs `body` in a scope of its own, from which only the result escapes. */
  run<A>(body: () => A): A {
    const scope: Root[] = [];
    this.open.push(scope);
    let result: A | undefined;
    try {
      return (result = body());
    } finally {
      this.open.pop();
      const kept = new Set<object>();
      rootsIn(result, kept);
      for (const root of scope) {
        if (kept.has(root)) this.add(root);
        else root.release();
      }
    }
  }
}
