// A view is a function from a job and a place in it to a page: the lines that fit on the screen, and the keys that work.

import type { JobState } from "../pipeline/project/board.ts";
import type { Exhibits } from "../pipeline/project/exhibits.ts";
import type { Workbench } from "../pipeline/project/workbench.ts";
import { type Binding, movement } from "./keys.ts";
import type { Place, Store } from "./state.ts";
import { clamp, type Line, textOf } from "./text.ts";

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** The job in sight. */
export interface Subject extends JobState {
  readonly exhibits: Exhibits;
}

export interface Scene extends Size {
  readonly subject: Subject;
  readonly place: Place;
  readonly store: Store;
  readonly workbench: Workbench;
  go(change: Place): void;
}

/** The rows of a page, seen or not. */
export interface Rows {
  readonly count: number;
  /** The row from which a search goes on. */
  readonly current: number;
  /** Those on the screen, for the scroll bar. */
  readonly top: number;
  readonly shown: number;
  textAt(row: number): string;
}

export interface Page {
  readonly lines: readonly Line[];
  readonly keys: readonly Binding[];
  readonly rows?: Rows;
  /** A few words for the pane's lower edge. */
  readonly status?: string;
}

export interface View {
  readonly title: string;
  /** Why it has nothing to show, when `has` says so. */
  readonly lack: string;
  has(subject: Subject): boolean;
  page(scene: Scene): Page;
}

/** The first of `shown` rows that have `row` in their middle, as far as the ends allow. */
export const topAround = (row: number, count: number, shown: number): number =>
  clamp(row - Math.floor(shown / 2), 0, count - shown);

export const range = (from: number, to: number): number[] =>
  Array.from({ length: Math.max(to - from, 0) }, (_, i) => from + i);

/** Rows that scroll, of which only those on the screen are drawn. */
export const scrolling = (
  { place, height, go }: Pick<Scene, "place" | "height" | "go">,
  count: number,
  lineAt: (row: number) => Line,
  textAt = (row: number): string => textOf(lineAt(row)),
): Page => {
  const [current, last] = [place.row ?? 0, Math.max(count - height, 0)];
  const top = clamp(current, 0, last);
  return {
    lines: range(top, Math.min(top + height, count)).map(lineAt),
    keys: movement(top, last, height - 1, "scroll", (row) => go({ row })),
    rows: { count, current, top, shown: height, textAt },
  };
};

/** Lines that scroll under some that stay. */
export const document = (scene: Scene, lines: readonly Line[], heading: readonly Line[] = []): Page => {
  const page = scrolling({ ...scene, height: scene.height - heading.length }, lines.length, (row) => lines[row]);
  return { ...page, lines: [...heading, ...page.lines] };
};
