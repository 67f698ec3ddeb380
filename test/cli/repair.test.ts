import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { executable, execute, propsmith, report, scratch } from "../support/cli.ts";
import { needs } from "../support/needs.ts";

const [DESIGN, SPEC] = ["bench", "psl"].map((extension) => `examples/repair/two-gates.${extension}`);
const GOLDEN = "# gate é\nINPUT(a)\nINPUT(b)\nOUTPUT(y)\nn = NOT(b)  # low\ny = AND(a, n)\n";

test("the report has the patch, its proof and ranked alternatives, and `check` accepts the written file", () => {
  const at = scratch();
  const found = report("repair", DESIGN, "--spec", SPEC, "--out", at("out"));
  expect(found).toMatchObject({ verdict: "repaired", provedBy: "proof", code: 0 });
  expect(found.patch).toContain("-g0 = AND(in, d0)");
  expect(found.alternatives[0].patch).toContain("-d1 = DFF(out)");
  expect(report("check", at("out/two-gates.bench"), "--spec", SPEC).verdict).toBe("holds");
});

test.for([
  ["plain lines", (text) => text],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["no last line end", (text) => text.trimEnd()],
  ["a byte-order mark", (text) => `\uFEFF${text}`],
])("`git apply` takes all that is printed, for a file with %s", ([, form], context) => {
  needs(context, "git");
  const at = scratch({ "my rtl/c.bench": form(GOLDEN.replace("AND", "XOR")), "golden.bench": GOLDEN });
  const args = [executable, "repair", "my rtl/c.bench", "--golden", "golden.bench", "--out", "out"];
  const { stdout } = execute(process.execPath, args, { cwd: at() });
  expect(execute("git", ["apply", "-"], { cwd: at(), input: stdout }).code).toBe(0);
  for (const path of ["my rtl/c.bench", "out/c.bench"]) expect(readFileSync(at(path), "utf8")).toBe(form(GOLDEN));
});

test("a design that meets its evidence is not failing, and evidence that nothing can meet has no repair", () => {
  const at = scratch({ "c.bench": GOLDEN, "never.psl": "vunit v { assert always y; assert always !y; }" });
  expect(report("repair", at("c.bench"), "--golden", at("c.bench"))).toMatchObject({ verdict: "not-failing", code: 0 });
  expect(report("repair", at("c.bench"), "--spec", at("never.psl"))).toMatchObject({ verdict: "no-repair", code: 1 });
});

test.for([
  [[], /give a --trace, a --spec or a --golden/],
  [["--spec", SPEC, "--trust", "g9"], /g9/],
  [["--spec", SPEC, "--out", "examples/repair"], /two-gates.bench/],
])("repair with %j is refused", ([flags, message]) => {
  expect(propsmith("repair", DESIGN, ...flags)).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});
