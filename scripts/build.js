// Builds dist/: the BDD kernel, the bundles and the library's types. Name steps to run only those.

import { execFileSync } from "node:child_process";
import { chmodSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";

const kernel = async () => {
  const { default: asc } = await import("assemblyscript/asc");
  const { default: binaryen } = await import("assemblyscript/binaryen");
  let binary;
  const flags = ["-O3", "--runtime", "stub", "--noAssert", "--memoryBase", "64", "--use", "abort=", "-o", "wasm"];
  const { error } = await asc.main(["src/bdd/kernel/index.ts", ...flags], {
    stderr: process.stderr,
    writeFile: (_, contents) => void (binary = contents),
  });
  if (error) throw error;

  // V8 does not inline within WebAssembly, and the kernel is made of small functions.
  const module = binaryen.readBinary(binary);
  module.setFeatures(binaryen.Features.BulkMemory | binaryen.Features.BulkMemoryOpt | binaryen.Features.SignExt);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setAlwaysInlineMaxSize(70);
  module.optimize();
  writeFileSync("dist/kernel.wasm", module.emitBinary());
};

const bundles = async () => {
  const { build } = await import("esbuild");
  rmSync("dist/chunks", { recursive: true, force: true });
  const common = { bundle: true, splitting: true, format: "esm", platform: "node", target: "node20", outdir: "dist" };
  // Bundled CommonJS packages call `require`.
  const banner = {
    js: 'import { createRequire as requireFrom } from "node:module";const require = requireFrom(import.meta.url);',
  };
  const options = {
    ...common,
    banner,
    chunkNames: "chunks/[name]-[hash]",
    // Ink asks for React's developer tools only when $DEV is set.
    external: ["@yowasp/yosys", "cadical-wasm", "react-devtools-core"],
    define: { "process.env.NODE_ENV": '"production"' },
  };
  // Built apart, so that a worker loads none of the command line's code.
  await build({ ...options, entryPoints: { cli: "src/cli/main.ts", index: "src/index.ts" } });
  await build({ ...options, entryPoints: { worker: "src/pipeline/worker.ts" } });
  for (const name of ["job-process", "game-host"])
    await build({ ...options, entryPoints: { [name]: `src/pipeline/project/${name}.ts` } });
  chmodSync("dist/cli.js", 0o755);
};

const types = () => {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  rmSync("dist/types", { recursive: true, force: true });
  execFileSync(process.execPath, [tsc, "--emitDeclarationOnly", "--noCheck"], { stdio: "inherit" });
};

const steps = { kernel, bundles, types };
const chosen = process.argv.slice(2);
mkdirSync("dist", { recursive: true });
await Promise.all((chosen.length > 0 ? chosen : Object.keys(steps)).map((name) => steps[name]()));
