// The flag of every command that applies a reset before cycle 0.

import * as Flag from "effect/cli/Flag";
import { optional } from "./flags.ts";

export const resetFlag = optional(
  Flag.String("reset"),
  "NAME[=0|1]|none",
  "The input that resets the design before cycle 0 (default: rst, reset, rst_n or reset_n, unless the spec mentions it)",
);
