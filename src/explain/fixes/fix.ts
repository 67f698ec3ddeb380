// A change to a specification, as a report gives it.

import { InputError, LimitReached } from "../../model/errors.ts";
import { type Edit, edited, patchOf } from "../../model/patch.ts";
import type { Spec } from "../../model/spec.ts";
import { type Excerpt, excerptOf, oneLine } from "../citation.ts";
import { contains, type Reread } from "../traces/operators.ts";

export interface Change extends Excerpt {
  /** What takes the place of `text`. */
  readonly replacement: string;
}

export interface Fix {
  /** It adds assumptions, edits rules, or removes guarantees. */
  readonly kind: "assume" | "edit" | "remove";
  /** The rules that it adds or removes, or the edited rules as they become, in the specification's own language. */
  readonly text: string;
  /** Added assumptions in PSL, where that is not the specification's language. */
  readonly psl?: string;
  readonly changes: readonly Change[];
  /** A unified diff. */
  readonly patch: string;
}

/** A specification with the means to change it. */
export interface Editable {
  readonly spec: Spec;
  readonly reread: Reread;
  /** The file's name in patches. By default its path. */
  readonly patchPath?: string;
}

export const fixOf = ({ patchPath }: Editable, kind: Fix["kind"], text: string, edits: readonly Edit[]): Fix => ({
  kind,
  text,
  changes: edits.map((edit) => ({ ...excerptOf(edit.span), replacement: oneLine(edit.text).trim() })),
  patch: patchOf(edits, ({ path }) => patchPath ?? path),
});

/** The fix that edits some rules. An edit inside a named declaration stands for itself. */
export const editingFix = (editable: Editable, edits: readonly Edit[]): Fix => {
  const around = edits.map(({ span }) => editable.spec.rules.find((rule) => contains(rule.span, span))?.span ?? span);
  const texts = [...new Set(around)].map((span) => {
    const inside = edits.filter((edit) => contains(span, edit.span));
    const { text } = edited(span.source, inside);
    return oneLine(text.slice(span.start, span.end + text.length - span.source.text.length));
  });
  return fixOf(editable, "edit", texts.join("\n"), edits);
};

/** Judges the specification that some edits give. If it is ill-formed or too large, the answer is `undefined`. */
export const afterEdits = async <A>(
  { spec, reread }: Editable,
  edits: readonly Edit[],
  judge: (spec: Spec) => A,
): Promise<A | undefined> => {
  try {
    return judge(await reread(edited(spec.span.source, edits).text));
  } catch (error) {
    if (error instanceof InputError || error instanceof LimitReached) return undefined;
    throw error;
  }
};
