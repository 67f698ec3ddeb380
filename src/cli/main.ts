#!/usr/bin/env node
// The entry of the command line: parses the arguments, and turns every way of ending into an exit code.

import * as NodeChildProcessSpawner from "@effect/platform-node-shared/NodeChildProcessSpawner";
import * as NodeFileSystem from "@effect/platform-node-shared/NodeFileSystem";
import * as NodePath from "@effect/platform-node-shared/NodePath";
import * as NodeStdio from "@effect/platform-node-shared/NodeStdio";
import * as NodeTerminal from "@effect/platform-node-shared/NodeTerminal";
import * as Cause from "effect/Cause";
import * as CliConfig from "effect/cli/CliConfig";
import * as CliError from "effect/cli/CliError";
import * as Command from "effect/cli/Command";
import * as GlobalFlag from "effect/cli/GlobalFlag";
import * as Console from "effect/Console";
import * as Effect from "effect/Effect";
import * as Exit from "effect/Exit";
import * as Layer from "effect/Layer";
import manifest from "#package/package.json" with { type: "json" };
import { type Diagnostic, InputError, render } from "../model/errors.ts";
import { commands } from "./commands.ts";
import { withFileNames } from "./completions.ts";
import { EXIT, printJson } from "./perform.ts";
import { styled, tell } from "./terminal.ts";

/** Users of HDL tools write `-DWIDTH=8` and `-Iinclude`, which the parser would take for many short flags. */
const detached = (arg: string): string[] => (/^-[DIpoj][^=]/.test(arg) ? [arg.slice(0, 2), arg.slice(2)] : [arg]);

const args = process.argv.slice(2).flatMap(detached);

const propsmith = Command.make("propsmith").pipe(
  Command.withDescription(manifest.description),
  Command.withSubcommands(commands),
);

const services = Layer.mergeAll(NodeChildProcessSpawner.layer, NodeTerminal.layer, NodeStdio.layer).pipe(
  Layer.provideMerge(Layer.mergeAll(NodeFileSystem.layer, NodePath.layer)),
  Layer.merge(CliConfig.layer({ builtIns: [GlobalFlag.Help, GlobalFlag.Version, GlobalFlag.Completions] })),
);

/** The parser prints the whole help before each mistake in usage, so what it prints is held back until that is known. */
const held: unknown[][] = [];
const holding = Object.assign(Object.create(console) as Console.Console, {
  log: (...parts: unknown[]) => void held.push(parts),
});

const refuse = (error: Diagnostic, code: number = EXIT.usage): number => {
  tell(render(error, styled("red", "error", process.stderr)));
  if (args.includes("--json")) printJson({ error });
  return code;
};

const exitCodeAfter = (cause: Cause.Cause<unknown>): number => {
  if (Cause.hasInterruptsOnly(cause)) return EXIT.interrupted;
  const error = Cause.squash(cause);
  if (error instanceof InputError) return refuse(error.diagnostic);
  if ((error as NodeJS.ErrnoException).code === "EPIPE") return EXIT.good;
  if (!CliError.isCliError(error))
    return refuse({ message: `this is a bug in propsmith: ${(error as Error).stack ?? error}` }, EXIT.defect);
  if (error._tag !== "ShowHelp") return refuse({ message: error.message });
  if (error.errors.length === 0) return (held.forEach((parts) => console.error(...parts)), EXIT.usage);
  return refuse({
    message: `${error.errors.map(({ message }) => message).join("\n")}\nSee \`${error.commandPath.join(" ")} --help\`.`,
  });
};

// A reader such as `head` may leave before we have printed everything.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});
const interruption = new AbortController();
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => interruption.abort());

const program = Command.runWith(propsmith, { version: manifest.version, renderErrors: false })(args);
const exit = await Effect.runPromiseExit(
  program.pipe(Effect.provide(services), Effect.provideService(Console.Console, holding)),
  { signal: interruption.signal },
);
if (Exit.isFailure(exit)) process.exitCode = exitCodeAfter(exit.cause);
else for (const parts of held) console.log(withFileNames(parts.join(" ")));
