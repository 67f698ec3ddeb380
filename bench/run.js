// `npm run bench -- NAME [ARGUMENT]…` runs bench/NAME.ts. Node 20 reads no TypeScript, so it is bundled first.

import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { build } from "esbuild";

const [name, ...args] = process.argv.slice(2);
const names = readdirSync("bench").flatMap((file) => /^(.*)\.ts$/.exec(file)?.[1] ?? []);
if (!names.includes(name)) {
  console.error(`Name one of the benchmarks: ${names.join(", ")}`);
  process.exit(2);
}
const outfile = `out/bench/${name}.js`;
await build({
  entryPoints: [`bench/${name}.ts`],
  outfile,
  bundle: true,
  packages: "external",
  format: "esm",
  platform: "node",
  target: "node20",
});
process.exitCode = spawnSync(process.execPath, [outfile, ...args], { stdio: "inherit" }).status ?? 1;
