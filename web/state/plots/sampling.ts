/** Asks the engine for the values under a plot, and turns them into contours without blocking the page. */

import type { Viewport } from '../../document/types';
import { type AskOptions, engine } from '../../engine';
import type { Axis } from '../../engine/protocol';
import { type ContourMap, traceContours } from '../../plot/contour/contourMap';
import { type Grid, refined, withinBounds, withoutGaps } from '../../plot/contour/grid';
import { chooseLevels } from '../../plot/contour/levels';
import type { Curve } from '../../plot/curve/curve';
import { at, clamp, type Range, type Size } from '../../plot/drawing/geometry';
import type { FunctionSlice } from './scene';

type Asking = AskOptions<'sample'>;

const SLICE_MS = 10;

/** Pixels between samples, and how many cells each is then divided into. */
export interface Fineness {
  cell: number;
  refinement: number;
}

export const COARSE: Fineness = { cell: 14, refinement: 2 };
export const FINE: Fineness = { cell: 4, refinement: 2 };

export function gridAxes({ axes }: FunctionSlice, viewport: Viewport, counts: number[]): Axis[] {
  return axes.map((variable, i) => {
    const [low, high] = i ? viewport.y : viewport.x;
    return { variable, low, high, count: at(counts, i) };
  });
}

export function countsFor({ width, height }: Size, cell: number): [number, number] {
  // A large screen gets larger cells, not a longer wait.
  const size = cell * Math.max(1, Math.sqrt((width * height) / 500_000));
  const count = (pixels: number) => clamp(Math.round(pixels / size) + 1, 12, 600);
  return [count(width), count(height)];
}

export async function sampleGrid(
  functionSlice: FunctionSlice,
  viewport: Viewport,
  [columns, rows]: [number, number],
  asking?: Asking,
): Promise<Grid> {
  const { problem, through } = functionSlice;
  const axes = gridAxes(functionSlice, viewport, [columns, rows]);
  return { columns, rows, values: await engine.ask('sample', { problem, axes, through }, asking) };
}

export async function sampleCurve(
  functionSlice: FunctionSlice,
  range: Range,
  count: number,
  asking?: Asking,
): Promise<Curve> {
  const { values } = await sampleGrid(functionSlice, { x: range, y: [0, 1] }, [count, 1], asking);
  return { range, values, stale: false };
}

export async function valueAt(
  { problem, axes, through }: FunctionSlice,
  place: number[],
  asking?: Asking,
) {
  const single = axes.map((variable, i) => ({
    variable,
    low: at(place, i),
    high: at(place, i),
    count: 1,
  }));
  return at(await engine.ask('sample', { problem, axes: single, through }, asking), 0);
}

/** Levels for what lies within the bounds, unless hardly any of the view does. */
export function levelsFor(
  source: FunctionSlice,
  viewport: Viewport,
  grid: Grid,
  size: Size,
): number[] {
  const count = clamp(Math.round(Math.sqrt(size.width * size.height) / 38), 9, 16);
  const isWhole = !grid.values.some(Number.isNaN);
  const detailed = isWhole && grid.values.length < 5000 ? refined(withoutGaps(grid), 2) : grid;
  const allowed = withinBounds(
    detailed,
    viewport,
    source.axes.map((variable) => source.bounds?.[variable]),
  );
  const isMuch = allowed.values.filter(Number.isFinite).length > allowed.values.length / 20;
  return chooseLevels(isMuch ? allowed : detailed, source.goal, count);
}

export const pause = (milliseconds: number, signal?: AbortSignal): Promise<void> =>
  new Promise((resolve, reject) => {
    setTimeout(() => (signal?.aborted ? reject(signal.reason) : resolve()), milliseconds);
  });

export async function withContours(
  sample: Pick<ContourMap, 'grid' | 'viewport' | 'goal'>,
  levels: number[],
  { refinement }: Fineness,
  signal?: AbortSignal,
): Promise<ContourMap> {
  const work = traceContours(sample, levels, refinement);
  let began = performance.now();
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
    if (performance.now() - began < SLICE_MS) continue;
    await pause(0, signal);
    began = performance.now();
  }
}

export async function sampleContourMap(
  functionSlice: FunctionSlice,
  viewport: Viewport,
  size: Size,
  fineness: Fineness,
  asking?: Asking,
): Promise<ContourMap> {
  const { goal } = functionSlice;
  const grid = await sampleGrid(functionSlice, viewport, countsFor(size, fineness.cell), asking);
  return withContours(
    { grid, viewport, goal },
    levelsFor(functionSlice, viewport, grid, size),
    fineness,
    asking?.signal,
  );
}
