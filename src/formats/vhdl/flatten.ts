// Draws every instance of the modules that GHDL synthesized. GHDL leaves no gate for a constant or a plain assignment,
// so their buffers are put back where the text shows one.

import type { Constant, Instance } from "../../model/design.ts";
import { InputError } from "../../model/errors.ts";
import { reachable } from "../../model/graph.ts";
import { uniqueNamer } from "../../model/names.ts";
import type { Bus, Component, Net } from "../../model/netlist.ts";
import { placeOf, type Span, textOf } from "../../model/source.ts";
import { isWithin } from "../hdl/psl-comments.ts";
import { type Clocking, constantBus, glue, labelAt, type Origin, resized, Sketch } from "../hdl/sketch.ts";
import { constantOf, picked, RULES } from "./gates.ts";
import type { Assignment } from "./outline.ts";
import { type Places, plainName } from "./places.ts";
import type { RawCell, RawNet } from "./raw.ts";

interface Whole {
  readonly modules: ReadonlyMap<string, Places>;
  readonly sketch: Sketch;
  readonly instances: Instance[];
  readonly constants: Constant[];
}

const EDGE = /^\$(?:pos|neg)edge$/;
const REGISTER = /^\$i?a?dff$/;
const MEMORY = /^\$memory(?:_init)?$/;

const valueOf = ({ driver, width }: RawNet): Component["init"] =>
  driver && constantOf(driver.type, driver.parameters, width);

class Scope {
  readonly ports = new Map<string, Net>();
  private readonly buses = new Map<RawNet, Bus>();
  private readonly unique = uniqueNamer();
  private readonly whole: Whole;
  private readonly sketch: Sketch;
  private readonly places: Places;
  private readonly path: readonly string[];

  constructor(whole: Whole, places: Places, path: readonly string[]) {
    [this.whole, this.sketch, this.places, this.path] = [whole, whole.sketch, places, path];
    whole.instances.push({ path, module: places.name });
    for (const each of places.constants(path.length === 0))
      whole.constants.push({ ...each, name: this.qualified(each.name) });
    for (const { name, width, direction } of places.module.ports) {
      if (direction === "inout")
        throw new InputError(
          `\`${name}\` is a tri-state port; split it into an input, an output and an enable`,
          places.declarationOf(name),
        );
      this.ports.set(name, this.name(name, this.sketch.wires(width)));
    }
    for (const cell of places.module.cells) this.draw(cell);
    for (const [name, net] of places.module.outputs)
      this.sketch.join(this.ports.get(name)!.wires, this.assigned(net, places.assignmentTo(name)));
  }

  private qualified(name: string): string {
    return [...this.path, name].join(".");
  }

  private name(name: string, wires: Bus): Net {
    const { places } = this;
    const net = {
      name: this.qualified(this.unique(name)),
      ...places.shapeOf(name, wires.length),
      span: places.declarationOf(name),
      wires,
    };
    this.sketch.nets.push(net);
    return net;
  }

  private bus(net: RawNet): Bus {
    if (!net.driver) return this.ports.get(plainName(net.label))?.wires ?? [];
    return this.buses.get(net) ?? this.buses.set(net, this.sketch.wires(net.width)).get(net)!;
  }

  private buffer(net: RawNet, text: string, span: Span, more: Pick<Origin, "role" | "statement">): Bus {
    const name = this.qualified(labelAt(text, more.role === "assignment" ? more.statement! : span));
    return this.sketch.add({ name, path: this.path, span, ...more }, "buf", [this.bus(net)], net.width);
  }

  /** A net as the value of an assignment, which needs a component unless a gate of its own gives it. */
  private assigned(net: RawNet, assignment: Assignment | undefined): Bus {
    const { driver } = net;
    const token = driver && !valueOf(net) && this.places.tokenOf(driver);
    const isOwn =
      token && assignment && isWithin(token, assignment.span) && !/slice|concat|trunc|extend/.test(driver.type);
    if (!assignment || isOwn || /mux|dff/.test(driver?.type ?? "")) return this.bus(net);
    return this.buffer(net, assignment.target, assignment.value, { role: "assignment", statement: assignment.span });
  }

