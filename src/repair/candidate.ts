// A patch that some search proposes. Nothing is believed of it until it has been read again and checked.

import type { Edit } from "../model/patch.ts";

export interface Candidate {
  /** What it changes, in a few words, such as "replace `+` by `-`". */
  readonly title: string;
  readonly edits: readonly Edit[];
  /** How much a reader must take in: about one for each operator, signal or constant that changes. */
  readonly cost: number;
  /** The bits of state that it adds to the design. */
  readonly addedState?: number;
}
