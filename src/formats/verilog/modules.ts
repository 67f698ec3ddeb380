// Parses modules and their items. It refuses nothing: judging the text is left to Yosys.

import type { Token } from "../../model/scanner.ts";
import type { Span } from "../../model/source.ts";
import { NAME } from "./expressions.ts";
import { StatementParser } from "./statements.ts";
import type { Always, Declaration, Instance, Item, Module, Statement } from "./tree.ts";

const words = (text: string): string[] => text.split(" ");
export const NET_TYPES = words("wire tri trireg wand wor uwire supply0 supply1 tri0 tri1");
const PARAMETERS = words("parameter localparam");
const DECLARES = [
  ...NET_TYPES,
  ...PARAMETERS,
  ...words("input output inout reg logic bit integer int byte genvar var typedef enum struct"),
];
/** Constructs that are passed whole, with the kind of item that each makes. */
const BRACKETED = new Map<string, "temporal" | "opaque">([
  ["property", "temporal"],
  ["sequence", "temporal"],
  ["clocking", "temporal"],
  ["specify", "opaque"],
]);

class ModuleParser extends StatementParser {
  private constants = new Map<string, Span>();

  modules(): Module[] {
    const modules: Module[] = [];
    while (!this.done) {
      const module = this.sees("module", "macromodule") ? this.attempt(() => this.module()) : undefined;
      if (module) modules.push(module);
      else this.take();
    }
    return modules;
  }

  private module(): Module {
    const [first, start] = [this.at, this.take().span];
    [this.constants, this.counters] = [new Map(), new Set()];
    const name = this.match(NAME, "a name");
    const items = this.attempt(() => this.headerItems()) ?? [];
    this.skipTo(";");
    this.take();
    const header = this.since(start);
    for (let more; !this.done && !this.sees("endmodule") && (more = this.attempt(() => this.items()));)
      for (const item of more) items.push(item);
    while (!this.done && this.take().text !== "endmodule");
    const { constants, counters } = this;
    const tokens = this.tokens.slice(first, this.at);
    return { name, header, items, tokens, constants, counters, span: this.since(start) };
  }

  private headerItems(): Item[] {
    const declarations = (): Declaration[] => {
      const found: Declaration[] = [];
      if (this.accept("(")) while (!this.accept(")")) found.push(this.declaration(")"));
      return found;
    };
    const parameters = this.accept("#") ? declarations() : [];
    for (const { names, span } of parameters) for (const { name } of names) this.constants.set(name.text, span);
    return [...parameters, ...declarations()];
  }

  private items(): Item[] {
    const start = this.here;
    if (this.skipGenerate()) return [];
    if (this.seesAssertion()) return [this.assertion()];
    if (this.text().match(/^always(?:_ff|_comb|_latch)?$/)) return [this.always()];
    if (this.accept("initial")) return [{ kind: "initial", body: this.statement(), span: this.since(start) }];
    if (this.sees("function", "task")) return [this.routine()];
    if (this.text(1) === "clocking") this.take();
    const bracketed = BRACKETED.get(this.text());
    if (bracketed) {
      this.skipTo(`end${this.text()}`);
      this.take();
      this.skipLabel();
      return [{ kind: bracketed, span: this.since(start) }];
    }
    const items = this.attempt(() => this.simpleItems());
    this.skipTo(";");
    this.take();
    if (items?.length === 1) return [{ ...items[0], span: this.since(start) }];
    return items ?? [{ kind: "opaque", span: this.since(start) }];
  }

  /** The items that end at a semicolon. */
  private simpleItems(): Item[] | undefined {
    if (this.sees(...DECLARES)) return [this.declaration(";")];
    if (!this.accept("assign")) return [this.instances()];
    this.skipDelay();
    const assignments: Item[] = [];
    do assignments.push(this.assignment(",", ";") ?? this.fail("an assignment"));
    while (this.accept(","));
    return assignments;
  }

