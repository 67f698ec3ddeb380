// The manual's `console` blocks are run page by page, and must print what they show. A line `…` stands for any lines.

import { chmodSync, cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { executable, execute, root, scratch } from "./support/cli.ts";
import { needs } from "./support/needs.ts";

const pages = ["README.md", ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`)]
  .filter((page) => page.endsWith(".md"))
  .map((page) => [page, readFileSync(join(root, page), "utf8")]);

const examplesIn = (text) =>
  [...text.matchAll(/^```console\n(.*?)^```/gms)].flatMap(([, block]) =>
    block
      .split(/^\$ /m)
      .slice(1)
      .map((example) => /^((?:.*\\\n)*.*)\n([^]*)/.exec(example).slice(1)),
  );

const tidy = (text) => text.replaceAll(/ +$/gm, "").trimEnd();

/** The output with each stretch that the page skips put as the page puts it, if the rest matches. */
const abridged = (output, shown) => {
  const parts = `${shown}\n`.split(/^…\n/m).map((part) => part.replaceAll(/[$()*+.?[\\\]^{|}]/g, String.raw`\$&`));
  return new RegExp(`^${parts.join(String.raw`(?:.*\n)*?`)}$`).test(`${output}\n`) ? shown : output;
};

test.for(pages.filter(([, text]) => text.includes("```console")))(
  "%s shows what its commands print",
  ([, text], context) => {
    const examples = examplesIn(text);
    if (examples.some(([command]) => /\.vhd\b/.test(command))) needs(context, "ghdl");
    const at = scratch({ "bin/propsmith": `#!/bin/sh\nexec "${process.execPath}" "${executable}" "$@"\n` });
    chmodSync(at("bin/propsmith"), 0o755);
    for (const folder of ["examples", "specs", "monitors"]) cpSync(join(root, folder), at(folder), { recursive: true });
    const env = { ...process.env, NO_COLOR: "1", PATH: at("bin") + delimiter + process.env.PATH };
    for (const [command, shown] of examples) {
      const { stdout } = execute("sh", ["-c", `exec 2>&1; ${command}`], { cwd: at(), env });
      expect.soft(abridged(tidy(stdout), tidy(shown)), command).toBe(tidy(shown));
    }
  },
);

test("every link leads to a file, and every page is linked from the README", () => {
  const links = pages.flatMap(([page, text]) =>
    Array.from(text.replaceAll(/```.*?```|`.*?`/gs, "").matchAll(/\]\((?!https:)([^)#]+)/g), ([, to]) => [
      page,
      join(dirname(page), to),
    ]),
  );
  expect(links.filter(([, target]) => !existsSync(join(root, target)))).toEqual([]);
  const listed = links.filter(([page]) => page === "README.md").map(([, target]) => target);
  expect(listed).toEqual(expect.arrayContaining(pages.slice(1).map(([page]) => page)));
});
