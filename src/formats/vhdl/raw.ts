// Parses the netlist that `ghdl --synth --out=raw` prints. Its Verilog would be easier to take, but GHDL 2 loses the
// `others` of a `case` and the sign of a division there.

import { InputError } from "../../model/errors.ts";

export interface RawNet {
  readonly width: number;
  /** As printed: `%12`, a signal's path or a port's name. */
  readonly label: string;
  /** Absent for an input of the module. */
  driver?: RawCell;
}

export interface RawCell {
  /** Such as `$add`, or a module's name after a backslash. Numbers and slices are `$number` and `$slice`. */
  readonly type: string;
  readonly parameters: readonly bigint[];
  readonly inputs: readonly RawNet[];
  readonly outputs: readonly RawNet[];
}

export interface RawModule {
  readonly name: string;
  readonly ports: { readonly direction: string; readonly name: string; readonly width: number }[];
  readonly cells: RawCell[];
  /** What drives each output port. */
  readonly outputs: Map<string, RawNet>;
}

const TOKEN = /\.\S+\{p\d+\}:|[^\s(),=[\]]+\{[nim]\w+\}|:=|\[\d+(?::\d+)?\]|[^\s(),=[\];]+|\S/g;
const NET = /^(.*?)(?::[$\\]\w+)?\{n(\d+)w(\d+)\}$/;

class RawParser {
  private readonly tokens: readonly string[];
  private at = 0;
  private readonly nets = new Map<string, RawNet>();
  private cells: RawCell[] = [];

  constructor(text: string) {
    this.tokens = text.match(TOKEN) ?? [];
  }

  modules(): RawModule[] {
    const modules: RawModule[] = [];
    while (this.at < this.tokens.length) {
      const module = modules.at(-1)!;
      if (this.accept("module")) {
        this.take();
        modules.push({ name: this.take().slice(1), ports: [], cells: (this.cells = []), outputs: new Map() });
      } else if (/^(?:input|output|inout)$/.test(this.next)) module.ports.push(this.port());
      else if (this.accept("parameter")) while (this.take() !== ";");
      else if (this.accept("(")) this.definition(this.list(() => this.net()));
      else if (NET.test(this.next)) this.value();
      else if (this.next.endsWith("}")) this.cell([]);
      else module.outputs.set(this.take().slice(1), this.expect(":=") && this.value());
    }
    return modules.slice(1);
  }

  private get next(): string {
    return this.tokens[this.at] ?? "";
  }

  private fail(): never {
    throw new InputError(`this version of GHDL writes a netlist that cannot be read, at \`${this.next}\``);
  }

  private take(): string {
    return this.tokens[this.at++] ?? this.fail();
  }

  private accept(token: string): boolean {
    return this.next === token && ++this.at > 0;
  }

  private expect(token: string): true {
    return this.accept(token) || this.fail();
  }

  private list<A>(item: () => A): A[] {
    const items: A[] = [];
    do items.push(item());
    while (this.accept(","));
    this.expect(")");
    return items;
  }

  private port(): RawModule["ports"][number] {
    const [direction, name] = [this.take(), this.take().slice(1)];
    const width = this.next.startsWith("[") ? parseInt(this.take().slice(1)) + 1 : 1;
    this.expect(";");
    return { direction, name, width };
  }

  private net(): RawNet {
    const [, label, id, width] = NET.exec(this.next) ?? this.fail();
    this.take();
    return this.nets.get(id) ?? this.nets.set(id, { label, width: Number(width) }).get(id)!;
  }

  private value(): RawNet {
    const net = this.net();
    if (this.next === ":=") this.definition([net]);
    return net;
  }

  private definition(outputs: RawNet[]): void {
    this.expect(":=");
    const number = /^\d+'u?([hb])([\da-f]+)$/i.exec(this.next);
    if (number) {
      this.take();
      this.add({
        type: "$number",
        parameters: [BigInt(`0${number[1] === "h" ? "x" : "b"}${number[2]}`)],
        inputs: [],
        outputs,
      });
    } else if (NET.test(this.next)) {
      const inputs = [this.value()];
      this.add({
        type: "$slice",
        parameters: [BigInt((/(\d+)\]$/.exec(this.take()) ?? this.fail())[1])],
        inputs,
        outputs,
      });
    } else this.cell(outputs);
  }

  private cell(outputs: RawNet[]): void {
    const type = this.take().replace(/\{.*/, "");
    const parameter = (): bigint => {
      if (this.tokens[this.at + 1] === "=") this.at += 2;
      return /^\d+$/.test(this.next) ? BigInt(this.take()) : this.fail();
    };
    const input = (): RawNet => {
      if (this.next.startsWith(".")) this.take();
      return this.accept("?") ? { label: "?", width: 0 } : this.value();
    };
    const parameters = this.accept("#") && this.expect("(") ? this.list(parameter) : [];
    // The next statement may open with a parenthesis too, but then it is a list of nets before a `:=`.
    const hasInputs = this.next === "(" && (type === "$concatn" || this.tokens[this.at + 1].startsWith("."));
    this.add({ type, parameters, inputs: hasInputs && this.expect("(") ? this.list(input) : [], outputs });
  }

  private add(cell: RawCell): void {
    this.cells.push(cell);
    for (const net of cell.outputs) net.driver = cell;
  }
}

/** The modules, the top first. */
export const parseRaw = (text: string): RawModule[] => new RawParser(text).modules();
