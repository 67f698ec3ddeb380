// Text for Graphviz.

/** A string in quotes, in which nothing but a line break has a meaning of its own. */
export const quoted = (text: string): string =>
  `"${text
    .replaceAll(/["\\]/g, "\\$&")
    .replaceAll("\n", "\\n")
    .replaceAll(/\p{Cc}/gu, " ")}"`;
