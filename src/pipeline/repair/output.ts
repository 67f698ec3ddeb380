// Writes a design's files, patched, into a folder.

import { basename, join, resolve } from "node:path";
import { isBinaryAiger, toBinary } from "../../repair/languages/aiger-binary.ts";
import { InputError } from "../../model/errors.ts";
import type { Source } from "../../model/source.ts";
import { encode, encodingOf } from "../../model/text.ts";
import type { Context } from "../job.ts";

export type Output = (texts: ReadonlyMap<string, Source>) => string[];

const bytesLike = (original: Uint8Array, patched: Source): Uint8Array =>
  isBinaryAiger(original) ? toBinary(patched) : encode(patched.text, encodingOf(original));

/** Claims a file in the folder for each path, and gives the function that writes them. Encodings stay as they are. */
export const createOutput = (folder: string, paths: readonly string[], context: Context): Output => {
  const files = new Map<string, string>();
  for (const path of paths) {
    const earlier = files.get(basename(path)) ?? path;
    if (resolve(earlier) !== resolve(path))
      throw new InputError(`--out cannot hold both it and ${earlier}, which has the same base name`, path);
    files.set(basename(path), path);
  }
  const drafts = Array.from(files, ([name, path]) => ({ path, draft: context.create(join(folder, name)) }));
  return (texts) =>
    drafts.map(({ path, draft }) => {
      const [bytes, patched] = [context.readBytes(path), texts.get(resolve(path))];
      draft.write(patched ? bytesLike(bytes, patched) : bytes);
      return join(folder, basename(path));
    });
};
