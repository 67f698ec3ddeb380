// Gives the VHDL reader its files, and GHDL.

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Ghdl, readVhdl } from "../formats/vhdl/read.ts";
import type { Design } from "../model/design.ts";
import { InputError } from "../model/errors.ts";
import { LIMITS } from "../model/limits.ts";
import type { DesignContext, DesignRequest } from "./load-design.ts";

/** GHDL works on copies in a folder of its own, so it leaves nothing beside the user's files. */
const ghdlFor =
  (path: string): Ghdl =>
  (args, files) => {
    const cwd = mkdtempSync(join(tmpdir(), "propsmith-"));
    try {
      for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
      const { error, status, stdout, stderr } = spawnSync("ghdl", args, {
        cwd,
        encoding: "utf8",
        maxBuffer: LIMITS.fileBytes,
      });
      if ((error as NodeJS.ErrnoException | undefined)?.code === "ENOENT")
        throw new InputError(
          "reading VHDL needs GHDL, but there is no `ghdl` on the PATH; install the package `ghdl`",
          path,
        );
      return { log: error?.message ?? stderr, output: status === 0 && !error ? stdout : undefined };
    } finally {
      rmSync(cwd, { recursive: true, force: true });
    }
  };

export const loadVhdl = ({ designs, top }: DesignRequest, context: DesignContext): Promise<Design> => {
  context.progress("reading the design");
  const sources = [...new Set(designs)].map((path) => context.read(path));
  return readVhdl(sources, { top, ghdl: ghdlFor(designs[0]), warn: context.warn });
};
