// What `synth` makes of the public TLSF, Spectra and Anzu files: a verdict, with a core if it is unrealizable, or the
// reason for refusing the file. Arguments: the limit in seconds (120), and a pattern for the files' paths.

import { readdirSync } from "node:fs";
import { data, propsmith, table } from "./support/measure.ts";

const [limit = 120, pattern = "^(tlsf|spectra|anzu)/"] = process.argv.slice(2);
const files = readdirSync(data("gr1"), { recursive: true }).filter(
  (file) => /\.(tlsf|spectra|cfg|slugsin|structuredslugs)$/.test(file) && new RegExp(pattern).test(file),
);

const row = table("File", "Verdict", "Seconds", "Guarantees in the core", "Seconds with the core");
for (const file of files.toSorted()) {
  const synth = (...flags) => propsmith("synth", data("gr1", file), `--timeout=${limit}`, ...flags);
  const { report, seconds } = synth("--verdict-only");
  const explained = report.verdict === "unrealizable" ? synth() : undefined;
  row(file, report.verdict ?? report.error.message, seconds, explained?.report.core?.length, explained?.seconds);
}
