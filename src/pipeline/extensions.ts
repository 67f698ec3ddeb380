// The extension of a file picks its format.

import { extname } from "node:path";
import { didYouMean, InputError } from "../model/errors.ts";

/** The entry of a table for a path's extension. `what` names the role of the file, such as "a specification". */
export const byExtension = <A>(table: Readonly<Record<string, A>>, path: string, what: string): A => {
  const [extension, known] = [extname(path).toLowerCase(), Object.keys(table)];
  if (known.includes(extension)) return table[extension];
  throw new InputError(
    `${what} must end in ${known.slice(0, -1).join(", ")}${known.length > 1 ? " or " : ""}${known.at(-1)}${didYouMean(extension, known)}`,
    path,
  );
};
