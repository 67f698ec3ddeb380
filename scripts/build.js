// Builds dist/: the BDD kernel, the bundles and the library's types. Name steps to run only those.

import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));

const kernel = async () => {
  // Binaryen is WebAssembly too, and optimizing it takes V8 longer than our small job takes it.
  setFlagsFromString("--no-wasm-tier-up");
  setFlagsFromString("--no-wasm-dynamic-tiering");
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

/** The licences of the packages whose code is in the bundles. */
const notices = (inputs) => {
  const folders = new Set(inputs.flatMap((path) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const noticeOf = (folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    return `== ${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), "utf8").trim() : ""}\n`;
  };
  return Array.from(folders, noticeOf).toSorted().join("\n");
};

/** Each group is built apart, so that a worker loads none of the command line's code. */
const ENTRIES = [
  { cli: "src/cli/main.ts", index: "src/index.ts" },
  { worker: "src/pipeline/worker.ts" },
  { "job-process": "src/pipeline/project/job-process.ts" },
  { "game-host": "src/pipeline/project/game-host.ts" },
];

const bundles = async () => {
  const { build } = await import("esbuild");
  rmSync("dist/chunks", { recursive: true, force: true });
  const options = {
    bundle: true,
    splitting: true,
    metafile: true,
    format: "esm",
    platform: "node",
    target: "node20",
    outdir: "dist",
    chunkNames: "chunks/[name]-[hash]",
    // Bundled CommonJS packages call `require`.
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module";const require = requireFrom(import.meta.url);',
    },
    // Ink asks for React's developer tools only when $DEV is set.
    external: [...Object.keys(manifest.dependencies), "react-devtools-core"],
    define: { "process.env.NODE_ENV": '"production"' },
  };
  const inputs = [];
  for (const entryPoints of ENTRIES) {
    const { metafile } = await build({ ...options, entryPoints });
    inputs.push(...Object.keys(metafile.inputs));
  }
  writeFileSync("dist/THIRD-PARTY.txt", notices(inputs));
  chmodSync("dist/cli.js", 0o755);
};

/** Declarations for the library's entry and for what it imports. `npm run typecheck` does the checking. */
const types = async () => {
  const { default: ts } = await import("typescript");
  const { options } = ts.parseJsonConfigFileContent(
    ts.readConfigFile("tsconfig.json", ts.sys.readFile).config,
    ts.sys,
    ".",
  );
  rmSync("dist/types", { recursive: true, force: true });
  const { diagnostics } = ts
    .createProgram(["src/index.ts"], { ...options, emitDeclarationOnly: true, noCheck: true })
    .emit();
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
};

const steps = { kernel, bundles, types };
const chosen = process.argv.slice(2);
mkdirSync("dist", { recursive: true });
await Promise.all((chosen.length > 0 ? chosen : Object.keys(steps)).map((name) => steps[name]()));