  /** Passes a word or a head that only arranges other items. */
  private skipGenerate(): boolean {
    if (this.accept("begin", "end")) this.skipLabel();
    else if (this.accept("for")) this.loopHead();
    else if (this.accept("if", "case")) this.skipBrackets();
    else if (this.text(1) === ":" && !this.seesAssertion()) this.at += 2;
    else if (this.text().startsWith("`") && !NAME.test(this.text(2))) this.skipMacro();
    else return this.accept("generate", "endgenerate", "else", "endcase", ";") !== undefined;
    return true;
  }

  private skipMacro(): void {
    this.take();
    if (this.sees("(")) this.skipBrackets();
  }

  /** One declaration, up to `end` or, in a header, to the start of the next. */
  private declaration(end: string): Declaration {
    const keyword = this.peek() ?? this.fail("a declaration");
    const names: Declaration["names"][number][] = [];
    let [range, span]: [Span | undefined, Span] = [undefined, keyword.span];
    do {
      let name: Token | undefined;
      while (!this.sees("=", ",", end)) {
        if (this.sees("{")) this.members();
        else if (!this.sees("[", "(")) name = this.match(/^(?!endmodule$)/, "a name");
        else if (range === undefined && DECLARES.concat("signed").includes(name?.text ?? ""))
          range = this.skipBrackets();
        else this.skipBrackets();
      }
      const value = this.accept("=") && this.expressionBefore(",", end);
      names.push({ name: name ?? this.fail("a name"), value });
      span = this.since(keyword.span);
      if (PARAMETERS.includes(keyword.text)) this.constants.set(name!.text, this.since(name!.span));
    } while (this.accept(",") && !this.sees(...DECLARES));
    return { kind: "declaration", keyword, range, names, span };
  }

  /** The braces of an `enum` or a `struct`. */
  private members(): void {
    const first = this.at;
    this.skipBrackets();
    for (let at = first + 1; at < this.at - 1; at++) {
      const [before, { text, span }, after] = this.tokens.slice(at - 1, at + 2);
      if (/^[{,]$/.test(before.text) && /^[=,}]$/.test(after.text) && NAME.test(text)) this.constants.set(text, span);
    }
  }

  private always(): Always {
    const keyword = this.take();
    const sign = this.accept("@");
    const event = (): Always["events"][number] => ({
      edge: this.accept("posedge", "negedge"),
      signal: this.expressionBefore("or", ",", ")"),
    });
    const events: Always["events"][number][] = [];
    if (sign && this.text(1) === "*" && this.sees("(")) this.skipBrackets();
    else if (sign && this.accept("(")) {
      do events.push(event());
      while (this.expect("or", ",", ")").text !== ")");
    } else if (sign && !this.accept("*")) events.push({ signal: this.primary() });
    const sensitivity = sign && this.since(sign.span);
    return { kind: "always", keyword, sensitivity, events, body: this.statement(), span: this.since(keyword.span) };
  }

  private routine(): Item {
    const keyword = this.take();
    let name = "";
    while (!this.accept(";"))
      if (this.sees("(", "[")) this.skipBrackets();
      else name = this.take().text;
    const body: Statement[] = [];
    while (!this.accept(`end${keyword.text}`)) body.push(this.statement());
    this.skipLabel();
    return { kind: "function", name, body, span: this.since(keyword.span) };
  }

  private instances(): Item {
    const type = this.match(NAME, "a module");
    const settings = this.skipDelay();
    const instances: Instance[] = [];
    do instances.push(this.instance());
    while (this.accept(","));
    return { kind: "instances", type, settings, instances, span: this.since(type.span) };
  }

  private instance(): Instance {
    const start = this.here;
    const name = this.sees("(") ? undefined : this.match(NAME, "a name");
    const isArray = this.sees("[") && Boolean(this.skipBrackets());
    const open = this.expect("(").span;
    const connection = (): Instance["connections"] => {
      if (!this.accept(".")) return this.sees(",", ")") ? [] : [{ value: this.expressionBefore(",", ")") }];
      const port = this.take().text;
      return this.accept("(") ? this.list(")", () => ({ port, value: this.expressionBefore(")") })) : [];
    };
    return { name, isArray, open, connections: this.list(")", connection).flat(), span: this.since(start) };
  }
}

export const parseModules = (tokens: readonly Token[]): Module[] =>
  tokens.length === 0 ? [] : new ModuleParser(tokens, tokens[0].span).modules();
