// Draws every instance of the modules that Yosys elaborated, and gives each cell its place in the user's text.

import type { Constant, Instance, Monitored } from "../../model/design.ts";
import { didYouMean, InputError, LimitReached } from "../../model/errors.ts";
import { LIMITS } from "../../model/limits.ts";
import type { Bus, GateOp, Wire } from "../../model/netlist.ts";
import { lineSpan, placeOf, type Span } from "../../model/source.ts";
import { glue, labelAt, type Origin, resized, Sketch } from "../hdl/sketch.ts";
import { GATE } from "./adapting.ts";
import { drawCell, firstCycle, type Placed } from "./cells.ts";
import { ATTRIBUTE, type Site } from "./marking.ts";
import { ModuleView, shapeOf } from "./module-view.ts";
import type { Module } from "./tree.ts";
import { type Bit, isSet, type YosysCell, type YosysDesign } from "./yosys-json.ts";

/** What is known of the text that Yosys was given. */
export interface Text {
  readonly modules: ReadonlyMap<string, Module>;
  readonly sites: readonly Site[];
  spanAt(place: string | undefined): Span | undefined;
}

interface Whole extends Text {
  readonly design: YosysDesign;
  readonly sketch: Sketch;
  readonly views: Map<string, ModuleView>;
  readonly instances: Instance[];
  readonly constants: Constant[];
}

/** In a gate netlist, a flip-flop is known by its instance, and by the net outside that it drives. */
type Outside = ReadonlyMap<Bit, Pick<Origin, "name" | "span">>;

const CHECKS: Record<string, Monitored["kind"]> = { assert: "bad", assume: "constraint", cover: "cover" };

const firstLineOf = (span: Span): Span => ({
  ...span,
  end: Math.min(span.end, lineSpan(span.source, placeOf(span).line).end),
});

class Scope {
  private readonly wires = new Map<Bit, Wire>([
    ["0", 0],
    ["1", 1],
  ]);
  private readonly whole: Whole;
  private readonly sketch: Sketch;
  private readonly view: ModuleView;
  private readonly path: readonly string[];
  private readonly hasGates: boolean;

  constructor(whole: Whole, type: string, path: readonly string[]) {
    const module = whole.design.modules[type];
    const name = module.attributes.hdlname?.replace(/^\\/, "") ?? type;
    if (!whole.views.has(type))
      whole.views.set(type, new ModuleView(module, whole.modules.get(name)?.counters ?? new Set()));
    if (whole.instances.push({ path, module: name }) > LIMITS.instances)
      throw new LimitReached(`the design has more than ${LIMITS.instances} instances`);
    [this.whole, this.sketch, this.view, this.path] = [whole, whole.sketch, whole.views.get(type)!, path];
    this.hasGates = Object.values(module.cells).some((cell) => cell.type === GATE);
    for (const constant of this.view.constants)
      whole.constants.push({ ...constant, name: this.qualified(constant.name) });
    for (const [local, net] of this.view.named) {
      const origin = { name: this.qualified(local), path, span: whole.spanAt(net.attributes.src) };
      this.sketch.nets.push({ ...shapeOf(origin.name, net), span: origin.span, wires: this.bus(net.bits, origin) });
    }
  }

  draw(outside: Outside = new Map()): void {
    for (const [name, cell] of Object.entries(this.view.module.cells)) {
      if (cell.type === GATE) this.gate(this.whole.sites[Number(/\d+$/.exec(name))], cell);
      else if (cell.type === "$check") this.check(name, cell);
      else if (!cell.type.startsWith("$") || Object.hasOwn(this.whole.design.modules, cell.type))
        this.instance(name, cell);
      else if (!/^\$(?:print|scopeinfo|spec\w+)$/.test(cell.type)) this.logic(name, cell, outside);
    }
  }

  private qualified(name: string): string {
    return [...this.path, name].join(".");
  }

  /** An `x` or a `z` may be any value. */
  private bus(bits: readonly Bit[], origin: Origin): Bus {
    return bits.map((bit) => {
      if (bit === "x" || bit === "z") return this.sketch.add(glue(origin), "free", [], 1)[0];
      return this.wires.get(bit) ?? this.wires.set(bit, this.sketch.wires(1)[0]).get(bit)!;
    });
  }

