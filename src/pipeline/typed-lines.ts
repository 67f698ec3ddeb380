// Lines that the user types while a job runs. They are awaited, not read with a blocking call, because a worker that is
// inside such a call cannot be stopped by a time limit or by Ctrl-C.

import { createReadStream, fstatSync } from "node:fs";
import { Socket } from "node:net";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { isatty, ReadStream } from "node:tty";
import { writeAll } from "./files.ts";

/** A worker's own `process.stdin` is not the user's. */
const standardInput = (): Readable => {
  if (isatty(0)) return new ReadStream(0);
  const stats = fstatSync(0);
  if (stats.isFIFO() || stats.isSocket()) return new Socket({ fd: 0, readable: true, writable: false });
  return createReadStream("", { fd: 0, autoClose: false });
};

export class TypedLines {
  /** Whether a person is there, who can be asked again. */
  readonly isTerminal = isatty(0);
  /** How many lines have been read. */
  count = 0;
  private readonly lines = createInterface({ input: standardInput(), crlfDelay: Infinity })[Symbol.asyncIterator]();

  /** Asks on standard error. At the end of the input there is no answer. */
  async ask(question: string): Promise<string | undefined> {
    writeAll(2, question);
    const { value } = (await this.lines.next()) as IteratorResult<string, undefined>;
    if (value === undefined || !this.isTerminal) writeAll(2, `${value ?? ""}\n`);
    this.count++;
    return value;
  }
}
