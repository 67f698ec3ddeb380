import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { executable, execute, report, scratch } from "../../support/cli.ts";
import { needs } from "../../support/needs.ts";
import { startCluster } from "./cluster.ts";
import { background, contentsOf, FILES } from "./support.ts";

test("shards that GNU parallel runs side by side merge to the results of a local run", (context) => {
  needs(context, "parallel");
  const at = scratch(FILES);
  report("run", at("project.yaml"), "--out", at("local"));

  const run = ["run", at("project.yaml"), "--out", at("farm")];
  const env = { ...process.env, PARALLEL_HOME: at() };
  const shards = (...numbers) =>
    execute("parallel", ["--quote", process.execPath, executable, ...run, "--shard={}/3", ":::", ...numbers], { env });
  shards(1, 2);
  expect(report(...run, "--merge")).toMatchObject({ code: 3, counts: { passed: 2, pending: 1 } });
  shards(3);
  expect(report(...run, "--merge")).toMatchObject({ code: 1, counts: { passed: 2, failed: 1 } });
  expect(contentsOf(at("farm"))).toEqual(contentsOf(at("local")));
});

test("a Slurm job array merges to the results of a local run", async (context) => {
  needs(context, "munged", "slurmctld", "slurmd", "sbatch");
  const env = await startCluster(context);
  const at = scratch({ ...FILES, "project.yaml": `slurm: {partition: farm, time: 5}\n${FILES["project.yaml"]}` });
  report("run", at("project.yaml"), "--out", at("local"));

  const out = at("farm $HOME 100%");
  const run = background(process.execPath, [executable, "run", at("project.yaml"), "--out", out, "--slurm=2"], { env });
  expect(await run.ended, run.stderr).toBe(1);
  expect(contentsOf(out)).toEqual(contentsOf(at("local")));
  expect(readdirSync(`${out}/slurm`)).toEqual(["1_1.log", "1_2.log", "task.sh"]);
});

test("--slurm says so where there is no Slurm", () => {
  const at = scratch(FILES);
  const { code, stderr } = execute(process.execPath, [executable, "run", at("project.yaml"), "--slurm=2"], {
    env: { PATH: at() },
  });
  expect([code, stderr]).toEqual([2, "error: `sbatch` is not installed here, and --slurm needs it\n"]);
});
