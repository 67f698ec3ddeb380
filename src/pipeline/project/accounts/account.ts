// What a command's report comes to, for lists and for the dashboard. A report that a limit cut short may lack any field.

import type { Exhibits } from "../exhibits.ts";

export interface Account {
  /** One line. */
  readonly summary: string;
  readonly details?: readonly string[];
  readonly exhibits?: Partial<Exhibits>;
}

export type Accountant<Report> = (report: Partial<Report>) => Account;

const NAMED = 4;

/** A few names, and how many more there are. */
export const someOf = (names: readonly string[]): string =>
  `${names.slice(0, NAMED).join(", ")}${names.length > NAMED ? ` and ${names.length - NAMED} more` : ""}`;
