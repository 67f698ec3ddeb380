// What is on the screen and which keys work, from the state, the jobs and the terminal's size.

import type { JobState } from "../pipeline/project/board.ts";
import type { Workbench } from "../pipeline/project/workbench.ts";
import { jobKeys, listKeys, programKeys, searchKeys, type Terminal, viewKeys } from "./commands.ts";
import { FIXED_WIDTH, jobList, listed, longestName } from "./job-list.ts";
import type { Binding } from "./keys.ts";
import type { Store } from "./state.ts";
import { clamp, gap, type Line, showMatches, span, widthOf } from "./text.ts";
import type { Page, Size, Subject, View } from "./view.ts";
import { VIEWS } from "./views/index.ts";

/** From this width on, the list and the view stand side by side. */
const WIDE = 116;
/** The lines above and below the panes, and a pane's own edges. */
const [BARS, EDGES] = [2, 2];

export interface Pane extends Size {
  readonly title: Line;
  readonly page: Page;
  readonly focused: boolean;
}

export interface Section {
  readonly title: string;
  readonly keys: readonly Binding[];
}

export interface Screen {
  readonly panes: readonly Pane[];
  /** Where two bindings have a key, the first counts. */
  readonly sections: readonly Section[];
}

export interface Surroundings extends Size {
  readonly store: Store;
  readonly workbench: Workbench;
  readonly terminal: Terminal;
}

const tabsOf = (subject: Subject, current: View, width: number): Line => {
  const tabs = (named: (view: View) => boolean): Line =>
    VIEWS.flatMap((view, i) => {
      const title = named(view) ? ` ${view.title}` : "";
      if (view === current) return span(` ${i + 1}${title} `, "accent", "inverse", "strong");
      return view.has(subject) ? [span(` ${i + 1}`, "accent"), span(`${title} `)] : span(` ${i + 1}${title} `, "dim");
    });
  return widthOf(tabs(() => true)) <= width ? tabs(() => true) : tabs((view) => view === current);
};

const viewPane = (subject: Subject, { store, workbench, width, height }: Surroundings): Pane & { view: View } => {
  const { view: wanted, places, focus, query } = store.get();
  const index = VIEWS[wanted].has(subject) ? wanted : 0;
  const place = places[index] ?? {};
  const page = VIEWS[index].page({
    subject,
    place,
    store,
    workbench,
    width: width - EDGES - 2,
    height: height - EDGES,
    go: (change) => store.set({ places: { ...places, [index]: { ...place, ...change } } }),
  });
  return {
    view: VIEWS[index],
    title: tabsOf(subject, VIEWS[index], width - 4),
    page: {
      ...page,
      lines: page.lines.map((line) => [gap(1), ...showMatches(line, query)]),
      status: [subject.job.name, page.status].filter(Boolean).join(" · "),
    },
    focused: focus === "view",
    width,
    height,
  };
};

const listPane = (jobs: readonly JobState[], chosen: number, { store, width, height }: Surroundings): Pane => {
  const { filter, troubledOnly, focus } = store.get();
  const limits = [troubledOnly && "not passed", filter && `/${filter}`].filter(Boolean).join(", ");
  return {
    title: [span(" Jobs ", "strong"), ...(limits ? [span(`${limits} `, "doubt")] : [])],
    page: jobList(jobs, chosen, store, { width: width - EDGES, height: height - EDGES }),
    focused: focus === "jobs" || jobs.length === 0,
    width,
    height,
  };
};

/** The width of the list: all of the screen, none of it, or what the names need. */
const listWidth = ({ store, workbench, width }: Surroundings): number => {
  const { focus, zoomed } = store.get();
  if (width < WIDE || zoomed) return focus === "jobs" ? width : 0;
  return clamp(longestName(workbench.board.jobs) + FIXED_WIDTH + EDGES, 36, Math.floor(width / 3));
};

export const screenOf = (surroundings: Surroundings): Screen => {
  const { store, workbench, terminal, width } = surroundings;
  const height = surroundings.height - BARS;
  const jobs = listed(workbench.board.jobs, store.get());
  const chosen = Math.max(
    jobs.findIndex(({ job }) => job.name === store.get().job),
    0,
  );
  const everywhere = { title: "Everywhere", keys: programKeys(store, workbench, terminal) };
  if (jobs.length === 0) {
    const panes = [listPane(jobs, chosen, { ...surroundings, height })];
    return { panes, sections: [{ title: "Jobs", keys: listKeys(store) }, everywhere] };
  }

  const subject = { ...jobs[chosen], ...workbench.detailsOf(jobs[chosen]) };
  const left = listWidth(surroundings);
  const list = left > 0 ? listPane(jobs, chosen, { ...surroundings, width: left, height }) : undefined;
  const view = left < width ? viewPane(subject, { ...surroundings, width: width - left, height }) : undefined;
  const focused: Section = view?.focused
    ? {
        title: view.view.title,
        keys: [...view.page.keys, ...searchKeys(store, VIEWS.indexOf(view.view), view.page.rows)],
      }
    : { title: "Jobs", keys: [...(list?.page.keys ?? []), ...listKeys(store)] };
  const keys = [...viewKeys(store, subject), ...jobKeys(store, workbench, jobs, chosen)];
  return {
    panes: [list, view].filter((pane) => pane !== undefined),
    sections: [focused, { title: "Views and jobs", keys }, everywhere],
  };
};