  private instance(name: string, { type, connections, attributes }: YosysCell): void {
    const { design, modules } = this.whole;
    const origin = { name: this.qualified(name), path: this.path, span: this.whole.spanAt(attributes.src) };
    if (!Object.hasOwn(design.modules, type))
      throw new InputError(`there is no module \`${type}\`${didYouMean(type, modules.keys())}`, origin.span);
    const { ports } = design.modules[type];
    const inner = new Scope(this.whole, type, [...this.path, name]);
    const outside = new Map<Bit, Pick<Origin, "name" | "span">>();
    for (const [port, bits] of Object.entries(connections)) {
      if (!Object.hasOwn(ports, port))
        throw new InputError(
          `\`${name}\` has no port \`${port.replace("$", "number ")}\`${didYouMean(port, Object.keys(ports))}`,
          origin.span,
        );
      this.sketch.join(this.bus(bits.slice(0, ports[port].bits.length), origin), inner.bus(ports[port].bits, origin));
      const net = this.hasGates ? this.view.nameOf(bits) : undefined;
      if (net) outside.set(ports[port].bits[0], { name: this.qualified(net[0]), span: origin.span });
    }
    inner.draw(outside);
  }

  private gate({ span, primitive }: Site, { connections }: YosysCell): void {
    const terminals = Object.keys(connections).map((_, i) => connections[`$${i + 1}`]);
    if (!/^(?:n?and|x?n?or|not|buf|latch)$/.test(primitive!))
      throw new InputError(`\`${primitive}\` is not supported, nor is any other tri-state or switch`, span);
    if (terminals.length < (primitive === "latch" ? 3 : 2) || !terminals.every((bits) => bits?.length))
      throw new InputError("a terminal of this gate is missing", span);
    const outputs = primitive === "not" || primitive === "buf" ? terminals.length - 1 : 1;
    for (const bits of terminals.slice(0, outputs)) {
      const origin = {
        name: this.qualified(this.view.nameOf(bits)?.[0] ?? labelAt(primitive!, span)),
        path: this.path,
        span,
      };
      const operands = terminals.slice(outputs).map((operand) => resized(this.bus(operand, origin), bits.length));
      const output =
        primitive === "latch"
          ? this.sketch.latch(origin, operands[1][0], operands[0])
          : this.sketch.add(origin, primitive as GateOp, operands, bits.length);
      this.sketch.join(this.bus(bits, origin), output);
    }
  }

  private check(name: string, cell: YosysCell): void {
    const { sketch } = this;
    const span = this.whole.spanAt(cell.attributes.src);
    const flavour = cell.parameters.FLAVOR!;
    if (!Object.hasOwn(CHECKS, flavour)) throw new InputError(`a \`${flavour}\` assertion is not supported`, span);
    const label = this.qualified(cell.hide_name && span ? `${flavour}@${placeOf(span).line}` : name);
    const origin = glue({ name: label, path: this.path, span });
    const placed = this.placed(cell, origin, []);
    const isInitial = isSet(cell.parameters.TRG_ENABLE) && cell.connections.TRG.length === 0;
    const [holds] = placed.port("A");
    const operands = [
      placed.port("EN"),
      isInitial ? firstCycle(placed) : [1],
      [flavour === "cover" ? holds : sketch.not(origin, holds)],
    ];
    sketch.monitored.push({
      kind: CHECKS[flavour],
      name: label,
      span,
      wires: sketch.add(origin, flavour === "assume" ? "nand" : "and", operands, 1),
    });
  }

  private placed({ parameters, connections }: YosysCell, origin: Origin, output: readonly Bit[]): Placed {
    const ports = new Map<string, Bus>();
    const port = (name: string): Bus =>
      ports.get(name) ?? ports.set(name, this.bus(connections[name], origin)).get(name)!;
    const init = connections.Q?.map((bit) => this.view.startOf(bit));
    return { sketch: this.sketch, origin, parameters, width: output.length, init, port };
  }

