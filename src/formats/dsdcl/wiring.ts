// Which terminals of a DSDCL circuit there are, and which of them are one net.

import { didYouMean, InputError } from "../../model/errors.ts";
import { reachable } from "../../model/graph.ts";
import { LIMITS } from "../../model/limits.ts";
import type { Net } from "../../model/netlist.ts";
import type { Token } from "../../model/scanner.ts";
import { placeOf } from "../../model/source.ts";
import { type Definition, type DsdclFile, type Expression, isOutput, type Terminal } from "./parse.ts";

export interface Pin {
  /** The name that its net has if this pin drives it, or is the first on it. */
  readonly name: string;
  readonly drives: boolean;
  readonly joined: Pin[];
  readonly owner: Token;
}

export interface Instance {
  readonly name: Token;
  readonly definition: Definition;
  readonly pins: ReadonlyMap<string, Pin>;
}

const inputsOf = (expression: Expression): Terminal[] =>
  "pin" in expression ? [expression] : expression.operands.flatMap(inputsOf);

const byName = <A extends { readonly name: Token }>(items: readonly A[]): Map<string, A> => {
  const found = new Map<string, A>();
  for (const item of items) {
    const earlier = found.get(item.name.text)?.name.span;
    if (earlier)
      throw new InputError(`\`${item.name.text}\` is already on line ${placeOf(earlier).line}`, item.name.span);
    found.set(item.name.text, item);
  }
  return found;
};

const lookUp = <A>(known: ReadonlyMap<string, A>, { text, span }: Token, complaint: string): A => {
  const found = known.get(text);
  if (!found) throw new InputError(`${complaint} \`${text}\`${didYouMean(text, known.keys())}`, span);
  return found;
};

const checkDefinition = ({ name, outputs }: Definition): void => {
  if (outputs.length === 0) throw new InputError(`\`${name.text}\` has no output`, name.span);
  byName(outputs.map(({ terminal }) => ({ name: { text: terminal.pin, span: terminal.span } })));
};

const sizeOf = (expression: Expression): number =>
  "pin" in expression ? 1 : expression.operands.reduce((sum, operand) => sum + sizeOf(operand), 1);

const checkSize = ({ definitions, instances }: DsdclFile): void => {
  const sizes = new Map(
    definitions.map(({ name, outputs }) => [name.text, outputs.reduce((sum, { value }) => sum + sizeOf(value), 0)]),
  );
  let total = 0;
  for (const { name, type } of instances)
    if ((total += sizes.get(type.text) ?? 0) > LIMITS.expansion)
      throw new InputError(`the circuit expands to more than ${LIMITS.expansion} nodes`, name.span);
};

const instanceOf = (name: Token, definition: Definition): Instance => {
  const { outputs } = definition;
  const pinOf = (terminal: Terminal): [string, Pin] => {
    const own = isOutput(terminal) && outputs.length === 1 ? name.text : `${name.text}.${terminal.pin}`;
    return [terminal.pin, { name: own, drives: isOutput(terminal), joined: [], owner: name }];
  };
  const terminals = [...outputs.flatMap(({ value }) => inputsOf(value)), ...outputs.map(({ terminal }) => terminal)];
  return { name, definition, pins: new Map(terminals.map(pinOf)) };
};

export class Wiring {
  readonly instances: ReadonlyMap<string, Instance>;
  /** The nets that no component drives, and those that one does. Their wires are numbered from 2. */
  readonly inputs: Net[] = [];
  readonly driven: Net[] = [];
  private readonly nets = new Map<Pin, Net>();

  constructor(file: DsdclFile) {
    file.definitions.forEach(checkDefinition);
    const definitions = byName(file.definitions);
    checkSize(file);
    this.instances = byName(
      file.instances.map(({ name, type }) => instanceOf(name, lookUp(definitions, type, "there is no definition of"))),
    );
    for (const [left, right] of file.connections) {
      this.pinAt(left).joined.push(this.pinAt(right));
      this.pinAt(right).joined.push(this.pinAt(left));
    }
    for (const { pins } of this.instances.values())
      for (const pin of pins.values()) if (!this.nets.has(pin)) this.gather(pin, file);
  }

  pinAt({ owner, pin, span }: Terminal): Pin {
    const { pins } = lookUp(this.instances, owner, "there is no component");
    return lookUp(pins, { text: pin, span }, `\`${owner.text}\` has no terminal`);
  }

  netOf(pin: Pin): Net {
    return this.nets.get(pin)!;
  }

  private gather(first: Pin, { connections }: DsdclFile): void {
    const pins = [...reachable([first], ({ joined }) => joined)];
    const [driver, rival] = pins.filter(({ drives }) => drives);
    if (rival) {
      const at = connections.flat().find((terminal) => this.pinAt(terminal) === rival)!;
      throw new InputError(`\`${driver.name}\` and \`${rival.name}\` drive the same net`, at.span);
    }
    const { name, owner } = driver ?? first;
    const net = { name, span: owner.span, wires: [2 + this.inputs.length + this.driven.length] };
    (driver ? this.driven : this.inputs).push(net);
    for (const pin of pins) this.nets.set(pin, net);
  }
}
