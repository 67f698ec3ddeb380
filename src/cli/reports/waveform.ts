// A waveform in the terminal's width and colours.

import { drawWaveform, type Ink, type WaveformOptions } from "../../formats/waveform.ts";
import type { Trace } from "../../model/trace.ts";
import { type Style, styled } from "../terminal.ts";

const STYLES: Record<Ink, Style> = { ruler: "dim", unknown: "yellow", failing: "red", loop: "cyan" };

export const waveformLines = (trace: Trace, options: WaveformOptions = {}): readonly string[] =>
  drawWaveform(trace, {
    columns: process.stdout.columns || undefined,
    paint: (ink, text) => styled(STYLES[ink], text),
    ...options,
  }).lines;
