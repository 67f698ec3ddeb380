import { createTwoFilesPatch } from "diff";
import stringWidth from "string-width";
import { expect, test } from "vitest";
import { waveOf } from "../../src/pipeline/project/exhibits.ts";
import { dashboardOn, savedResults } from "./support.tsx";

const numbered = (count, text) => Array.from({ length: count }, (_, i) => text(i + 1));
const viewOf = (exhibits, rest = {}) =>
  dashboardOn(savedResults([{ name: "job", verdict: "fails", exhibits, ...rest }]));

test("the list of a thousand jobs is moved through with arrows and vim keys, searched and filtered", async () => {
  const jobs = numbered(1000, (n) => ({ name: `unit${n}`, verdict: n % 250 === 0 ? "fails" : "holds" }));
  const { press, screen } = await dashboardOn(savedResults(jobs));
  expect(screen()).toMatch(/✓ 996 +✗ 4 .* 1000\/1000/);
  await press(["down", "jjjk"], " 4 of 1000");
  await press("G", /unit1000 +fails/);
  await press("/unit99\r", " 1 of 11");
  await press(["esc"], "1000 of 1000");
  await press("fg", " 1 of 4");
  await press("j\r", "✗ unit500  fails");
  await press("J", "✗ unit750  fails");
});

test("the summary tells each step, and shows a mistake at its place", async () => {
  const steps = [
    { command: "check", verdict: "fails", summary: "safe fails in cycle 3", details: ["live holds"], seconds: 75 },
    { command: "diagnose", verdict: "error", summary: "no such port", details: [], seconds: 0.5 },
  ];
  const error = { message: "no such port", file: "top.v", line: 2, column: 1, excerpt: "wire w;\n^^^^" };
  const { press } = await viewOf({}, { steps, error });
  await press("enter", /check +fails +1m 15s[^]*cycle 3[^]*live holds[^]*top.v:2:1: error: no such port[^]*\^\^\^\^/);
  await press("4", "This job has no waveform");
  await press("esc", "1 of 1");
});

test("the statistics show totals, and a chart that keeps a brief peak", async () => {
  const samples = numbered(150, (n) => ({ nodes: n === 77 ? 90_000 : 100 }));
  const { press, screen } = await viewOf({ statistics: { peakNodes: 90_000, rounds: 3 } }, { samples });
  await press(["enter", "tab"], /peak nodes +90,000 +rounds +3/);
  expect(screen()).toMatch(/nodes +100 +peak 90,000 │\n│ +█ +│/);
});

test("the spec opens at its core, steps from rule to rule, and is searched", async () => {
  const sources = { "a.psl": numbered(200, (n) => `rule${n}: assert always p${n};`).join("\r\n") };
  const rules = [90, 170].map((line) => ({ name: `rule${line}`, note: "is in the core", file: "a.psl", line }));
  const { press } = await viewOf({ spec: "a.psl", sources, rules });
  await press("3", " 90 ► rule90:");
  await press("]", "170 ► rule170:");
  await press("/P12;\r", " 12   rule12:");
  await press("/absent\r", "Nothing here matches");
});

test("a waveform of 100,000 cycles opens at its failure, and shows buses, edges and the loop", async () => {
  const signals = [{ name: "go" }, { name: "count", range: { left: 7, right: 0 } }];
  const rows = numbered(100_000, (n) => [`${Number(n > 70_000)}`, ((n - 1) % 256).toString(2).padStart(8, "0")]);
  const wave = { ...waveOf("Counterexample", { signals, rows, loop: 99_997 }), failure: 300 };
  const { press } = await viewOf({ waves: [wave] });
  await press("4", /cycle 300 of 100,000[^]*count +44 .*│43 +│44 +│45/);
  await press("w", /cycle 70,000 of[^]*go +1 +▁+▆+/);
  await press(["right", "lh"], "cycle 70,001 of");
  await press("$", /↺─+▼─+╮/);
  await press(":256\r", /count +0 .*│255│0 +─│1/);
  await press("++", "│255 ─│0 ───│1");
  await press("m", "cycle 300 of");
});

test("each suspect is marked in its own source, by its columns", async () => {
  const sources = { "a.v": "\tassign y = a & b;", "b.v": numbered(99, (n) => `wire w${n};`).join("\n") };
  const suspects = [
    { name: "a & b", note: "must be 1", file: "a.v", line: 1, column: 13, endLine: 1, endColumn: 18 },
    { name: "w60", note: "", file: "b.v", line: 60 },
  ];
  const { press, painted } = await viewOf({ sources, suspects });
  await press("5", /a.v:1 +a & b +must be 1[^]*1 ► +assign y = a & b;/);
  expect(painted()).toContain("y = \u001B[1m\u001B[4ma & b\u001B[");
  await press("j", "60 ► wire w60;");
  await press("]]]]", "wire w75;");
});

test("patches stand beside the source, and any answer but y leaves the files alone", async () => {
  const patches = ["|", "^"].map((sign) => ({
    title: `Use ${sign}`,
    proof: sign === "|" ? "proved for all inputs" : "passes the given traces only",
    proved: sign === "|",
    diff: createTwoFilesPatch("a/top.v", "b/top.v", "// top\nassign y = a & b;\n", `// top\nassign y = a ${sign} b;\n`),
  }));
  const { press, screen } = await viewOf({ patches });
  await press("6", /proved for all inputs[^]*2 - assign y = a & b; +│ 2 \+ assign y = a \| b;/);
  await press("]", "~  passes the given traces only");
  await press("a", /Apply this patch\?[^]*Use \^[^]*This changes top.v/);
  await press("enter", "a apply");
  expect(screen()).not.toContain("undo patch");
});

test("? lists the keys of the view in sight, and q quits", async () => {
  const { press, terminal } = await viewOf({});
  await press("?", /Keys[^]*Filter by name/);
  await press("G", "Suspend to the shell");
  await press("q", "enter open");
  expect(terminal.quit).not.toHaveBeenCalled();
  await press("q", "enter open");
  expect(terminal.quit).toHaveBeenCalledOnce();
});

test("wide characters and control codes in a user's text leave the frame whole", async () => {
  const text = `${"宽".repeat(90)} \u001B[2J\u0007 é ❤️ end`;
  const { press, screen, painted } = await viewOf(
    { spec: "a.psl", sources: { "a.psl": text } },
    { name: text, summary: text },
  );
  for (const [keys, shown] of [
    ["g", "Jobs"],
    ["3", "[2J"],
  ]) {
    await press(keys, shown);
    expect(
      new Set(
        screen()
          .split("\n")
          .slice(1, -1)
          .map((line) => stringWidth(line)),
      ),
    ).toEqual(new Set([80]));
    expect(painted()).not.toContain("\u001B[2J");
  }
});
