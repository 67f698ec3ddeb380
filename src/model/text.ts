// From a file's bytes to its text and back, whichever editor saved it.

import { isUtf8 } from "node:buffer";
import { InputError } from "./errors.ts";
import { LIMITS } from "./limits.ts";

export interface TextEncoding {
  readonly name: "utf-8" | "utf-16le" | "utf-16be" | "latin1";
  /** The bytes that its byte-order mark takes, or 0. */
  readonly mark: number;
}

const MARKS = { "utf-8": [0xef, 0xbb, 0xbf], "utf-16le": [0xff, 0xfe], "utf-16be": [0xfe, 0xff] } as const;

export const encodingOf = (bytes: Uint8Array): TextEncoding => {
  for (const [name, mark] of Object.entries(MARKS))
    if (mark.every((byte, i) => bytes[i] === byte)) return { name: name as keyof typeof MARKS, mark: mark.length };
  // Without a mark, UTF-16 shows in the zero halves of the first characters, which are ASCII in all our formats.
  const zeros = Array.from(bytes.subarray(0, 4), (byte) => Number(byte === 0)).join("");
  if (zeros === "0101" || zeros === "1010") return { name: zeros === "0101" ? "utf-16le" : "utf-16be", mark: 0 };
  return { name: isUtf8(bytes) ? "utf-8" : "latin1", mark: 0 };
};

/** The text of a file, without its byte-order mark. Line ends stay as they are, but for the lone CR of old Macs. */
export const decode = (bytes: Uint8Array, { name, mark }: TextEncoding = encodingOf(bytes)): string => {
  const body = Buffer.from(bytes.buffer, bytes.byteOffset + mark, bytes.length - mark);
  const text = name === "latin1" ? body.toString(name) : new TextDecoder(name).decode(body);
  return text.includes("\n") ? text : text.replaceAll("\r", "\n");
};

/** The bytes of a text, in the encoding that a file came in. */
export const encode = (text: string, { name, mark }: TextEncoding): Uint8Array => {
  const bytes = Buffer.from(mark > 0 ? `\uFEFF${text}` : text, name === "utf-16be" ? "utf-16le" : name);
  return name === "utf-16be" ? bytes.swap16() : bytes;
};

/** The text of a file of any size, in pieces that end where a line does. */
function* blocksOf(chunks: Iterable<Uint8Array>, path: string): Iterable<string> {
  let [wide, rest, first]: [TextDecoder | undefined, Buffer, boolean] = [undefined, Buffer.alloc(0), true];
  const narrow = (bytes: Buffer): string => bytes.toString(isUtf8(bytes) ? "utf-8" : "latin1");
  for (const chunk of chunks) {
    const { name, mark } = first ? encodingOf(chunk) : { name: "", mark: 0 };
    if (name.startsWith("utf-16")) wide = new TextDecoder(name);
    first = false;
    const fresh = wide ? Buffer.from(wide.decode(chunk, { stream: true })) : chunk.subarray(mark);
    const bytes = Buffer.concat([rest, fresh]);
    // A CR at the very end may yet be followed by its LF.
    const end = Math.max(bytes.lastIndexOf("\n"), bytes.subarray(0, -1).lastIndexOf("\r")) + 1;
    if (end > 0) yield narrow(bytes.subarray(0, end));
    rest = bytes.subarray(end);
    if (rest.length > LIMITS.lineBytes) throw new InputError(`a line is longer than ${LIMITS.lineBytes} bytes`, path);
  }
  if (rest.length > 0) yield `${narrow(rest).replace(/\r$/, "")}\n`;
}

/** The lines of a file of any size, without their ends. */
export function* linesOf(chunks: Iterable<Uint8Array>, path: string): Iterable<string> {
  for (const block of blocksOf(chunks, path)) yield* block.split(block.includes("\r") ? /\r\n?|\n/ : "\n").slice(0, -1);
}
