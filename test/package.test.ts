// The package as users get it. These tests ask the registry and build from nothing, so they run in CI alone.

import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { execute, root, scratch } from "./support/cli.ts";
import { needs } from "./support/needs.ts";
import { terminalWith } from "./support/terminal.ts";

/** What `npm test` tells its scripts would steer the npm that they call. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(?!local_prefix))/.test(name)),
);

const succeed = (cwd, program, ...args) => {
  const { code, stdout, stderr } = execute(program, args, { cwd, env });
  expect(code, `${program} ${args.join(" ")}\n${stdout}${stderr}`).toBe(0);
  return stdout;
};

const packed = (at) => {
  const [{ filename }] = JSON.parse(
    succeed(root, "npm", "pack", "--json", "--ignore-scripts", "--pack-destination", at()),
  );
  return at(filename);
};

/** A repository of the working tree's files, with nothing built. */
const committed = (at) => {
  const filter = (path) => ![".git", "node_modules", "dist", "out"].includes(basename(path));
  cpSync(root, at("repository"), { recursive: true, filter });
  const git = (...args) => succeed(at("repository"), "git", "-c", "user.name=test", "-c", "user.email=", ...args);
  git("init", "--quiet");
  git("add", "--all");
  git("commit", "--quiet", "--message=Everything");
  return `git+${pathToFileURL(at("repository"))}`;
};

const CONSUMER = `import { InputError } from "propsmith";

const error: Error = new InputError("it is a test");
// @ts-expect-error The types are real ones.
const wrong: number = error.message;
console.log(error.message);
`;

const PROJECT = `jobs:
  - {name: genbuf, command: synth, spec: node_modules/propsmith/specs/genbuf.psl, parameters: {N: 2}, effort: low}
`;

test.runIf(process.env.CI).for([
  ["npm pack", packed],
  ["a git URL", committed],
])(
  "installed from %s, it synthesizes, checks Verilog, opens the dashboard and imports with its types",
  { timeout: 600_000 },
  async ([, sourceIn], context) => {
    needs(context, "git", "tmux");
    const at = scratch();
    const home = at("my project");
    mkdirSync(home);
    const files = { "package.json": '{"type": "module"}', "use.ts": CONSUMER, "project.yaml": PROJECT };
    for (const [name, text] of Object.entries(files)) writeFileSync(join(home, name), text);
    succeed(home, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", sourceIn(at));

    const { shows, tmux } = terminalWith("node_modules/.bin/propsmith dashboard", { cwd: home });
    await shows(/genbuf +realizable .* AND gates/);
    tmux("send-keys", "7", "Enter");
    await shows(/You are the environment/);
    tmux("send-keys", "q");

    const example = "node_modules/propsmith/examples/project/round_robin";
    const checked = succeed(
      home,
      "node_modules/.bin/propsmith",
      "check",
      `${example}.v`,
      "--spec",
      `${example}.psl`,
      "--json",
    );
    expect(JSON.parse(checked).verdict).toBe("holds");

    const tsc = join(root, "node_modules/typescript/bin/tsc");
    succeed(home, process.execPath, tsc, "use.ts", "--strict", "--module", "nodenext", "--skipDefaultLibCheck");
    expect(succeed(home, process.execPath, "use.js")).toBe("error: it is a test\n");
  },
);

test("the lockfile names no registry", () => {
  expect(readFileSync(join(root, "package-lock.json"), "utf8")).not.toContain('"resolved"');
});
