// Runs the example project in the dashboard, in tmux, and draws two of its screens as docs/dashboard.svg.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { svgOf } from "./terminal-svg.js";

const [COLUMNS, ROWS] = [132, 20];
const folder = mkdtempSync(join(tmpdir(), "propsmith-"));
const tmux = (...args) =>
  execFileSync("tmux", ["-u", "-f", "/dev/null", "-S", join(folder, "tmux"), ...args.map(String)], {
    encoding: "utf8",
  });

const screenAfter = async (...keys) => {
  for (const key of keys) {
    tmux("send-keys", key);
    await sleep(500);
  }
  return tmux("capture-pane", "-p", "-e");
};

try {
  const command = [process.execPath, "dist/cli.js", "dashboard", "examples/project.yaml", "--out", join(folder, "out")];
  tmux("new-session", "-d", "-x", COLUMNS, "-y", ROWS, ...command);
  while (!/repaired/.test(tmux("capture-pane", "-p"))) await sleep(500);
  writeFileSync("docs/dashboard.svg", svgOf([await screenAfter("G", "4"), await screenAfter("6")], COLUMNS));
} finally {
  tmux("kill-server");
  rmSync(folder, { recursive: true });
}
