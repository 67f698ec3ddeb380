// A flag that takes names, separated by commas or given one by one.

import * as Flag from "effect/cli/Flag";
import { repeated } from "./flags.ts";

const namesIn = (list: string): string[] => list.split(",").flatMap((name) => name.trim() || []);

/** It is `undefined` when it is left out. */
export const nameList = (name: string, metavar: string, description: string): Flag.Flag<string[] | undefined> =>
  repeated(Flag.String(name), metavar, description).pipe(
    Flag.map((lists) => (lists.length === 0 ? undefined : lists.flatMap(namesIn))),
  );
