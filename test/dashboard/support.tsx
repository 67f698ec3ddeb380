// A dashboard to press keys on, and results folders for it to look at.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import * as Effect from "effect/Effect";
import * as Exit from "effect/Exit";
import * as Scope from "effect/Scope";
import { render } from "ink-testing-library";
import { expect, onTestFinished, vi } from "vitest";
import { App } from "../../src/dashboard/app.tsx";
import { entryOf } from "../../src/pipeline/project/board.ts";
import { NO_EXHIBITS } from "../../src/pipeline/project/exhibits.ts";
import { openProject, openResults } from "../../src/pipeline/project/open.ts";
import { ResultsFolder } from "../../src/pipeline/project/results-folder.ts";
import { scratch } from "../support/cli.ts";

export const KEYS = { enter: "\r", esc: "\u001B", down: "\u001B[B", right: "\u001B[C", tab: "\t", end: "\u001B[F" };

/** Makes a results folder with these jobs, without running any. */
export const savedResults = (jobs) => {
  const folder = new ResultsFolder(scratch()("results"));
  folder.prepare("project.yaml");
  const states = jobs.map(({ name, command = "check", exhibits, samples, ...rest }, i) => {
    const job = { name, command, slug: `job${i}` };
    const blank = { key: "", inputs: {}, budget: { memory: 64 }, steps: [], warnings: [], artifacts: [] };
    const result = { version: 1, name, verdict: "holds", summary: "", seconds: 1, ...blank, ...rest };
    const workspace = folder.workspace(job.slug);
    const store = (file, value) => writeFileSync(join(workspace, file), JSON.stringify(value));
    if (exhibits) store("exhibits.json", { ...NO_EXHIBITS, ...exhibits });
    if (samples) store("activity.json", { version: 1, command, text: "", seconds: 1, samples });
    folder.publish(job.slug, workspace, result);
    return { job, result };
  });
  folder.writeIndex("project.yaml", states.map(entryOf));
  return folder.path;
};

/** Opens a project file or a results folder in a dashboard of 80 by 24. */
export const dashboardOn = async (path, { colours = false, ...settings } = {}) => {
  const scope = Scope.makeUnsafe();
  const opening = path.endsWith(".yaml") ? openProject(path, settings) : openResults(path, settings);
  const workbench = await Effect.runPromise(Scope.provide(opening, scope));
  const terminal = { quit: vi.fn(), suspend: vi.fn() };
  const ink = render(<App workbench={workbench} terminal={terminal} colours={colours} width={80} height={24} />);
  onTestFinished(() => {
    ink.unmount();
    return Effect.runPromise(Scope.close(scope, Exit.void));
  });

  const screen = () => stripVTControlCharacters(ink.lastFrame());
  const shows = (text, timeout = 60_000) => vi.waitFor(() => expect(screen()).toMatch(text), { timeout, interval: 10 });
  const settle = () => new Promise((resolve) => setTimeout(resolve, 5));
  await shows("propsmith");
  await settle();
  return {
    terminal,
    screen,
    shows,
    painted: ink.lastFrame,
    /** Presses keys, and waits until the screen shows a text. */
    async press(keys, text) {
      for (const key of [keys].flat()) {
        ink.stdin.write(KEYS[key] ?? key);
        await settle();
      }
      await shows(text, 20_000);
    },
  };
};
