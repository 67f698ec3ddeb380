// The edits that a VHDL expression allows: another operator, literal, state or signal, and one `not` more or fewer.
// They are found from the components, since GHDL says where each operator stands.

import { declarationsIn, tokenize, type Unit, unitsIn } from "../../../formats/vhdl/outline.ts";
import type { Design } from "../../../model/design.ts";
import type { Op } from "../../../model/netlist.ts";
import type { Token } from "../../../model/scanner.ts";
import { type Span, textOf } from "../../../model/source.ts";
import * as Word from "../../../model/word.ts";
import { isLogic, membersOf, readableIn } from "../../languages/vhdl-scope.ts";
import { type Change, changeAt, type Hole, type Logic } from "../change.ts";
import { COSTS } from "../costs.ts";
import { likest, unlikeness } from "../likeness.ts";
import { applying, blankOf, chosen, number, operand, operating, own, reading, valueOf, widthOf } from "../logic.ts";
import { Survey } from "../survey.ts";
import { keeping, replacing, wrapping } from "../wording.ts";
import { literalIn } from "./literals.ts";

/** An operator is mistaken for another of its row. */
const OPERATORS: readonly Readonly<Record<string, Op>>[] = [
  { "+": "add", "-": "sub" },
  { and: "and", or: "or", xor: "xor", nand: "nand", nor: "nor", xnor: "xnor" },
  { "=": "eq", "/=": "ne", "<": "lt", "<=": "le", ">": "gt", ">=": "ge" },
];
const MOST_SIGNALS = 24;

/** The component's own operator, with one operand computed otherwise. */
const withOperand =
  (index: number, logic: Logic): Logic =>
  (kit) => {
    const { op, operands, output } = kit.component;
    const words = operands.map((bus, i) => (i === index ? Word.resize(logic(kit), bus.length) : kit.read(bus)));
    return kit.gate(op, words, output.length);
  };

class Architecture {
  private readonly survey: Survey;
  private readonly units: readonly Unit[];
  private readonly unit: Unit;
  private readonly types: ReadonlyMap<string, readonly string[]>;

  constructor(survey: Survey, units: readonly Unit[], unit: Unit) {
    [this.survey, this.units, this.unit] = [survey, units, unit];
    const declarations = units.filter(({ name }) => name === unit.name).flatMap(declarationsIn);
    this.types = new Map(declarations.map(({ name, type }) => [name.text, type]));
  }

  changesAt(hole: Hole): Change[] {
    const [{ op, span }] = hole;
    const tokens = this.unit.tokens.filter((each) => span!.start <= each.span.start && each.span.end <= span!.end);
    if (tokens.length === 0) return [];
    return op === "buf" ? this.valueChanges(hole, span!, tokens) : this.operatorChanges(hole, tokens);
  }

  /** A literal in an operation, or all that is assigned. */
  private valueChanges(hole: Hole, span: Span, tokens: readonly Token[]): Change[] {
    const [text, width, value] = [textOf(span), widthOf(hole), valueOf(hole)];
    if (/^\(\s*others\s*=>\s*'[01]'\s*\)$/i.test(text)) {
      const bit = tokens.at(-2)!;
      const other = bit.text === "'0'" ? "'1'" : "'0'";
      return [changeAt(hole, COSTS.constant, applying("not", own), () => replacing(bit.span, other))];
    }
    if (tokens.length > 1) return [];
    if (value === undefined)
      return [
        ...this.signalChanges(hole, tokens[0], (logic) => logic),
        ...this.inversions(hole, tokens[0], applying("not", own)),
      ];
    const literal = literalIn(text);
    if (!literal) return this.namedChanges(hole, tokens[0]);
    const room = Math.min(width, literal.bits ?? width - Number(width >= 32));
    const write: Change["write"] = (other) => replacing(span, literal.spell(other));
    return [{ cost: COSTS.constant, drives: [[hole, chosen]], blank: blankOf(room, value), write }];
  }

