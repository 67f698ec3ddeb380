// The views of a job, in the order of their keys.

import type { View } from "../view.ts";
import { patches } from "./patches.ts";
import { play } from "./play.ts";
import { spec } from "./spec.ts";
import { statistics } from "./statistics.ts";
import { summary } from "./summary.ts";
import { suspects } from "./suspects.ts";
import { waveform } from "./waveform.ts";

export const VIEWS: readonly View[] = [summary, statistics, spec, waveform, suspects, patches, play];