  /** The inputs of a gate, each through the assignment or the literal that it is in the text. */
  private inputsOf(cell: RawCell, { role, statement }: Origin): Bus[] {
    const [{ places }, { type, inputs }] = [this, cell];
    const [token, target] = [places.tokenOf(cell), places.targetOf(cell)];
    const branch = token && places.branchAt(token);
    const [first = [], second = []] = branch?.arms ?? [];
    const through = (...arms: (Assignment[] | undefined)[]): Bus[] =>
      inputs.map((net, i) => this.assigned(net, arms[i] && places.assignmentTo(target, arms[i])));
    if (/^\$i?(?:signal|output)$/.test(type)) return [this.assigned(inputs[0], places.assignmentTo(target))];
    if (REGISTER.test(type))
      return through(undefined, first, undefined, type.includes("adff") ? branch?.parent?.arms[0] : undefined);
    if (type === "$mux2") return through(undefined, second, first);
    if (type === "$pmux") {
      const [otherwise, ...arms] = through(undefined, branch?.arms[inputs.length - 2], ...(branch?.arms ?? [])).slice(
        1,
      );
      // Without an `others`, the arms cover every value.
      return [this.bus(inputs[0]), inputs[1].driver?.type === "$const_X" ? arms.at(-1)! : otherwise, ...arms];
    }
    const { left, right } = token && role !== "glue" && inputs.length === 2 ? places.around(token) : {};
    return inputs.map((net, i) => {
      const literal = valueOf(net) && [left, right][i];
      return literal ? this.buffer(net, "constant", literal, { role: "constant", statement }) : this.bus(net);
    });
  }

  private originOf(cell: RawCell): Origin {
    const { places, path } = this;
    const [token, target, kind] = [places.tokenOf(cell), places.targetOf(cell), cell.type.slice(1)];
    const branch = token && places.branchAt(token);
    if (REGISTER.test(cell.type) && target)
      return {
        name: this.qualified(target),
        path,
        span: places.declarationOf(target) ?? token,
        statement: branch?.head ?? token,
      };
    if (!token) return glue({ name: this.qualified(kind), path });
    if (branch?.head.start === token.start && kind.includes("mux")) {
      const name = this.qualified(labelAt(target ? `${target}.${branch.keyword}` : branch.keyword, token));
      return { name, path, span: branch.head, statement: branch.head, role: "branch" };
    }
    const statement = branch?.head ?? places.assignmentAt(token)?.span;
    const origin = {
      name: this.qualified(labelAt(kind, token)),
      path,
      span: places.around(token).whole,
      statement: statement ?? token,
    };
    if (/^when$/i.test(textOf(token)) && !statement) return { ...origin, role: "condition" };
    const isIndexing = textOf(token) === "(" && kind !== "mux4";
    return statement && statement.start !== token.start && !isIndexing ? origin : glue(origin);
  }

  private clockingOf({ driver }: RawNet, { statement }: Origin): Clocking {
    if (!driver || !EDGE.test(driver.type)) throw new InputError("a gated clock is not supported", statement);
    return { wire: this.bus(driver.inputs[0])[0], falling: driver.type === "$negedge" };
  }

  private draw(cell: RawCell): void {
    const [{ sketch }, { type, parameters, inputs, outputs }] = [this, cell];
    const origin = this.originOf(cell);
    if (type.startsWith("\\")) return this.instance(cell, origin);
    if (type === "$assert") return this.assertion(inputs[0]);
    if (MEMORY.test(type)) return this.memory(cell, glue(origin));
    if (EDGE.test(type) || /^\$mem_(?:rd|wr)/.test(type)) return;
    const [{ width, label }, output] = [outputs[0] ?? { width: 0 }, outputs[0] && this.bus(outputs[0])];
    const value = constantOf(type, parameters, width);
    if (value)
      return sketch.join(
        output,
        value.map((bit) => (bit === undefined ? sketch.add(glue(origin), "free", [], 1)[0] : Number(bit))),
      );

    const [rule, isRegister] = [RULES.get(type.slice(1)), REGISTER.test(type)];
    if (!rule) throw new InputError(`this makes a \`${type.slice(1)}\` gate, which is not supported`, origin.span);
    const edge = inputs.slice(Number(isRegister)).find(({ driver }) => EDGE.test(driver?.type ?? ""));
    if (edge)
      throw new InputError("GHDL found no register for an assignment at this edge", this.places.tokenOf(edge.driver!));
    const clocking = isRegister ? this.clockingOf(inputs[0], origin) : undefined;
    const init = /^\$ia?dff$/.test(type) ? valueOf(inputs.at(-1)!) : undefined;
    sketch.join(
      output,
      resized(rule({ sketch, origin, parameters, inputs: this.inputsOf(cell, origin), width, clocking, init }), width),
    );
    if (type.endsWith("signal") && plainName(label) !== "") this.name(plainName(label), output);
  }

