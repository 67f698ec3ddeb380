// Runs kernel operations, and decides when to collect garbage, when to reorder and when to give up.
// Every decision rests on counted work, never on the time, so results are the same from run to run.

import { ABORTED, type Edge, type Kernel, loadKernel } from "./kernel-interface.ts";

export interface BddOptions {
  /** The memory that nodes, tables and cache may take together. */
  readonly megabytes: number;
  /** Whether to reorder variables by sifting. */
  readonly reorder: boolean;
  /** The number of live nodes at which the first sifting runs. */
  readonly firstReorder: number;
  /** How far sifting lets the size grow while it moves one group. */
  readonly maxGrowth: number;
}

const DEFAULTS: BddOptions = { megabytes: 1536, reorder: true, firstReorder: 20_000, maxGrowth: 1.05 };

export interface BddStatistics {
  readonly nodes: number;
  readonly peakNodes: number;
  readonly collections: number;
  readonly reorderings: number;
  /** Recursive steps of operations, plus their equivalent in sifting. */
  readonly work: number;
}

/** The BDDs do not fit in the memory allowed. */
export class OutOfMemory extends Error {
  readonly _tag = "OutOfMemory";
}

/** Thrown to leave a computation that has used up its work budget. */
export class OutOfWork extends Error {}

/** A node, its share of the unique tables and of the cache. */
const BYTES_PER_NODE = 32;
const MAX_MEGABYTES = 3072;
/** How many nodes a swap looks at in the time of one recursive step. */
const SWAPS_PER_STEP = 4;
/** The work that earns a sifting whatever the size, in units of what the sifting would cost. */
const OVERDUE = 8;
/** The most dead nodes that are kept beyond as many as are alive. */
const MAX_SLACK = 1_000_000;

export class Engine {
  readonly kernel: Kernel = loadKernel();
  /** The reading of `work` at which operations throw `OutOfWork`. */
  workLimit = Infinity;
  reorders: boolean;
  /** The work that earns a sifting once the size has doubled, in units of what the sifting would cost. */
  patience = 0.25;

  private readonly options: BddOptions;
  private readonly maxNodes: number;
  private readonly markRoots: () => void;
  private nextCollection: number;
  private nextReorder: number;
  private workAtCollection = 0;
  private workAtReorder = 0;
  private reorderCostPerNode = 0;
  private peakNodes = 0;
  private collections = 0;
  private reorderings = 0;

  constructor(options: Partial<BddOptions>, markRoots: () => void) {
    this.options = { ...DEFAULTS, ...options, megabytes: options.megabytes ?? DEFAULTS.megabytes };
    this.markRoots = markRoots;
    this.reorders = this.options.reorder;
    this.maxNodes = Math.floor((Math.min(this.options.megabytes, MAX_MEGABYTES) * 2 ** 20) / BYTES_PER_NODE);
    this.nextReorder = this.options.firstReorder;
    this.nextCollection = 2 * this.nextReorder;
    const cacheBits = Math.max(12, Math.min(23, Math.floor(Math.log2(this.maxNodes / 4))));
    this.guarded(() => this.kernel.init(this.maxNodes, cacheBits));
    this.kernel.growCache(1 << 14);
  }

  get work(): number {
    return this.kernel.operationWork() + this.kernel.siftingWork() / SWAPS_PER_STEP;
  }

  get statistics(): BddStatistics {
    const { peakNodes, collections, reorderings, work } = this;
    const nodes = this.kernel.nodesUsed();
    return { nodes, peakNodes: Math.max(peakNodes, nodes), collections, reorderings, work };
  }

  /** Runs an operation to its end. One that explodes is interrupted for a sifting, and starts again with more room. */
  run(operation: () => Edge): Edge {
    const { kernel } = this;
    if (kernel.nodesUsed() > this.nextCollection) this.tidy();
    let allowance = 4 * this.nextCollection;
    for (let cramped = 0; cramped < 2; allowance *= 4) {
      const budget = this.workLimit === Infinity ? Infinity : this.workLimit - this.work;
      if (budget <= 0) throw new OutOfWork();
      const room = this.maxNodes - kernel.nodesUsed();
      kernel.refuel(Math.min(allowance, room, budget));
      const result = this.guarded(operation);
      if (result !== ABORTED) return result;
      if (budget < Math.min(allowance, room)) throw new OutOfWork();
      if (room <= allowance) cramped++;
      kernel.growCache(allowance);
      // Sifting needs room of its own, which the partial results would take.
      if (this.reorders && cramped < 2) this.reorder(cramped === 0);
      else this.collect();
    }
    throw this.outOfMemory();
  }

  /** Sifts now, counting the partial results of an aborted operation in if asked. */
  reorder(withRescued = false): void {
    const before = this.work;
    let size = 0;
    this.collect(withRescued, () => {
      size = this.kernel.nodesUsed();
      this.kernel.sift(this.options.maxGrowth, Math.max(this.workLimit - before, 0));
    });
    this.reorderings++;
    this.workAtReorder = this.work;
    this.reorderCostPerNode = (this.workAtReorder - before) / size;
    this.nextReorder = Math.max(this.options.firstReorder, 2 * this.kernel.nodesUsed());
  }

  private tidy(): void {
    this.collect();
    if (!this.reorders) return;
    const live = this.kernel.nodesUsed();
    const earned = (this.work - this.workAtReorder) / (this.reorderCostPerNode * live);
    const overdue = this.reorderings > 0 && earned > OVERDUE;
    if ((live > this.nextReorder && earned > this.patience) || overdue) this.reorder();
  }

  private collect(withRescued = false, whileMarked?: () => void): void {
    const { kernel } = this;
    this.peakNodes = Math.max(this.peakNodes, kernel.nodesUsed());
    this.guarded(() => {
      kernel.startMarking();
      this.markRoots();
      if (withRescued) kernel.markRescued();
      kernel.sweep();
      whileMarked?.();
      kernel.clearMarks();
    });
    this.collections++;
    const live = kernel.nodesUsed();
    // Dead nodes come back to life through the cache, so a long computation earns more slack.
    const slack = Math.min(MAX_SLACK, kernel.operationWork() / 16);
    this.nextCollection = Math.min(Math.max(2 * live + slack, this.options.firstReorder), (this.maxNodes + live) / 2);
    kernel.growCache(
      Math.max(
        this.nextCollection / 2,
        Math.min(kernel.operationWork() - this.workAtCollection, 8 * this.nextCollection) / 4,
      ),
    );
    this.workAtCollection = kernel.operationWork();
  }

  /** The kernel traps when the host refuses it memory, and overflows the stack on very deep diagrams. */
  private guarded<A>(action: () => A): A {
    try {
      return action();
    } catch (error) {
      const refused = error instanceof WebAssembly.RuntimeError && error.message === "unreachable";
      throw refused || error instanceof RangeError ? this.outOfMemory() : error;
    }
  }

  private outOfMemory(): OutOfMemory {
    return new OutOfMemory(`the decision diagrams do not fit in ${this.options.megabytes} MB`);
  }
}
