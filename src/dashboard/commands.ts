// The keys that belong to no single view.

import type { JobState } from "../pipeline/project/board.ts";
import type { Workbench } from "../pipeline/project/workbench.ts";
import { choose } from "./job-list.ts";
import type { Binding } from "./keys.ts";
import type { Store } from "./state.ts";
import { clamp, matches } from "./text.ts";
import type { Rows, Subject } from "./view.ts";
import { VIEWS } from "./views/index.ts";

export interface Terminal {
  quit(): void;
  suspend(): void;
}

export const programKeys = (store: Store, workbench: Workbench, terminal: Terminal): Binding[] => {
  const undo = (): void => store.report(workbench.undo(), "The last patch is taken back.");
  return [
    ...(workbench.canUndo()
      ? [{ keys: ["U"], help: "Take the last patch back", hint: ["U", "undo patch"] as const, run: undo }]
      : []),
    { keys: ["?"], help: "This help", run: () => store.set({ help: 0 }) },
    { keys: ["ctrl-z"], help: "Suspend to the shell", run: terminal.suspend },
    { keys: ["q", "ctrl-c"], help: "Quit; finished jobs are kept", run: terminal.quit },
  ];
};

export const listKeys = (store: Store): Binding[] => {
  const { filter, troubledOnly } = store.get();
  const onChange = (text: string): void => store.set({ filter: text, focus: "jobs", places: {} });
  return [
    {
      keys: ["enter", "l", "right"],
      help: "Open the job",
      hint: ["enter", "open"],
      run: () => store.set({ focus: "view" }),
    },
    {
      keys: ["/"],
      help: "Filter by name, command or verdict",
      hint: ["/", "filter"],
      run: () => store.set({ prompt: { label: "/", text: filter, onChange } }),
    },
    {
      keys: ["f"],
      help: "Hide or show the jobs that passed",
      hint: ["f", troubledOnly ? "all" : "failures"],
      run: () => store.set({ troubledOnly: !troubledOnly, focus: "jobs", places: {} }),
    },
    { keys: ["esc"], help: "List all jobs", run: () => store.set({ filter: "", troubledOnly: false, focus: "jobs" }) },
  ];
};

export const searchKeys = (store: Store, view: number, rows: Rows | undefined): Binding[] => {
  const { query, places } = store.get();
  const back = (): void => store.set(query === "" ? { focus: "jobs" } : { query: "" });
  const leave: Binding = {
    keys: ["esc", "backspace"],
    help: "End the search, or go back to the jobs",
    hint: ["esc", "back"],
    run: back,
  };
  if (!rows) return [leave];

  const find = (text: string, direction: 1 | -1, skip: 0 | 1): void => {
    if (text === "") return;
    for (let distance = skip; distance < rows.count + skip; distance++) {
      const row = (rows.current + direction * distance + 2 * rows.count) % rows.count;
      if (matches(rows.textAt(row), text))
        return store.set({ places: { ...places, [view]: { ...places[view], row, top: undefined } } });
    }
    store.set({ notice: { text: `Nothing here matches “${text}”.`, bad: true } });
  };
  const prompt = {
    label: "/",
    text: "",
    onChange: (text: string) => store.set({ query: text }),
    onAccept: (text: string) => find(text, 1, 0),
  };
  return [
    { keys: ["/"], help: "Search", hint: ["/", "search"], run: () => store.set({ prompt }) },
    { keys: ["n"], help: "Next match", hint: query === "" ? undefined : ["n", "next"], run: () => find(query, 1, 1) },
    { keys: ["N"], help: "Previous match", run: () => find(query, -1, 1) },
    leave,
  ];
};

export const viewKeys = (store: Store, subject: Subject): Binding[] => {
  const { view, focus, zoomed } = store.get();
  const open = (index: number): void =>
    store.set(
      VIEWS[index].has(subject)
        ? { job: subject.job.name, view: index, focus: "view" }
        : { notice: { text: VIEWS[index].lack, bad: true } },
    );
  const offered = VIEWS.flatMap((each, i) => (each.has(subject) ? i : []));
  const at = Math.max(offered.indexOf(view), 0);
  const turn = (by: number) => () =>
    open(offered[(at + (focus === "view" ? by : 0) + offered.length) % offered.length]);
  return [
    { keys: ["tab"], help: "Next view", hint: focus === "view" ? ["tab", "view"] : undefined, run: turn(1) },
    { keys: ["shift-tab"], help: "Previous view", run: turn(-1) },
    { keys: VIEWS.map((_, i) => `${i + 1}`), help: "The view of that number", run: (key) => open(Number(key) - 1) },
    { keys: ["z"], help: "One pane, or both on a wide screen", run: () => store.set({ zoomed: !zoomed }) },
  ];
};

export const jobKeys = (store: Store, workbench: Workbench, jobs: readonly JobState[], chosen: number): Binding[] => {
  const { job, phase } = jobs[chosen];
  const step = (by: number) => () => choose(store, jobs[clamp(chosen + by, 0, jobs.length - 1)]);
  const isBusy = phase === "running" || phase === "waiting";
  const hint = (key: string, word: string, fitting: boolean): Binding["hint"] =>
    fitting && store.get().focus === "jobs" ? [key, word] : undefined;
  return [
    { keys: ["J"], help: "Next job", run: step(1) },
    { keys: ["K"], help: "Previous job", run: step(-1) },
    {
      keys: ["r"],
      help: "Run the job again",
      hint: hint("r", "rerun", !isBusy),
      run: () => store.report(workbench.redo(job.name)),
    },
    {
      keys: ["x"],
      help: "Stop the job",
      hint: hint("x", "stop", isBusy),
      run: () => store.report(workbench.stop(job.name)),
    },
  ];
};
