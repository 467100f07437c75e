/** Turns the engine's values into curves and contours, without blocking the page. */

import type { Viewport } from '../../document/types';
import {
  type ContourMap,
  type Sample,
  smoothest,
  traceContours,
} from '../../plot/contour/contourMap';
import type { Grid } from '../../plot/contour/grid';
import { drawableLevels, narrows, withFloors } from '../../plot/contour/valleys';
import type { Curve } from '../../plot/curve/curve';
import { at, clamp, type Range, type Size } from '../../plot/drawing/geometry';
import { levelsFor } from './levels';
import type { Answer, FunctionSlice } from './slice';
import {
  type Asking,
  atMost,
  type Counts,
  countsFor,
  sampleBoundaries,
  sampleGrid,
  valuesIn,
} from './values';

const SLICE_MS = 10;
/** A dear function gets fewer values, so that its best picture takes no longer than this. */
export const FINE_SECONDS = 5;
/** Constraints are mostly gentle curves, which this many pixels between samples show truly. */
const CONSTRAINT_CELL = 8;
const MOST_IN_VALLEYS = 15_000;

/** Pixels between samples, and how many cells each is then divided into. */
export interface Fineness {
  cell: number;
  refinement: number;
}

export async function sampleCurve(
  source: FunctionSlice,
  range: Range,
  count: number,
  asking?: Asking,
): Promise<Curve> {
  const viewport: Viewport = { x: range, y: [0, 1] };
  const affordable = clamp(Math.round(await valuesIn(source, FINE_SECONDS / 4)), 41, count);
  const [{ values }, boundaries] = await Promise.all([
    sampleGrid(source, viewport, [affordable, 1], asking),
    sampleBoundaries(source, viewport, [Math.ceil(count / 4), 1], asking),
  ]);
  return { range, values, boundaries, stale: false, penalised: !!source.penalised };
}

export async function sampleGround(
  source: FunctionSlice,
  viewport: Viewport,
  size: Size,
  counts: Counts,
  asking?: Asking,
): Promise<Sample> {
  const [columns, rows] = countsFor(size, CONSTRAINT_CELL);
  const [grid, boundaries] = await Promise.all([
    sampleGrid(source, viewport, counts, asking),
    sampleBoundaries(
      source,
      viewport,
      [Math.min(columns, counts[0]), Math.min(rows, counts[1])],
      asking,
    ),
  ]);
  return { grid, boundaries, viewport, goal: source.goal, penalised: !!source.penalised };
}

export const pause = (milliseconds: number, signal?: AbortSignal): Promise<void> =>
  new Promise((resolve, reject) => {
    setTimeout(() => (signal?.aborted ? reject(signal.reason) : resolve()), milliseconds);
  });

export const afterNextFrame = (signal?: AbortSignal): Promise<void> =>
  new Promise(requestAnimationFrame).then(() => pause(0, signal));

async function traced(sample: Sample, levels: number[], smooth: Grid, signal?: AbortSignal) {
  const work = traceContours(sample, levels, smooth);
  let began = performance.now();
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
    if (performance.now() - began < SLICE_MS) continue;
    await pause(0, signal);
    began = performance.now();
  }
}

/** From the sample alone, so that it is quick. */
export const roughContours = (
  sample: Sample,
  levels: number[],
  refinement: number,
  signal?: AbortSignal,
) => traced(sample, levels, smoothest(sample.grid, levels, refinement).grid, signal);

/** In narrow valleys, where guessing between the samples fails, the function is asked again. */
export async function fineContours(
  source: FunctionSlice,
  sample: Sample,
  levels: number[],
  refinement: number,
  asking?: Asking,
): Promise<ContourMap> {
  const sign = source.goal === 'max' ? -1 : 1;
  const { grid, factor } = smoothest(sample.grid, levels, refinement);
  if (factor < 2) return traced(sample, levels, grid, asking?.signal);
  const most = Math.min(MOST_IN_VALLEYS, await valuesIn(source, FINE_SECONDS / 4));
  const only = asking?.rough ? [] : narrows(sample.grid, levels, sign, factor, most);
  if (only.length) {
    const counts: Counts = [grid.columns, grid.rows];
    const { values } = await sampleGrid(source, sample.viewport, counts, asking, { only });
    only.forEach((index, i) => {
      if (Number.isFinite(values[i])) grid.values[index] = at(values, i);
    });
  }
  const smooth = withFloors(grid, levels, sign);
  return traced(sample, drawableLevels(smooth, levels, sign), smooth, asking?.signal);
}

/** A sample with fewer values than were wanted is divided more finely. */
export const refinementFor = (
  { cell, refinement }: Fineness,
  size: Size,
  [columns]: Counts,
): number => Math.round((refinement * countsFor(size, cell)[0]) / columns);

export async function sampleContourMap(
  source: FunctionSlice,
  viewport: Viewport,
  size: Size,
  fineness: Fineness,
  asking?: Asking & { answer?: Answer | null; seconds?: number },
): Promise<ContourMap> {
  const affordable = await valuesIn(source, asking?.seconds ?? FINE_SECONDS);
  const counts = atMost(countsFor(size, fineness.cell), affordable);
  const sample = await sampleGround(source, viewport, size, counts, asking);
  const levels = levelsFor(source, sample, size, asking?.answer);
  return fineContours(source, sample, levels, refinementFor(fineness, size, counts), asking);
}
