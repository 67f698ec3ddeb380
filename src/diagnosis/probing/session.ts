// Guided probing: keep the diagnoses that fit all readings so far, and ask for the reading that tells most about them.
// The loop is that of Han, Yang and Lee, "DSDC: A Diagnosis System for Digital Circuits Based on First Principles", and
// the measure that of de Kleer and Williams, "Diagnosing Multiple Faults".

import { not } from "../../model/aig.ts";
import type { Net } from "../../model/netlist.ts";
import { agree } from "../../model/simulation.ts";
import { bitOf, type Value } from "../../model/trace.ts";
import { partsIn } from "../fault.ts";
import { hierarchyOf } from "../hierarchy.ts";
import { locate } from "../locate.ts";
import type { Test } from "../test.ts";
import type { Point } from "./points.ts";
import { areAlike, informationAt, isUndecided, predict, type Prediction } from "./prediction.ts";

/** While there are more diagnoses, the probe is guided by this many of them. */
const SAMPLE = 400;

export interface ProbingOptions {
  /** Consider all minimal diagnoses up to this size. By default, those of the least size that the readings allow. */
  readonly maxFaults?: number;
  /** Probe the nets in this order, passing over those that can tell nothing. By default, the most telling first. */
  readonly order?: readonly Net[];
}

export interface Suggestion {
  readonly point: Point;
  /** The information that its reading is expected to give. */
  readonly bits: number;
}

const withReading = (test: Test, { net, step }: Point, value: Value): Test => {
  const lits = test.rig.design.wordOf(net.wires).flatMap((lit, position) => {
    const bit = bitOf(value, position);
    return bit === undefined ? [] : bit ? lit : not(lit);
  });
  const { given, expected } = test.steps[step];
  return { ...test, steps: test.steps.with(step, { given, expected: [...expected, ...lits] }) };
};

export class Probing {
  /** Whether `diagnoses` are all that there are. */
  complete = true;
  private test: Test;
  private readonly points: readonly Point[];
  private readonly options: ProbingOptions;
  /** The points that are yet to be read, by index and in order. */
  private open: readonly number[];
  private predictions: readonly Prediction[] = [];
  private sample = SAMPLE;

  constructor(test: Test, points: readonly Point[], options: ProbingOptions = {}) {
    const ranks = new Map(options.order?.map((net, rank) => [net, rank]));
    const rankOf = (point: number): number => ranks.get(points[point].net) ?? ranks.size;
    [this.test, this.points, this.options] = [test, points, options];
    this.open = [...points.keys()].sort((a, b) => rankOf(a) - rankOf(b));
    this.diagnose();
  }

  /** As parts. It is `[[]]` if nothing is wrong, and `[]` if nothing within `maxFaults` explains the readings. */
  get diagnoses(): (readonly number[])[] {
    return this.predictions.map(({ parts }) => parts);
  }

  /** The point to read next, or `undefined` if no reading can tell the diagnoses apart. */
  suggest(): Suggestion | undefined {
    if (this.predictions.length < 2) return undefined;
    const undecided = this.open.filter((point) => isUndecided(this.predictions, point));
    if (undecided.length > 0 && !areAlike(this.predictions, undecided)) return this.bestOf(undecided);
    if (this.complete) return undefined;
    this.sample *= 4;
    this.diagnose();
    return this.suggest();
  }

  /** Takes a reading at any point. One that is all `x` says that the point cannot be read. */
  record(point: Point, value: Value): void {
    const index = this.open.find(
      (each) => this.points[each].net === point.net && this.points[each].step === point.step,
    );
    this.open = this.open.filter((each) => each !== index);
    this.test = withReading(this.test, point, value);

    const update = (old: Prediction): Prediction =>
      old.exhaustive && index !== undefined
        ? { ...old, outcomes: old.outcomes.filter((outcome) => agree(outcome[index], value)) }
        : predict(this.test, old.parts, this.points, this.open);
    const updated = this.predictions.map(update);
    this.predictions = updated.filter(({ outcomes }) => outcomes.length > 0);
    // A refuted diagnosis may come back with more parts.
    const mayGrow = ({ parts, outcomes }: Prediction): boolean =>
      outcomes.length === 0 && parts.length < (this.options.maxFaults ?? 0);
    if (!this.complete || this.predictions.length === 0 || updated.some(mayGrow)) this.diagnose();
  }

  private bestOf(candidates: readonly number[]): Suggestion {
    let best = { point: this.points[candidates[0]], bits: 0 };
    for (const candidate of candidates) {
      const bits = informationAt(this.predictions, candidate);
      if (bits > best.bits) best = { point: this.points[candidate], bits };
      if (bits > 0 && this.options.order) break;
    }
    return best;
  }

  private diagnose(): void {
    const known = new Map(this.predictions.map((each) => [`${each.parts}`, each]));
    const { diagnoses, complete } = locate([this.test], hierarchyOf([this.test]), {
      maxFaults: this.options.maxFaults,
      limit: this.sample,
    });
    this.complete = complete;
    this.predictions = diagnoses
      .map(partsIn)
      .map((parts) => known.get(`${parts}`) ?? predict(this.test, parts, this.points, this.open));
  }
}
