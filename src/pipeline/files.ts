// A job's files. Inputs are never overwritten, and outputs are written under a temporary name.

import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { didYouMean, InputError } from "../model/errors.ts";
import { LIMITS } from "../model/limits.ts";
import { decode } from "../model/text.ts";
import type { Context, Draft, Message } from "./job.ts";

const CHUNK_BYTES = 2 ** 16;

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of its path is no folder",
  EEXIST: "a part of its path is no folder",
  EACCES: "permission is denied",
  ENOSPC: "the disk is full",
};

const siblingsOf = (path: string): string[] => (fs.existsSync(dirname(path)) ? fs.readdirSync(dirname(path)) : []);

/** Turns the operating system's complaint into one about the user's path. */
export const atPath = <A>(verb: "read" | "write", path: string, action: () => A): A => {
  try {
    return action();
  } catch (error) {
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    if (code === undefined || syscall === undefined) throw error;
    const hint = verb === "read" && code === "ENOENT" ? didYouMean(basename(path), siblingsOf(path)) : "";
    throw new InputError(`cannot ${verb} it: ${REASONS[code] ?? message}${hint}`, path);
  }
};

/** Writes all of `data`, waiting while a pipe is full. */
export const writeAll = (descriptor: number, data: string | Uint8Array): void => {
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  for (let at = 0; at < bytes.length;)
    try {
      at += fs.writeSync(descriptor, bytes, at);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
};

/** The same for all names of one file. */
const identityOf = (path: string): string => {
  const stats = fs.existsSync(path) && fs.statSync(path, { bigint: true });
  return stats ? `${stats.dev}:${stats.ino}` : resolve(path);
};

export const filesOf = (say: (message: Message) => void): Pick<Context, "read" | "readBytes" | "stream" | "create"> => {
  const roles = new Map<string, "input" | "output">();
  const claim = (path: string, role: "input" | "output"): void => {
    const earlier = roles.get(identityOf(path));
    if (earlier && earlier !== role) throw new InputError("it is an input, so it will not be overwritten", path);
    if (earlier === "output") throw new InputError("two outputs would be written to it", path);
    roles.set(identityOf(path), role);
    if (role === "input" && !earlier) say({ type: "input", path });
  };

  const readBytes = (path: string): Uint8Array =>
    atPath("read", path, () => {
      claim(path, "input");
      if (fs.statSync(path).size > LIMITS.fileBytes)
        throw new InputError(`it is larger than ${LIMITS.fileBytes / 2 ** 20} MB`, path);
      return fs.readFileSync(path);
    });

  function* stream(path: string): Iterable<Uint8Array> {
    claim(path, "input");
    const [descriptor, buffer] = [atPath("read", path, () => fs.openSync(path, "r")), Buffer.alloc(CHUNK_BYTES)];
    try {
      for (let count; (count = atPath("read", path, () => fs.readSync(descriptor, buffer))) > 0;)
        yield buffer.subarray(0, count);
    } finally {
      fs.closeSync(descriptor);
    }
  }

  const create = (path: string): Draft =>
    atPath("write", path, () => {
      claim(path, "output");
      const existing = fs.statSync(path, { throwIfNoEntry: false });
      if (existing && !existing.isFile())
        throw new InputError(`cannot write it: it is ${existing.isDirectory() ? "a folder" : "no plain file"}`, path);
      fs.mkdirSync(dirname(path), { recursive: true });
      const target = existing ? fs.realpathSync(path) : path;
      const temporary = join(dirname(target), `.propsmith-${randomUUID()}.tmp`);
      let descriptor: number | undefined;
      const open = (): number => {
        say({ type: "draft", path: target, temporary });
        return fs.openSync(temporary, "wx", existing?.mode);
      };
      fs.accessSync(dirname(target), fs.constants.W_OK);
      return { write: (data) => atPath("write", path, () => writeAll((descriptor ??= open()), data)) };
    });

  return { read: (path) => ({ path, text: decode(readBytes(path)) }), readBytes, stream, create };
};
