// The patches that a job offers, side by side with the source. One can be applied, and the job then runs again.

import type { Patch } from "../../pipeline/project/exhibits.ts";
import { filesIn } from "../../pipeline/project/patches.ts";
import { rotation } from "../keys.ts";
import { sideBySide } from "../side-by-side.ts";
import { clamp, fit, type Line, span, textOf, wrap } from "../text.ts";
import { document, range, type Scene, topAround, type View } from "../view.ts";

const choicesOf = (all: readonly Patch[], item: number, { width, height }: Scene): Line[] => {
  const shown = Math.min(all.length, Math.floor(height / 5));
  const top = topAround(item, all.length, shown);
  return range(top, top + shown).map((row) => {
    const line = fit([span(` ${row + 1}  `, "dim"), span(all[row].title)], width);
    return row === item ? [span(textOf(line), "accent", "inverse")] : line;
  });
};

const confirm = ({ store, workbench, subject: { job } }: Scene, patch: Patch): void => {
  const files = filesIn(patch.diff).join(", ");
  const onYes = (): void => {
    store.set({ view: 0, places: {} });
    store.report(workbench.apply(job.name, patch), `Patched ${files}; checking again. U takes it back.`);
  };
  const lines = [patch.title, "", `This changes ${files} and runs ${job.name} again.`];
  store.set({ question: { title: "Apply this patch?", lines, onYes } });
};

export const patches: View = {
  title: "Patches",
  lack: "This job has no patches: they come from a repair, or as fixes of a specification.",
  has: ({ exhibits }) => exhibits.patches.length > 0,
  page: (scene) => {
    const { subject, place, width, go } = scene;
    const all = subject.exhibits.patches;
    const item = clamp(place.item ?? 0, 0, all.length - 1);
    const { proof, proved } = all[item];
    const standing = proved ? span(` ✓  ${proof}`, "good") : span(` ~  ${proof}`, "doubt");
    const heading = [...choicesOf(all, item, scene), ...wrap([standing], width)];
    const page = document(scene, sideBySide(all[item].diff, width), heading);
    return {
      ...page,
      keys: [
        {
          keys: ["a"],
          help: "Apply the patch and check again",
          hint: ["a", "apply"],
          run: () => confirm(scene, all[item]),
        },
        ...rotation(item, all.length, "patch", (next) => go({ item: next, row: 0 })),
        ...page.keys,
      ],
      status: `${item + 1} of ${all.length}`,
    };
  },
};
