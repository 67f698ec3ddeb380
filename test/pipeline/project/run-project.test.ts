import { appendFileSync, existsSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { execute, propsmith, report, root, scratch } from "../../support/cli.ts";
import { needs } from "../../support/needs.ts";
import { childrenOf, contentsOf, FILES, started, until } from "./support.ts";

const verdictsOf = ({ jobs }) => jobs.map(({ verdict }) => verdict);
const ranIn = ({ jobs }) => jobs.filter(({ reused }) => !reused).map(({ name }) => name);

const ENDLESS = `{name: endless, command: synth, spec: ${JSON.stringify(join(root, "specs/amba.psl"))}, parameters: {N: 64}`;
const QUICK = "{name: quick, command: synth, spec: echo.psl, verdict-only: true}";

test("only the jobs whose settings, inputs or artifacts have changed run again", () => {
  const at = scratch(FILES);
  const run = (...flags) => report("run", at("project.yaml"), ...flags);
  const first = run();
  expect(first).toMatchObject({ code: 1, out: at("out/project"), counts: { passed: 2, failed: 1 } });
  expect(verdictsOf(first)).toEqual(["realizable", "realizable", "unrealizable"]);
  expect(readFileSync(at("out/project/jobs/echo-N=2/controller.v"), "utf8")).toContain("module echo");

  utimesSync(at("echo.psl"), 1, 1);
  writeFileSync(
    at("project.yaml"),
    FILES["project.yaml"].replace("fallback", "timeout: 99, expect: unrealizable, fallback"),
  );
  const second = run();
  expect([second.code, ranIn(second)]).toEqual([0, []]);

  appendFileSync(at("oracle.psl"), "// edited");
  rmSync(at("out/project/jobs/echo-N=1/controller.v"));
  expect(ranIn(run())).toEqual(["echo[N=1]", "oracle"]);
  expect(ranIn(run("--force", "--only", "oracle"))).toEqual(["oracle"]);
  const index = JSON.parse(readFileSync(at("out/project/index.json"), "utf8"));
  expect([index.version, verdictsOf(index)]).toEqual([1, verdictsOf(first)]);
});

test("a run that is killed midway resumes to the results of an undisturbed one", async () => {
  const at = scratch(FILES);
  report("run", at("project.yaml"), "--out", at("calm"));

  const { child, ended } = started("run", at("project.yaml"), "--out", at("killed"), "-j", "1");
  const isAtSecondJob = () => readdirSync(at("killed/jobs")).some((name) => name.startsWith(".echo-N=2"));
  await until(() => existsSync(at("killed/jobs/echo-N=1")) && isAtSecondJob());
  child.kill("SIGKILL");
  await ended;
  expect(readdirSync(at("killed/jobs")).filter((name) => !name.startsWith("."))).toEqual(["echo-N=1"]);

  expect(ranIn(report("run", at("project.yaml"), "--out", at("killed")))).toEqual(["echo[N=2]", "oracle"]);
  expect(contentsOf(at("killed"))).toEqual(contentsOf(at("calm")));
  expect(readdirSync(at("killed/jobs"))).toEqual(readdirSync(at("calm/jobs")));
});

test("a job that crashes, runs out of time or has bad input takes no other along", async (context) => {
  needs(context, "xmllint");
  const slow = `${ENDLESS.replace("endless", "slow")}, timeout: 0.3}`;
  const lost = `{name: 'lost <&">', command: synth, spec: ecko.psl}`;
  const at = scratch({ ...FILES, "project.yaml": `jobs: [${ENDLESS}}, ${slow}, ${lost}, ${QUICK}]` });
  const run = started("run", at("project.yaml"), "-j", "1", "--json", "--junit", at("ci/junit.xml"));
  process.kill(await until(() => childrenOf(run.child)[0]), "SIGKILL");

  expect(await run.ended).toBe(2);
  expect(JSON.parse(run.stdout).jobs).toMatchObject([
    { verdict: "crashed", summary: "its process was ended by SIGKILL" },
    { verdict: "unknown", summary: "the time limit of 0.3 s was reached" },
    { verdict: "error", error: { file: "ecko.psl", message: expect.stringContaining("did you mean `echo.psl`?") } },
    { verdict: "realizable" },
  ]);
  const query = "concat(//testsuite/@tests, ' ', count(//error), ' ', //testcase[3]/@name)";
  expect(execute("xmllint", ["--xpath", query, at("ci/junit.xml")]).stdout.trim()).toBe('4 3 lost <&">');
});

test("when the time of the whole run is up, finished jobs are kept and the rest are unknown", () => {
  const at = scratch({ ...FILES, "project.yaml": `jobs: [${QUICK}, ${ENDLESS}}]` });
  report("run", at("project.yaml"), "--only", "quick");
  const stopped = report("run", at("project.yaml"), "--timeout", 0.3);
  expect([stopped.code, verdictsOf(stopped)]).toEqual([3, ["realizable", "unknown"]]);
  expect(readdirSync(at("out/project/jobs"))).toEqual(["quick"]);
});

test("--watch follows the inputs and the project file, and outlives a mistake in it", async () => {
  const at = scratch({ ...FILES, "project.yaml": `jobs: [${QUICK}]` });
  const run = started("run", at("project.yaml"), "--watch", "--json");
  const shows = (...verdicts) =>
    until(
      () =>
        run.stdout.endsWith("\n") &&
        `${verdictsOf(JSON.parse(run.stdout.trim().split("\n").at(-1)))}` === `${verdicts}`,
    );
  await shows("realizable");
  writeFileSync(at("echo.psl"), FILES["oracle.psl"]);
  await shows("unrealizable");
  writeFileSync(at("project.yaml"), "job: []");
  await until(() => run.stderr.includes("did you mean `jobs`?"));
  writeFileSync(at("project.yaml"), `jobs: [${QUICK}, {name: more, command: synth, spec: none.psl}]`);
  await shows("unrealizable", "error");
  run.child.kill("SIGINT");
  expect(await run.ended).toBe(130);
});

test("files of the user's are never overwritten", () => {
  const at = scratch({ ...FILES, "site/index.json": "[]" });
  expect(propsmith("run", at("project.yaml"), "--out", at("site")).stderr).toContain("choose another --out");
  expect(propsmith("run", at("project.yaml"), "--junit", at("echo.psl")).stderr).toContain("it is an input");
  expect([readFileSync(at("site/index.json"), "utf8"), readFileSync(at("echo.psl"), "utf8")]).toEqual([
    "[]",
    FILES["echo.psl"],
  ]);
});
