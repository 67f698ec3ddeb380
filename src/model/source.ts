// Source texts and places in them.

/** The decoded text of a user's file. */
export interface Source {
  readonly path: string;
  readonly text: string;
}

/** A stretch of a source, by offsets. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

/** A place as people name it. Lines and columns count from 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

const lineStarts = new WeakMap<Source, number[]>();

const startsOf = (source: Source): number[] => {
  let starts = lineStarts.get(source);
  if (!starts) {
    starts = [0];
    for (let at = source.text.indexOf("\n"); at >= 0; at = source.text.indexOf("\n", at + 1)) starts.push(at + 1);
    lineStarts.set(source, starts);
  }
  return starts;
};

/** Where a span starts. */
export const placeOf = ({ source, start }: Span): Place => {
  const starts = startsOf(source);
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= start) low = middle;
    else high = middle - 1;
  }
  return { file: source.path, line: low + 1, column: start - starts[low] + 1 };
};

/** A whole line, without its line end. */
export const lineSpan = (source: Source, line: number): Span => {
  const starts = startsOf(source);
  const start = starts[Math.min(line, starts.length) - 1];
  const end = line < starts.length ? starts[line] - 1 : source.text.length;
  return { source, start, end: end > start && source.text[end - 1] === "\r" ? end - 1 : end };
};

/** Every line of a source. */
export const lineSpans = (source: Source): Span[] => startsOf(source).map((_, i) => lineSpan(source, i + 1));

export const textOf = ({ source, start, end }: Span): string => source.text.slice(start, end);

/** From the start of one span to the end of another. */
export const spanning = (first: Span, last: Span): Span => ({
  source: first.source,
  start: first.start,
  end: first.source === last.source ? Math.max(first.end, last.end) : first.end,
});

/** The matches of a global pattern within a span. */
export const wordsIn = (span: Span, pattern = /\S+/g): Span[] =>
  Array.from(textOf(span).matchAll(pattern), ({ index, 0: word }) => ({
    source: span.source,
    start: span.start + index,
    end: span.start + index + word.length,
  }));