  private logic(name: string, cell: YosysCell, outside: Outside): void {
    const site: Site | undefined = this.whole.sites[parseInt(cell.attributes[ATTRIBUTE] ?? "", 2)];
    const { Y, Q, A, B } = cell.connections;
    const origin = Q
      ? this.stateOrigin(cell, outside)
      : site
        ? this.siteOrigin(site, cell)
        : this.bareOrigin(name, cell);
    const output = this.bus(Y ?? Q ?? [], origin);
    if (cell.type === "$mux") {
      const [a, b] = [
        [A, B],
        [B, A],
      ].map(([own, other]) => own.map((bit, i) => (this.view.isVoid(bit) ? other[i] : bit)));
      if ([A, B].some((side) => side.every((bit) => this.view.isVoid(bit))))
        return this.sketch.join(output, this.bus(a, origin));
      cell = { ...cell, connections: { ...cell.connections, A: a, B: b } };
    }
    this.sketch.join(
      output,
      drawCell(site?.kind === "marker" ? "$pos" : cell.type, this.placed(cell, origin, Y ?? Q ?? [])),
    );
  }

  private stateOrigin({ connections: { Q }, attributes }: YosysCell, outside: Outside): Origin {
    const process = this.whole.spanAt(attributes.src);
    const [local, net] = this.view.nameOf(Q) ?? [];
    const common = { path: this.path, span: process && firstLineOf(process) };
    if (!local) return glue({ name: this.qualified("state"), ...common });
    const variable = this.qualified(local);
    if (outside.has(Q[0])) return { ...common, ...outside.get(Q[0])!, variable };
    return {
      ...common,
      name: variable,
      variable,
      statement: common.span,
      span: this.whole.spanAt(net!.attributes.src) ?? common.span,
    };
  }

  private siteOrigin({ kind, span, statement, role, definition, gaps, label }: Site, cell: YosysCell): Origin {
    const { Y } = cell.connections;
    const net = label ? undefined : this.view.nameOf(Y)?.[0];
    const variable = kind === "branch" ? this.view.variableOf(Y[0]) : undefined;
    const text = `${variable ? `${variable}.` : ""}${label?.text ?? cell.type.replace(/^\$(?:logic_)?/, "")}`;
    const origin = {
      name: this.qualified(net ?? labelAt(text, label?.at ?? span)),
      path: this.path,
      span,
      statement,
      role,
      definition,
      gaps,
    };
    return kind === "branch" && (!cell.type.endsWith("mux") || this.view.isInnerLink(cell)) ? glue(origin) : origin;
  }

  /** For a cell that no mark accounts for: one in text that our parser does not know, or one that Yosys added. */
  private bareOrigin(name: string, { type, attributes }: YosysCell): Origin {
    const span = this.whole.spanAt(attributes.src);
    const text = type.replace(/^\$(?:logic_)?/, "");
    const origin = { name: this.qualified(span ? labelAt(text, span) : text), path: this.path, span, statement: span };
    return span && name.startsWith(`${type}$`) ? origin : glue(origin);
  }
}

const connectPorts = ({ design, sketch }: Whole, top: string): void => {
  const nets = new Map(sketch.nets.map((net) => [net.name, net]));
  for (const [name, { direction }] of Object.entries(design.modules[top].ports)) {
    const net = nets.get(name)!;
    if (direction === "inout" && net.wires.some((wire) => sketch.isDriven(wire)))
      throw new InputError(
        `\`${name}\` is a tri-state port; split it into an input, an output and an enable`,
        net.span,
      );
    if (direction === "output") sketch.outputs.push(net);
    else sketch.input(net);
  }
};

export const flatten = (design: YosysDesign, text: Text): Pick<Whole, "sketch" | "instances" | "constants"> => {
  const whole: Whole = { ...text, design, sketch: new Sketch(), views: new Map(), instances: [], constants: [] };
  const top = Object.keys(design.modules).find((name) => isSet(design.modules[name].attributes.top))!;
  new Scope(whole, top, []).draw();
  connectPorts(whole, top);
  return whole;
};
