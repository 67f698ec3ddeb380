import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { FILES, started } from "../pipeline/project/support.ts";
import { root, scratch } from "../support/cli.ts";
import { dashboardOn } from "./support.tsx";

const ENDLESS = `jobs: [{name: big, command: synth, spec: ${JSON.stringify(join(root, "specs/amba.psl"))}, parameters: {N: 64}}]`;

const BUSY = `vunit busy {
  input busy;
  output grant;
  polite: assert always (busy -> !grant);
  served: assert always eventually! grant;
}
`;

test("keys answer while a solver is busy, and a job can be stopped and started again", async () => {
  const { press, shows } = await dashboardOn(scratch({ "project.yaml": ENDLESS })("project.yaml"));
  await shows(/big +synth… +\d/);
  await press("2", /process MB +\d+/);
  await press(["x", "esc"], /big +not run/);
  await press("r", /big +synth…/);
});

test("a results folder shows the progress of a run in another process", async () => {
  const at = scratch({ "project.yaml": ENDLESS });
  const run = started("run", at("project.yaml"));
  await expect.poll(() => readFileSync(at("out/project/index.json"), "utf8"), { timeout: 60_000 }).toContain("big");
  const { shows } = await dashboardOn(at("out/project"));
  await shows(/big +synth… +\d/);
  run.child.kill();
  await shows(/big +not run/);
});

test("the user plays the environment of a synthesized controller", async () => {
  const project = "jobs: [{name: echo, command: synth, spec: echo.psl, parameters: {N: 3}, verdict-only: true}]";
  const { press, shows } = await dashboardOn(scratch({ ...FILES, "project.yaml": project })("project.yaml"));
  await shows("realizable");
  await press(["7", "enter"], "You are the environment and set a");
  await press("hh \r=6\r\r+\r", /cycle 3[^]*No rule is broken[^]*b +│4 ─│6 ─│1 ─░/);
  await press("u", /cycle 2[^]*b +│4 ─│6 ─░/);
  await press("=8\r", "a takes a number of at most 3 bits");
});

test("the user loses against the counter-strategy, applies a fix, and takes it back", async () => {
  const at = scratch({ "busy.psl": BUSY, "project.yaml": "jobs: [{name: busy, command: synth, spec: busy.psl}]" });
  const { press, shows } = await dashboardOn(at("project.yaml"));
  await shows(/busy +unrealizable/);
  await press("3", /4 ► +polite[^]*5 • +served/);
  await press(["7", "enter"], "You are the controller and set grant");
  await press("\r\r\r", /cycle 3[^]*Waiting: served/);
  await press(" \r", "Cycle 3 breaks polite");

  writeFileSync(at("busy.psl"), `${BUSY}// edited`);
  await press("6ay", "it has changed since the job ran");
  writeFileSync(at("busy.psl"), BUSY);
  await press("6ay", "✓ busy  realizable");
  expect(readFileSync(at("busy.psl"), "utf8")).toContain("assume always eventually! !busy");
  await press("U", "taken back");
  expect(readFileSync(at("busy.psl"), "utf8")).toBe(BUSY);
});
