// Copies of the user's files with edits that keep every line where it was, and the way back from their places.

import { lineSpan, type Source, type Span } from "../../model/source.ts";

interface Change {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

interface Copy {
  readonly original: Source;
  readonly rewritten: Source;
  /** After each change, an offset in the copy and the offset in the original that it stands for. */
  readonly anchors: readonly (readonly [copy: number, original: number])[];
}

const copyOf = (original: Source, path: string, changes: readonly Change[]): Copy => {
  const anchors: [number, number][] = [[0, 0]];
  let [text, at] = ["", 0];
  for (const change of changes.toSorted((a, b) => a.start - b.start)) {
    if (change.start < at) continue;
    const lineEnds = original.text.slice(change.start, change.end).replaceAll(/[^\n]/g, "");
    text += original.text.slice(at, change.start) + change.text + lineEnds;
    at = change.end;
    anchors.push([text.length, at]);
  }
  // The tools count columns in bytes or by tab stops, and know no letters beyond ASCII.
  const ascii = `${text}${original.text.slice(at)}\n`.replaceAll(/[^\n -~]/g, (odd) => (/\s/.test(odd) ? " " : "?"));
  return { original, rewritten: { path, text: ascii }, anchors };
};

const offsetIn = ({ rewritten, anchors, original }: Copy, line: number, column: number): number => {
  const offset = lineSpan(rewritten, line).start + column - 1;
  let [low, high] = [0, anchors.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (anchors[middle][0] <= offset) low = middle;
    else high = middle;
  }
  const shifted = anchors[low][1] + offset - anchors[low][0];
  return Math.min(shifted, anchors[high]?.[1] ?? Infinity, lineSpan(original, line).end);
};

export class Rewriting {
  private readonly changes = new Map<Source, Change[]>();
  private readonly names = new Map<Source, string>();
  private copies = new Map<string, Copy>();
  private readonly extension: string;

  constructor(extension: string) {
    this.extension = extension;
  }

  /** The name of a source's copy. The user's own names never reach a script. */
  nameOf(source: Source): string {
    if (!this.names.has(source)) this.names.set(source, `file${this.names.size}${this.extension}`);
    return this.names.get(source)!;
  }

  /** Changes at one place are made in the order in which they were asked for. */
  replace({ source, start, end }: Span, text: string): void {
    if (!this.changes.has(source)) this.changes.set(source, []);
    this.changes.get(source)!.push({ start, end, text });
  }

  before(span: Span, text: string): void {
    this.replace({ ...span, end: span.start }, text);
  }

  after(span: Span, text: string): void {
    this.replace({ ...span, start: span.end }, text);
  }

  /** The copies of all sources that have been named. */
  files(): Record<string, string> {
    this.copies = new Map(
      [...this.names].map(([source, name]) => [name, copyOf(source, name, this.changes.get(source) ?? [])]),
    );
    return Object.fromEntries([...this.copies].map(([name, { rewritten }]) => [name, rewritten.text]));
  }

  /** The span for the first place in a tool's text, such as `file0.v:3.5-3.9`, `file0.v:3:5` or `file0.v:3`. */
  spanAt(text = ""): Span | undefined {
    const [, name, ...numbers] = /(file\d+\.\w+):([1-9]\d*)(?:[.:](\d+)(?:-(\d+)\.(\d+))?)?/.exec(text) ?? [];
    const copy = this.copies.get(name);
    if (!copy) return undefined;
    const [line, column, lastLine, lastColumn] = numbers.map(Number);
    const whole = lineSpan(copy.original, line);
    const indent = Math.max(0, copy.original.text.slice(whole.start, whole.end).search(/\S/));
    if (!column) return { ...whole, start: whole.start + indent };
    const start = offsetIn(copy, line, column);
    return {
      source: copy.original,
      start,
      end: Math.max(start, offsetIn(copy, lastLine || line, lastColumn || column + 1)),
    };
  }
}