  /** Another member of the same enumeration, or else another constant. */
  private namedChanges(hole: Hole, { text, span }: Token): Change[] {
    const enumerations = [...new Set([...this.types.values()].map(([type]) => type))].map((type) =>
      membersOf(this.units, type),
    );
    const members = [...enumerations, ["false", "true"]].find((all) => all.some((each) => each.toLowerCase() === text));
    const prefix = hole[0].path.map((step) => `${step}.`).join("");
    const constants = this.survey.design.constants.flatMap(({ name, value }) =>
      name.startsWith(prefix) && !name.includes(".", prefix.length) ? [{ text: name.slice(prefix.length), value }] : [],
    );
    const others = members?.map((member, i) => ({ text: member, value: BigInt(i) })) ?? constants;
    return likest(textOf(span), others, MOST_SIGNALS)
      .filter(({ value }) => value !== valueOf(hole) && value >= 0n && Word.widthOf(value) <= widthOf(hole))
      .map((other) => changeAt(hole, COSTS.namedConstant, number(other.value), () => replacing(span, other.text)));
  }

  /** Other signals of the same type. `within` puts a value in the signal's place in the hole. */
  private signalChanges(hole: Hole, { text, span }: Token, within: (logic: Logic) => Logic): Change[] {
    const [{ survey }, [{ path }]] = [this, hole];
    const alike = readableIn(this.units, this.unit, span).filter(({ type }) => `${type}` === `${this.types.get(text)}`);
    const terms = alike.flatMap(({ name }) => {
      const spellings = [textOf(name.span), name.text].map((each) => survey.termOf(each, path));
      const term = spellings.find(({ width }) => width > 0);
      return term && name.text !== text ? [{ ...term, text: textOf(name.span) }] : [];
    });
    return likest(textOf(span), terms, MOST_SIGNALS).map((term) =>
      changeAt(hole, COSTS.signal + 0.2 * unlikeness(textOf(span), term.text), within(reading(term)), () =>
        replacing(span, term.text),
      ),
    );
  }

  private inversions(hole: Hole, { text, span }: Token, logic: Logic): Change[] {
    const [type] = this.types.get(text) ?? [];
    if (!isLogic(type) && type !== "boolean") return [];
    return [changeAt(hole, COSTS.inversion + 0.1, logic, () => wrapping(span, "not ", ""))];
  }

  /** The tokens are an operator, with those of its operands that are single names or literals. */
  private operatorChanges(hole: Hole, tokens: readonly Token[]): Change[] {
    const [{ op, operands, span }] = hole;
    if (op === "not" && tokens[0].text === "not") {
      const next = this.unit.tokens[this.unit.tokens.indexOf(tokens[0]) + 1].span;
      const dropped = changeAt(hole, COSTS.inversion, operand(0), () => keeping({ ...span!, end: next.end }, next));
      return [dropped, ...(tokens[1] ? this.signalChanges(hole, tokens[1], (logic) => applying("not", logic)) : [])];
    }
    const at = tokens.findIndex(({ text }) => OPERATORS.some((row) => row[text] === op));
    if (at < 0 || operands.length !== 2) return [];
    const others = Object.entries(OPERATORS.find((row) => row[tokens[at].text] === op)!).filter(
      ([, each]) => each !== op,
    );
    return [
      ...others.map(([text, other]) =>
        changeAt(hole, COSTS.operator + 0.02 * text.length, operating(other), () => replacing(tokens[at].span, text)),
      ),
      ...[tokens[at - 1], tokens[at + 1]].flatMap((token, i) =>
        token
          ? [
              ...this.signalChanges(hole, token, (logic) => withOperand(i, logic)),
              ...(OPERATORS[1][tokens[at].text]
                ? this.inversions(hole, token, withOperand(i, applying("not", operand(i))))
                : []),
            ]
          : [],
      ),
    ];
  }
}

export const vhdlChanges = (design: Design): Change[] => {
  const survey = new Survey(design);
  const units = design.sources.flatMap((source) => unitsIn(tokenize(source).tokens));
  return units
    .filter(({ kind }) => kind === "architecture")
    .flatMap((unit) => {
      const architecture = new Architecture(survey, units, unit);
      return survey.holesIn(unit.span.source).flatMap((hole) => architecture.changesAt(hole));
    });
};
