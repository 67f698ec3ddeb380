// From a file's bytes to its text and back, whichever editor saved it.

import { isUtf8 } from "node:buffer";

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
