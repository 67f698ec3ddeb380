// A controller in the making: a literal for each output, and for each latch its next value. An output's literal may
// read other outputs, so that logic is shared and each function stays small.

import type { Bdd } from "../bdd/index.ts";
import { Aig, type Latch, type Lit, nodeOf } from "../model/aig.ts";
import { type Circuit, compact } from "../model/circuit.ts";
import type { Random } from "../model/random.ts";
import type { Board } from "./board.ts";
import type { Demands } from "./learning/decision-list.ts";
import { learn } from "./learning/learn.ts";

/** A latch counts as a part of a gate, so that ties go to the logic with fewer. */
const LATCH_WEIGHT = 0.25;

export class Controller {
  readonly board: Board;
  /** By the variable of the output or the latch. */
  private readonly definitions: Map<number, Lit>;
  private readonly random: Random;

  /** It starts with the game's own latches, and no output. */
  constructor(board: Board, random: Random, definitions?: ReadonlyMap<number, Lit>) {
    this.board = board;
    this.random = random;
    this.definitions = new Map(
      definitions ?? board.encoding.latches.map(({ latch, variable }) => [variable, latch.next]),
    );
  }

  /** Its gates, and a little for each latch. */
  get weight(): number {
    return this.weigh(this.live());
  }

  clone(): Controller {
    return new Controller(this.board, this.random, this.definitions);
  }

  functionOf(variable: number): Bdd {
    return this.board.encoding.translate([this.definitions.get(variable)!])[0];
  }

  define(variable: number, lit: Lit): void {
    this.definitions.set(variable, lit);
  }

  /** Whether the outputs depend on a latch whose next value takes gates. */
  paysFor({ lit }: Latch): boolean {
    const { aig, variables } = this.board.encoding;
    return aig.isGate(nodeOf(this.definitions.get(variables.get(nodeOf(lit))!)!)) && this.live().has(nodeOf(lit));
  }

  /** Gives an output or a latch the cheapest function that meets the demands, which may be the one that it has. */
  learn(variable: number, demands: Demands): void {
    const { aig, literals } = this.board.encoding;
    const old = this.definitions.has(variable) && this.functionOf(variable);
    const known =
      old && demands.on.entails(old) && !demands.off.meets(old) ? this.definitions.get(variable) : undefined;
    this.definitions.delete(variable);
    const had = this.live();
    const price = (lit: Lit): number => this.weigh(this.needs([lit], had));
    this.define(
      variable,
      learn(demands, { aig, leaf: (each) => literals.get(each)!, price, random: this.random }, known),
    );
  }

  /** The finished logic. `ports` gives the signals, as literals of the game's graph. */
  toCircuit(ports: Omit<Circuit, "aig">): Circuit {
    const { aig: source, variables } = this.board.encoding;
    const aig = new Aig();
    const open: [Latch, Lit][] = [];
    const copy: (lit: Lit) => Lit = source.copier(aig, (node) => {
      const [latch, definition] = [source.latchAt(node), this.definitions.get(variables.get(node)!)];
      if (!latch) return definition === undefined ? aig.input(source.inputAt(node)!.name) : copy(definition);
      open.push([aig.latch(latch.name, latch.init), definition!]);
      return open[open.length - 1][0].lit;
    });
    const [inputs, outputs] = [ports.inputs, ports.outputs].map((signals) =>
      signals.map((signal) => ({ ...signal, bits: signal.bits.map(copy) })),
    );
    for (const [latch, next] of open) latch.next = copy(next);
    return compact({ name: ports.name, aig, inputs, outputs });
  }

  private live(): Set<number> {
    return this.needs(this.board.outputs.map((output) => this.board.encoding.literals.get(output)!));
  }

  /** The nodes that some literals need, through outputs and latches, beyond those that are `had`. */
  private needs(roots: readonly Lit[], had?: ReadonlySet<number>): Set<number> {
    const { aig, variables } = this.board.encoding;
    const nodes = new Set<number>();
    const need = (lit: Lit | undefined): void =>
      void (lit !== undefined && !had?.has(nodeOf(lit)) && nodes.add(nodeOf(lit)));
    roots.forEach(need);
    for (const node of nodes) {
      if (aig.isGate(node)) [aig.left(node), aig.right(node)].forEach(need);
      else need(this.definitions.get(variables.get(node)!));
    }
    return nodes;
  }

  private weigh(nodes: Iterable<number>): number {
    const { aig } = this.board.encoding;
    return [...nodes].reduce((sum, node) => sum + (aig.isGate(node) ? 1 : aig.latchAt(node) ? LATCH_WEIGHT : 0), 0);
  }
}
