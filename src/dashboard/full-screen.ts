// The terminal's second screen, on which frames are drawn by rewriting only the lines that differ.
// Left to itself, Ink clears the terminal and its scrollback for each frame that fills it, and draws nothing in CI.

import { Writable } from "node:stream";

const CSI = "\u001B[";
/** The second screen, no cursor, and no wrapping at the right edge. */
const ENTER = `${CSI}?1049h${CSI}?25l${CSI}?7l`;
const LEAVE = `${CSI}0m${CSI}?7h${CSI}?25h${CSI}?1049l`;
/** Terminals that know these show what lies between them all at once. */
const [BEGIN, END] = [`${CSI}?2026h`, `${CSI}?2026l`];

/** Takes each write as a whole frame, which is what Ink writes in its `debug` mode. */
export class FullScreen extends Writable {
  private readonly terminal: NodeJS.WriteStream;
  private frame = "";
  /** The lines on the screen, while it is ours. */
  private shown?: readonly string[];

  constructor(terminal: NodeJS.WriteStream) {
    super({ decodeStrings: false });
    this.terminal = terminal;
  }

  get columns(): number {
    return this.terminal.columns || 80;
  }

  get rows(): number {
    return this.terminal.rows || 24;
  }

  /** Takes the screen, or draws all of it anew. */
  readonly enter = (): void => {
    this.terminal.write(`${this.shown ? "" : ENTER}${CSI}2J`);
    this.shown = [];
    this.draw();
  };

  readonly leave = (): void => {
    if (this.shown) this.terminal.write(LEAVE);
    this.shown = undefined;
  };

  override _write(frame: string, _encoding: string, done: () => void): void {
    this.frame = frame || this.frame;
    this.draw();
    done();
  }

  private draw(): void {
    const { shown } = this;
    if (!shown) return;
    const lines = this.frame.split("\n");
    this.shown = Array.from({ length: this.rows }, (_, y) => lines[y] ?? "");
    const changes = this.shown.map((line, y) => (line === shown[y] ? "" : `${CSI}${y + 1}H${CSI}2K${line}`)).join("");
    if (changes !== "") this.terminal.write(`${BEGIN}${changes}${END}`);
  }
}
