// All that the dashboard remembers. It lives outside React, so each key of a quick burst sees what the last one did.

import type { Game, Move, Position } from "../pipeline/project/game.ts";
import type { Result } from "../pipeline/project/result.ts";

/** Where the user is within a view. What is absent, the view chooses. */
export interface Place {
  readonly row?: number;
  /** Which of several rules, waves or patches. */
  readonly item?: number;
  /** A cycle, or a bit. */
  readonly column?: number;
  /** The columns that a cycle takes. */
  readonly zoom?: number;
  /** The first row of a listing that goes with the chosen row. */
  readonly top?: number;
}

/** A line that the user is typing. */
export interface Prompt {
  readonly label: string;
  readonly text: string;
  onChange?(text: string): void;
  onAccept?(text: string): void;
}

export interface Question {
  readonly title: string;
  readonly lines: readonly string[];
  onYes(): void;
}

export interface Notice {
  readonly text: string;
  readonly bad?: boolean;
}

export interface Match {
  /** Of the job that is played. A new result ends the match. */
  readonly result: Result;
  readonly game: Game;
  readonly moves: readonly Move[];
  /** The values that the user has set for the coming cycle. */
  readonly draft: Move;
  /** Absent until the game has been solved. */
  readonly position?: Position;
}

export interface State {
  /** The name of the chosen job. */
  readonly job?: string;
  readonly view: number;
  readonly focus: "jobs" | "view";
  /** Whether the view takes the whole width while it has the focus. */
  readonly zoomed: boolean;
  /** By view, for the chosen job. */
  readonly places: Readonly<Record<number, Place>>;
  /** Text that the listed jobs must contain. */
  readonly filter: string;
  readonly troubledOnly: boolean;
  /** Text that was searched for in a view. */
  readonly query: string;
  /** The first row of the `?` page, while it is open. */
  readonly help?: number;
  readonly prompt?: Prompt;
  readonly question?: Question;
  readonly notice?: Notice;
  readonly match?: Match;
}

export class Store {
  private current: State = {
    view: 0,
    focus: "jobs",
    zoomed: false,
    places: {},
    filter: "",
    troubledOnly: false,
    query: "",
  };
  private readonly listeners = new Set<() => void>();

  readonly get = (): State => this.current;

  readonly set = (change: Partial<State>): void => {
    this.current = { ...this.current, ...change };
    for (const listener of this.listeners) listener();
  };

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  /** Says how some work ended: in `success`, or in what went wrong. */
  report(work: Promise<unknown>, success?: string): void {
    work.then(
      () => success && this.set({ notice: { text: success } }),
      (error: Error) => this.set({ notice: { text: error.message.split("\n")[0], bad: true } }),
    );
  }
}