  private instance({ type, inputs, outputs }: RawCell, { span }: Origin): void {
    const places = this.whole.modules.get(type.slice(1));
    if (outputs.length === 0 && places) return void this.connect(places, this.unique(places.name), inputs, outputs);
    if (!places || places.module.outputs.size === 0)
      throw new InputError(`no entity is bound to \`${type.slice(1)}\``, span);
    this.connect(places, this.unique(plainName(outputs[0].label)), inputs, outputs);
  }

  private connect(places: Places, name: string, inputs: readonly RawNet[], outputs: readonly RawNet[]): void {
    const inner = new Scope(this.whole, places, [...this.path, name]);
    for (const [direction, nets] of Object.entries({ input: inputs, output: outputs }))
      places.module.ports
        .filter((port) => port.direction === direction)
        .forEach((port, i) => this.sketch.join(this.bus(nets[i]), inner.ports.get(port.name)!.wires));
  }

  private assertion(condition: RawNet): void {
    const { driver } = condition;
    // We assert `s = s` ourselves, so that GHDL keeps every signal.
    if (driver?.type === "$eq" && driver.inputs[0] === driver.inputs[1]) return;
    const span = driver && this.places.tokenOf(driver);
    const origin = glue({
      name: this.qualified(span ? `assert@${placeOf(span).line}` : "assert"),
      path: this.path,
      span,
    });
    // In a clocked process GHDL puts a register after the condition, which would make it fail a cycle late.
    const isDelayed = driver && /^\$ia?dff$/.test(driver.type) && !this.places.targetOf(driver);
    const excuses = isDelayed ? driver.inputs.slice(1, driver.type === "$iadff" ? 3 : 2) : [condition];
    const wires = this.sketch.add(
      origin,
      "nor",
      excuses.map((net) => this.bus(net)),
      1,
    );
    this.sketch.monitored.push({ kind: "bad", name: this.unique(origin.name.slice(0, -1)), span, wires });
  }

  /** A memory and its ports form a ring, through the first input of each. */
  private memory(cell: RawCell, origin: Origin): void {
    const [{ sketch }, { width, label }] = [this, cell.outputs[0]];
    const init = cell.type === "$memory_init" ? valueOf(cell.inputs[1]) : undefined;
    const ports = [...reachable([cell], ({ inputs }) => (inputs[0].driver ? [inputs[0].driver] : []))]
      .slice(1)
      .toReversed();
    const writes = ports.filter(({ type }) => type === "$mem_wr_sync");
    const state = writes.length === 0 && init ? init.map((bit) => Number(bit ?? false)) : sketch.wires(width);
    const words = (bus: Bus, size: number): Bus[] =>
      Array.from({ length: width / size }, (_, i) => bus.slice(i * size, (i + 1) * size));

    const next = writes.reduce<Bus>((before, { inputs }) => {
      const [, address, , enable, data] = inputs.map((net) => this.bus(net));
      return words(before, data.length).flatMap((word, i) => {
        const hit = sketch.add(
          origin,
          "eq",
          [
            [...address, ...enable],
            [...constantBus(BigInt(i), address.length), 1],
          ],
          1,
        );
        return i < 2 ** address.length ? sketch.mux(origin, hit[0], data, word) : word;
      });
    }, state);
    if (writes.length > 0) {
      const { name, span } = this.name(plainName(label), state);
      const clocking = this.clockingOf(writes[0].inputs[2], origin);
      sketch.join(
        state,
        sketch.add({ name, path: this.path, span, statement: span }, "register", [next], width, { clocking, init }),
      );
    }
    for (const { type, inputs, outputs } of ports.filter((port) => port.type.startsWith("$mem_rd"))) {
      const output = this.bus(outputs[1]);
      const word = picked(sketch, origin, this.bus(inputs[1]), words(state, output.length));
      if (type === "$mem_rd") sketch.join(output, word);
      else {
        const [held, clocking] = [
          sketch.mux(origin, this.bus(inputs[3])[0], word, output),
          this.clockingOf(inputs[2], origin),
        ];
        sketch.join(output, sketch.add(origin, "register", [held], output.length, { clocking }));
      }
    }
  }
}

/** The first of the modules is the top. */
export const flatten = (modules: readonly Places[]): Omit<Whole, "modules"> => {
  const whole: Whole = {
    modules: new Map(modules.map((each) => [each.module.name, each])),
    sketch: new Sketch(),
    instances: [],
    constants: [],
  };
  const { ports } = new Scope(whole, modules[0], []);
  for (const { name, direction } of modules[0].module.ports)
    if (direction === "input") whole.sketch.input(ports.get(name)!);
    else whole.sketch.outputs.push(ports.get(name)!);
  return whole;
};
