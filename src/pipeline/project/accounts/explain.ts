// The account of an unrealizable specification: its core, a losing play, and the fixes.

import type { Citation } from "../../../explain/citation.ts";
import type { Unrealizable } from "../../../explain/explain.ts";
import type { Fix } from "../../../explain/fixes/fix.ts";
import type { PlayReport } from "../../../explain/plays/play.ts";
import type { Conflict } from "../../../explain/summary.ts";
import { counted } from "../../../model/wording.ts";
import type { ExplainReport } from "../../jobs/explain.ts";
import { type Mark, type Patch, type Wave, waveOf } from "../exhibits.ts";
import { type Accountant, someOf } from "./account.ts";

const VERBS: Readonly<Record<Fix["kind"], string>> = { assume: "Add", edit: "Change to", remove: "Remove" };

const titleOf = ({ kind, text }: Fix): string => `${VERBS[kind]} ${text.replaceAll(/\s+/g, " ")}`;

const patchOf = (fix: Fix): Patch => ({
  title: titleOf(fix),
  proof: "verified to make the specification realizable",
  proved: true,
  diff: fix.patch,
});

const markOf = ({ name, file, line, endLine }: Citation): Mark => ({
  name,
  note: "is in the unrealizable core",
  file,
  line,
  endLine,
});

/** The signals that the core speaks of come first. */
const waveOfPlay = ({ trace, shown, breaches, account }: PlayReport): Wave => {
  const wave = waveOf("A losing play", trace, account);
  const tracks = wave.tracks.toSorted((a, b) => Number(shown.includes(b.name)) - Number(shown.includes(a.name)));
  return { ...wave, tracks, failure: breaches.find(({ how }) => how === "broken")?.cycle };
};

export const accountOfCore: Accountant<Pick<Conflict, "core" | "coreRules">> = ({ core = [], coreRules = [] }) => ({
  summary: core.length === 0 ? "" : `${someOf(core)} cannot be kept${core.length > 1 ? " together" : ""}`,
  exhibits: { rules: coreRules.map(markOf) },
});

export const accountOfExplanation: Accountant<ExplainReport> = (report) => {
  const { fixes = [], play, counterTrace, ...conflict } = report as Partial<Unrealizable>;
  const { summary, exhibits } = accountOfCore(conflict);
  const waves = [play && waveOfPlay(play), counterTrace && waveOf("Inputs that defeat every controller", counterTrace)];
  return {
    summary: [summary, counted(fixes.length, "fix", "fixes")].filter(Boolean).join("; "),
    details: [...(play?.account ?? []), ...fixes.map(titleOf)],
    exhibits: {
      ...exhibits,
      waves: waves.filter((wave) => wave !== undefined),
      patches: fixes.map(patchOf),
    },
  };
};
