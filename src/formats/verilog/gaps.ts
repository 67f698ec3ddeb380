// Where a branch may lack an assignment. What is missing leaves no logic, so no diagnosis can name it.

import type { Span } from "../../model/source.ts";
import { type Case, childrenOf, type If, type Statement } from "./tree.ts";

/** The heads of the loops in an arm, but for those under a further branch. Their bounds are gone once they are unrolled. */
const loopsIn = (statement: Statement): Span[] => {
  if (statement.kind === "block") return statement.body.flatMap(loopsIn);
  return statement.kind === "loop" ? [statement.head, ...loopsIn(statement.body)] : [];
};

/** Where the values that have no arm of their own go: to the default, or else to `endcase`. */
const fallbackOf = ({ arms, span }: Case): Span => {
  const body = arms.find(({ labels }) => labels.length === 0)?.body;
  if (!body) return { ...span, start: span.end - "endcase".length };
  return body.kind === "block" ? { ...body.span, end: body.span.start + "begin".length } : body.span;
};

export const gapsOf = (branch: If | Case): Span[] => [
  ...childrenOf(branch).flatMap(loopsIn),
  ...(branch.kind === "case" ? [fallbackOf(branch)] : []),
];
