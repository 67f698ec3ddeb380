// The flags that several commands share.

import * as Flag from "effect/cli/Flag";
import * as Option from "effect/Option";
import { DEFAULT_MEGABYTES } from "../pipeline/job.ts";

/** A flag that is `undefined` when it is left out. */
export const optional = <A>(flag: Flag.Flag<A>, metavar: string, description: string): Flag.Flag<A | undefined> =>
  flag.pipe(
    Flag.withMetavar(metavar),
    Flag.withDescription(description),
    Flag.optional,
    Flag.map(Option.getOrUndefined),
  );

/** A flag that may be given any number of times. */
export const repeated = <A>(flag: Flag.Flag<A>, metavar: string, description: string): Flag.Flag<readonly A[]> =>
  flag.pipe(Flag.withMetavar(metavar), Flag.withDescription(description), Flag.atLeast(0));

/** A flag without a value. */
export const toggle = (name: string, description: string): Flag.Flag<boolean> =>
  Flag.Boolean(name).pipe(Flag.withDescription(description), Flag.withDefault(false));

/** A whole number that is at least `least`. */
export const count = (name: string, least = 1): Flag.Flag<number> =>
  Flag.Int(name).pipe(
    Flag.filter(
      (value) => value >= least,
      () => `a whole number of at least ${least}`,
    ),
  );

export const output = (description: string): Flag.Flag<string | undefined> =>
  optional(Flag.String("output").pipe(Flag.withAlias("o")), "FILE", description);

/** Every command takes these. */
export const common = {
  json: toggle("json", "Print one JSON object, and nothing else, on standard output"),
  timeout: optional(
    Flag.Finite("timeout").pipe(
      Flag.filter(
        (seconds) => seconds > 0,
        () => "a positive number of seconds",
      ),
    ),
    "SECONDS",
    "Answer `unknown` after this time",
  ),
  memory: optional(
    count("memory", 16),
    "MB",
    `Answer \`unknown\` if the solvers need more memory (default ${DEFAULT_MEGABYTES})`,
  ),
};

const SETTING = /^([^=\s]+)=(-?\d+|0x[\da-f]+|0b[01]+)$/i;

/** Every command that reads a specification takes these. */
export const specFlags = {
  parameters: repeated(
    Flag.String("parameter").pipe(
      Flag.withAlias("p"),
      Flag.filter(
        (text) => SETTING.test(text),
        () => "NAME=VALUE with a whole number, such as N=4",
      ),
    ),
    "NAME=VALUE",
    "Set a parameter of the specification",
  ).pipe(
    Flag.map((settings) =>
      Object.fromEntries(settings.map((text) => text.split("=")).map(([name, value]) => [name, BigInt(value)])),
    ),
  ),
  vunit: optional(Flag.String("vunit"), "NAME", "Take only this verification unit"),
};
