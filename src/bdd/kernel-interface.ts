// Loads the WebAssembly kernel. Another BDD package can take its place by implementing `Kernel`.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

/** A function inside the kernel. Bit 0 complements it. */
export type Edge = number;

/** What an operation returns when its fuel ran out. */
export const ABORTED: Edge = 0;
export const TRUE: Edge = 16;
export const FALSE: Edge = 17;
export const MAX_VARIABLES = 0xfff0;

export interface Kernel {
  readonly memory: { readonly buffer: ArrayBuffer };
  init(maxNodes: number, cacheBits: number): void;
  addVariable(group: number, level: number): Edge;
  levelOf(variable: number): number;

  /** Sets how many nodes the next operation may make. */
  refuel(nodes: number): void;
  fuelLeft(): number;
  and(f: Edge, g: Edge): Edge;
  xor(f: Edge, g: Edge): Edge;
  ite(f: Edge, g: Edge, h: Edge): Edge;
  andExists(f: Edge, g: Edge, cube: Edge): Edge;
  restrict(f: Edge, care: Edge): Edge;
  setImage(variable: number, image: Edge): void;
  compose(f: Edge, substitution: number): Edge;

  meets(f: Edge, g: Edge): number;
  walk(f: Edge, g: Edge): void;
  topVariable(f: Edge): number;
  lowOf(f: Edge): Edge;
  highOf(f: Edge): Edge;
  survey(f: Edge): number;
  scratch(): number;

  startMarking(): void;
  mark(root: Edge): void;
  markRescued(): void;
  sweep(): void;
  sift(growth: number, maxWork: number): void;
  clearMarks(): void;
  growCache(entries: number): void;

  nodesUsed(): number;
  operationWork(): number;
  siftingWork(): number;
}

let compiled: WebAssembly.Module | undefined;

/** A fresh kernel with a memory of its own. */
export const loadKernel = (): Kernel => {
  compiled ??= new WebAssembly.Module(
    readFileSync(createRequire(import.meta.url).resolve("#package/dist/kernel.wasm")),
  );
  return new WebAssembly.Instance(compiled).exports as unknown as Kernel;
};
