// Files of the results folder: written whole or not at all, and checked when they are read.

import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import * as Option from "effect/Option";
import * as Schema from "effect/Schema";
import { atPath } from "../files.ts";

export const writeWhole = (path: string, data: string | Uint8Array): void =>
  atPath("write", path, () => {
    const temporary = join(dirname(path), `.propsmith-${randomUUID()}.tmp`);
    const mode = fs.statSync(path, { throwIfNoEntry: false })?.mode;
    try {
      fs.writeFileSync(temporary, data, { mode });
      fs.renameSync(temporary, path);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
  });

export const toJson = (value: object, indent?: number): string =>
  `${JSON.stringify(value, (_, part: unknown) => (typeof part === "bigint" ? `${part}` : part), indent)}\n`;

/** The contents of a JSON file, unless it is missing, damaged or of another version. */
export const readStored = <S extends Schema.ConstraintDecoder<unknown>>(
  path: string,
  schema: S,
): S["Type"] | undefined => {
  const json = Option.liftThrowable((): unknown => JSON.parse(fs.readFileSync(path, "utf8")))();
  return Option.getOrUndefined(Option.flatMap(json, Schema.decodeUnknownOption(schema)));
};

/** Changes whenever the file does, and costs no reading. */
export const stampOf = (path: string): string => {
  try {
    const { ino, size, mtimeMs, ctimeMs } = fs.statSync(path);
    return `${ino}:${size}:${mtimeMs}:${ctimeMs}`;
  } catch {
    return "missing";
  }
};
