// Reads YAML against a schema, keeping the place of every value for messages.

import * as Schema from "effect/Schema";
import { EVENT_ID, type Event, getScalarValue, load, parseEvents, YAMLException } from "js-yaml";
import { InputError } from "./errors.ts";
import type { Source, Span } from "./source.ts";

export type Path = readonly PropertyKey[];

export interface YamlDocument<A> {
  readonly value: A;
  /** The place of a value, or of the nearest thing around it that the file has. */
  spanOf(...path: Path): Span;
  /** The place of the key that a value stands under. */
  keyOf(...path: Path): Span;
}

interface Located {
  readonly span: Span;
  key?: Span;
  readonly children: Map<string, Located>;
}

const locate = (source: Source, events: readonly Event[]): Located => {
  let at = 1;
  const node = (): Located => {
    const event = events[at++];
    const children = new Map<string, Located>();
    const from = (start: number, end: number): Located => ({
      span: { source, start: Math.max(start, 0), end: Math.max(end, 0) },
      children,
    });
    if (event?.type === EVENT_ID.SCALAR) return from(event.valueStart, event.valueEnd);
    if (event?.type === EVENT_ID.ALIAS) return from(event.anchorStart, event.anchorEnd);
    if (event?.type !== EVENT_ID.MAPPING && event?.type !== EVENT_ID.SEQUENCE) return from(0, 0);
    while (events[at].type !== EVENT_ID.POP) {
      const first = events[at];
      const key = event.type === EVENT_ID.MAPPING ? node().span : undefined;
      const name = key && first.type === EVENT_ID.SCALAR ? getScalarValue(source.text, first) : `${children.size}`;
      const value = node();
      children.set(name, { ...value, key, span: key && value.span.end === 0 ? key : value.span });
    }
    at++;
    return from(event.start, event.start + 1);
  };
  return node();
};

const parse = (source: Source): { data: unknown; root: Located } => {
  try {
    return { data: load(source.text), root: locate(source, parseEvents(source.text, {})) };
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const start = error.mark?.position ?? 0;
    const hint = /\b(tag|alias|anchor)\b/.test(error.reason)
      ? "; if the text begins with !, & or *, put it in quotes"
      : "";
    throw new InputError(`${error.reason}${hint}`, { source, start, end: start + 1 });
  }
};

export const readYaml = <S extends Schema.ConstraintDecoder<unknown>>(
  source: Source,
  schema: S,
): YamlDocument<S["Type"]> => {
  const { data, root } = parse(source);
  const find = (path: Path): Located =>
    path.reduce((node, step) => node.children.get(String(step)) ?? { ...node, children: new Map() }, root);
  const validator = Schema.toStandardSchemaV1(schema, { parseOptions: { onExcessProperty: "error" } })["~standard"];
  const result = validator.validate(data);
  if (result instanceof Promise) throw new Error("a schema for a file must be synchronous");
  if (!result.issues)
    return {
      value: result.value,
      spanOf: (...path) => find(path).span,
      keyOf: (...path) => find(path).key ?? find(path).span,
    };

  const [{ message, path = [] }] = result.issues;
  const steps = path.map((step) => (typeof step === "object" ? step.key : step));
  const { span, key } = find(steps);
  const what = steps.length > 0 ? `\`${steps.join(".")}\`: ` : "";
  throw new InputError(
    `${what}${message.replace(/^[A-Z]/, (letter) => letter.toLowerCase())}`,
    /key|excess/i.test(message) ? (key ?? span) : span,
  );
};
