import { expect, test } from "vitest";
import { readProject } from "../../../src/pipeline/project/project.ts";
import { statusOf } from "../../../src/pipeline/project/result.ts";
import { select } from "../../../src/pipeline/project/selection.ts";

const projectOf = (text) => readProject({ path: "p.yaml", text });
const namesOf = (jobs) => jobs.map(({ name }) => name);
const JOB = "jobs:\n  - name: a\n    command: synth\n    spec: a.psl\n";

test("a sweep gives a job for each combination of parameters and settings", () => {
  const { jobs } = projectOf(`${JOB}    parameters: {K: 1}\n    sweep: {N: 2..3, spec: [x.psl, sub/y.psl]}`);
  expect(namesOf(jobs)).toEqual([
    "a[N=2,spec=x.psl]",
    "a[N=2,spec=sub/y.psl]",
    "a[N=3,spec=x.psl]",
    "a[N=3,spec=sub/y.psl]",
  ]);
  expect(jobs[3]).toMatchObject({
    slug: "a-N=3-spec=sub-y.psl",
    settings: { spec: "sub/y.psl", parameters: { K: 1, N: 3 } },
  });
});

test("defaults reach the jobs that take them, and give way to a job's own settings", () => {
  const { jobs } = projectOf(
    `defaults: {timeout: 5, memory: 64, top: main}\n${JOB}    timeout: 9\n  - {name: b, command: check, design: b.v}`,
  );
  expect(jobs.map(({ settings }) => settings)).toEqual([
    { timeout: 9, memory: 64, spec: "a.psl" },
    { timeout: 5, memory: 64, top: "main", design: "b.v" },
  ]);
});

test.each(["../../up", ".hidden", "a/b\\c", "<&>", "x".repeat(400), "字".repeat(200)])(
  "the name %j gives a plain folder name",
  (name) => {
    const [{ slug }] = projectOf(JOB.replace("name: a", `name: ${JSON.stringify(name)}`)).jobs;
    expect(slug).toMatch(/^[^./\\@][^/\\@]*$/);
    expect(Buffer.byteLength(slug)).toBeLessThan(190);
  },
);

test.each([
  [JOB.replace("command", "comand"), "3:5", "did you mean `command`?"],
  [JOB.replace("synth", "synthesize"), "3:14", '"synth" | "check"'],
  [`${JOB}    timeout: soon`, "5:14", "expected number"],
  [`${JOB}    memory: 2`, "5:13", "16"],
  [`${JOB}    top: main`, "5:5", "a `synth` job takes no `top`"],
  [`${JOB}    expect: realisable`, "5:13", "did you mean `realizable`?"],
  [`${JOB}    sweep: {N: []}`, "5:16", "expected a list of values"],
  [`${JOB}    sweep: {N: 5..2}`, "5:16", "the range is empty"],
  [`${JOB}    sweep: {N: [1, two]}`, "5:20", "expected a whole number"],
  [`${JOB}    sweep: {timeout: [-1]}`, "5:23", "`timeout` cannot have this value"],
  [`${JOB}    sweep: {N: 1..999, M: 1..999}`, "5:27", "at most 20000 jobs"],
  [`${JOB}  - {name: a, command: synth, spec: b.psl}`, "5:12", "two jobs are named `a`"],
  [`${JOB}  - {name: A, command: synth, spec: b.psl}`, "5:12", "would share a folder"],
  ["jobs:\n  - {name: a, command: repair, design: a.v}", "2:24", "needs a `spec`, a `trace` or a `golden` design"],
  [`version: 2\n${JOB}`, "1:10", "expected 1"],
  ["jobs: []", "1:7", "the project has no job"],
])("a mistake is shown at its place (%#)", (text, place, message) => {
  expect(() => projectOf(text)).toThrow(`p.yaml:${place}: `);
  expect(() => projectOf(text)).toThrow(message);
});

test("jobs are chosen by name, by sweep or by pattern, and shards take turns", () => {
  const project = projectOf(`${JOB}    sweep: {N: 1..3}\n  - {name: ab, command: synth, spec: b.psl}`);
  expect(namesOf(select(project, { only: ["a"] }))).toEqual(["a[N=1]", "a[N=2]", "a[N=3]"]);
  expect(namesOf(select(project, { only: ["a[N=2]", "*b"] }))).toEqual(["a[N=2]", "ab"]);
  expect(namesOf(select(project, { shard: { index: 1, count: 3 } }))).toEqual(["a[N=1]", "ab"]);
  expect(() => select(project, { only: ["c"] })).toThrow("it has no job `c`");
});

test.each([
  ["check", undefined, ["fails", "repaired"], "failed"],
  ["check", "fails", ["fails", "repaired"], "passed"],
  ["check", "repaired", ["fails", "fails"], "failed"],
  ["repair", undefined, ["diagnosed", "repaired"], "passed"],
  ["synth", "unrealizable", ["realizable", "realizable"], "failed"],
  ["synth", "unrealizable", ["unknown", "unknown"], "unknown"],
  ["synth", undefined, ["crashed", "crashed"], "error"],
])("a %s job that expects %s and goes %j has %s", (command, expected, [first, verdict], status) => {
  expect(statusOf({ command, expect: expected }, { verdict, steps: [{ verdict: first }] })).toBe(status);
});
