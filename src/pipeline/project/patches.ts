// Applies a unified diff to the files of a project, and takes it back. Encodings and line ends stay as they are.

import { readFileSync, realpathSync } from "node:fs";
import { basename, resolve } from "node:path";
import { applyPatch, parsePatch, type StructuredPatch } from "diff";
import { InputError } from "../../model/errors.ts";
import { decode, encode, encodingOf } from "../../model/text.ts";
import { atPath } from "../files.ts";
import { writeWhole } from "./stored.ts";

export interface Edit {
  readonly path: string;
  readonly before: Uint8Array;
  readonly after: Uint8Array;
}

export const pathIn = ({ oldFileName = "" }: StructuredPatch): string => oldFileName.replace(/^a\//, "");

export const filesIn = (diff: string): string[] => parsePatch(diff).map(pathIn);

const bytesOf = (path: string): Buffer => atPath("read", path, () => readFileSync(path));

/** A diff names a file outside the project's folder by its base name alone. */
const inputFor = (name: string, home: string, inputs: readonly string[]): string => {
  const namesakes = inputs.filter((file) => basename(file) === name);
  const input =
    inputs.find((file) => resolve(home, file) === resolve(home, name)) ?? (namesakes.length === 1 && namesakes[0]);
  if (!input) throw new InputError("the patch names it, but the job has not read it", name);
  return input;
};

/** What a diff would do. It may touch only the files that its job has read. */
export const editsOf = (diff: string, home: string, inputs: readonly string[]): Edit[] =>
  parsePatch(diff).map((patch) => {
    const path = resolve(home, inputFor(pathIn(patch), home, inputs));
    const before = bytesOf(path);
    const patched = applyPatch(decode(before), patch);
    if (patched === false) throw new InputError("the patch does not fit it", pathIn(patch));
    return { path, before, after: encode(patched, encodingOf(before)) };
  });

export const reversed = (edits: readonly Edit[]): Edit[] =>
  edits.map(({ path, before, after }) => ({ path, before: after, after: before }));

/** Writes no file unless all are as the edits expect them. */
export const carryOut = (edits: readonly Edit[]): void => {
  const changed = edits.find(({ path, before }) => !bytesOf(path).equals(before));
  if (changed) throw new InputError("it has been edited since, so it is left as it is", changed.path);
  for (const { path, after } of edits) writeWhole(realpathSync(path), after);
};
