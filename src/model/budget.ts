// The count of the nodes that a specification expands to, which stops a small file from describing a vast one.

import { InputError } from "./errors.ts";
import { LIMITS } from "./limits.ts";
import type { Span } from "./source.ts";

export class Budget {
  private left: number = LIMITS.expansion;

  spend(nodes: number, span: Span): void {
    if ((this.left -= nodes) < 0)
      throw new InputError(`the specification expands to more than ${LIMITS.expansion} nodes`, span);
  }
}
