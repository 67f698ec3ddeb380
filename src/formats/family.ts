// Reads a family of sets: one set a line, or JSON.

import { InputError } from "../model/errors.ts";
import { Scanner, tokensIn } from "../model/scanner.ts";
import { lineSpans, type Source, type Span, textOf, wordsIn } from "../model/source.ts";

/** A whole number is taken by its value, so `7`, `07` and `"7"` are one element. Anything else is a name. */
export type Member = string | number;

const memberOf = (text: string): Member => (/^-?\d+$/.test(text) && Number.isSafeInteger(+text) ? +text + 0 : text);

const nameIn = (word: Span): string => {
  const text = textOf(word);
  if (/\p{Cc}/u.test(text)) throw new InputError("expected an element, but found a control character", word);
  if (text === '"') throw new InputError("this quotation mark is not closed", word);
  if (text === "{" || text === "}")
    throw new InputError("a line holds one set, with or without braces around it", word);
  return text.startsWith('"') ? text.slice(1, -1) : text;
};

/** The set on a line, if there is one. Only braces can show an empty set. */
const setOn = (line: Span): Member[][] => {
  const words = wordsIn(line, /#.*|"[^"]*"|["{}]|[^\s,;"{}]+/g).filter((word) => !textOf(word).startsWith("#"));
  const braced = words.length > 1 && textOf(words[0]) === "{" && textOf(words.at(-1)!) === "}";
  const names = (braced ? words.slice(1, -1) : words).map(nameIn).filter((name) => name !== "");
  return braced || names.length > 0 ? [names.map(memberOf)] : [];
};

const JSON_TOKEN = /"(?:[^"\\\n]|\\.)*"|[[\]{}:,"]|[^\s[\]{}:,"]+/g;

class JsonReader extends Scanner {
  /** A list of sets, or an object that has one under `sets`. */
  family(): Member[][] {
    const sets = this.sees("{") ? this.wrapped() : this.sets();
    this.expectEnd();
    return sets;
  }

  private wrapped(): Member[][] {
    const start = this.here;
    const fields = this.list("{", "}", () => {
      const { text } = this.match(/^".*"$/, "a key in quotation marks");
      this.expect(":");
      return text === '"sets"' ? [this.sets()] : this.skip();
    }).flat();
    if (fields.length !== 1) throw new InputError('expected an object with one key `"sets"`', start);
    return fields[0];
  }

  /** Passes over a value, such as the other fields of one of our own reports. */
  private skip(): [] {
    if (this.sees("[")) this.list("[", "]", () => this.skip());
    else if (this.sees("{")) this.list("{", "}", () => [this.take(), this.expect(":"), this.skip()]);
    else this.match(/^[^[\]{}:,]/, "a value");
    return [];
  }

  private sets(): Member[][] {
    return this.list("[", "]", () => this.list("[", "]", () => this.member()));
  }

  private member(): Member {
    const { text, span } = this.match(/^(".*"|-?\d[\d.eE+-]*)$/, "a string or a number");
    try {
      return memberOf(/^-?\d+$/.test(text) ? text : `${JSON.parse(text)}`);
    } catch {
      throw new InputError("this is no valid string or number", span);
    }
  }

  private list<A>(open: string, close: string, item: () => A): A[] {
    const items: A[] = [];
    this.expect(open);
    if (this.accept(close)) return items;
    do items.push(this.nested(item));
    while (this.expect(",", close).text === ",");
    return items;
  }
}

export const readFamily = (source: Source): Member[][] => {
  const whole = { source, start: 0, end: source.text.length };
  const isJson = /\.json$/i.test(source.path) || /^\s*(\[|\{\s*"[^"]*"\s*:)/.test(source.text);
  return isJson ? new JsonReader(tokensIn(whole, JSON_TOKEN), whole).family() : lineSpans(source).flatMap(setOn);
};
