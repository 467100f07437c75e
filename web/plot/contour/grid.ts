/** A function's values on an even grid, and ways to make more of them. */

import type { Bounds, Viewport } from '../../document/types';
import { at, clamp, mix, type Range, sequence } from '../drawing/geometry';
import { HUGE } from '../drawing/heights';

export interface Grid {
  columns: number;
  rows: number;
  /** Row by row from the lowest y. NaN where the function is undefined. */
  values: Float64Array;
}

/** Spreads values into the undefined cells, so that contours run on to the edge of the domain. */
export function withoutGaps(grid: Grid): Grid {
  const { columns, rows } = grid;
  const values = grid.values.map((value) => clamp(value, -HUGE, HUGE));
  const queue: number[] = [];
  values.forEach((value, index) => {
    if (!Number.isNaN(value)) queue.push(index);
  });
  if (queue.length === values.length) return { columns, rows, values };
  const spread = (from: number, to: number) => {
    if (!Number.isNaN(values[to] ?? 0)) return;
    values[to] = at(values, from);
    queue.push(to);
  };
  for (const index of queue) {
    if (index % columns > 0) spread(index, index - 1);
    if (index % columns < columns - 1) spread(index, index + 1);
    spread(index, index - columns);
    spread(index, index + columns);
  }
  return { columns, rows, values };
}

/** The harmonic mean is exact for a parabola and does not ring beside a kink, a step or a pole. */
function bend(before: number, after: number): number {
  if (Number.isNaN(before)) return after || 0;
  if (Number.isNaN(after)) return before;
  return Math.sign(before) === Math.sign(after) ? 2 / (1 / before + 1 / after) || 0 : 0;
}

/** Puts `factor` cells in place of each along the rows, and transposes. */
function refineRows({ columns, rows, values }: Grid, factor: number): Grid {
  const length = (columns - 1) * factor + 1;
  const refined = new Float64Array(length * rows);
  for (let row = 0; row < rows; row++) {
    const line = values.subarray(row * columns, (row + 1) * columns);
    let before = NaN;
    for (let i = 0; i < columns - 1; i++) {
      const from = line[i] ?? NaN;
      const to = line[i + 1] ?? NaN;
      const after = from - 2 * to + (line[i + 2] ?? NaN);
      const curvature = bend(before, after);
      for (let part = 0; part < factor; part++) {
        const t = part / factor;
        refined[(i * factor + part) * rows + row] =
          mix(from, to, t) - (t * (1 - t) * curvature) / 2;
      }
      before = after;
    }
    refined[(length - 1) * rows + row] = at(line, columns - 1);
  }
  return { columns: rows, rows: length, values: refined };
}

/** Curved interpolation keeps a valley narrower than a cell in one piece, where straight lines bead it. */
export const refined = (grid: Grid, factor: number): Grid =>
  factor > 1 ? refineRows(refineRows(grid, factor), factor) : grid;

/** The value nearest to a place given as shares of the width and the height. */
export const valueAt = ({ columns, rows, values }: Grid, across: number, up: number): number =>
  at(values, Math.round(up * (rows - 1)) * columns + Math.round(across * (columns - 1)));

export function resampled(grid: Grid, columns: number, rows: number): Grid {
  const values = new Float64Array(columns * rows).map((_, index) =>
    valueAt(grid, (index % columns) / (columns - 1), Math.floor(index / columns) / (rows - 1)),
  );
  return { columns, rows, values };
}

/** The grid with no values beyond the bounds of its two variables, give or take half a cell. */
export function withinBounds(
  grid: Grid,
  { x, y }: Viewport,
  [across, up]: (Bounds[number] | undefined)[],
): Grid {
  const allowed = (range: Range, count: number, [low, high]: Bounds[number] = [null, null]) =>
    sequence(count, (i) => {
      const place = (offset: number) => mix(...range, (i + offset) / (count - 1));
      return place(0.5) >= (low ?? -Infinity) && place(-0.5) <= (high ?? Infinity);
    });
  const [columns, rows] = [allowed(x, grid.columns, across), allowed(y, grid.rows, up)];
  const isIn = (index: number) =>
    columns[index % grid.columns] && rows[Math.floor(index / grid.columns)];
  return { ...grid, values: grid.values.map((value, index) => (isIn(index) ? value : NaN)) };
}

/** How many of the levels, which are in rising order, lie at or below a value. */
export function bandOf(levels: number[], value: number): number {
  let band = 0;
  while (band < levels.length && (levels[band] ?? NaN) <= value) band++;
  return band;
}

/** How often the levels pass between neighbours: a measure of the contours' total length. */
export function crossings({ columns, values }: Grid, levels: number[]): number {
  const bands = values.map((value) => bandOf(levels, value));
  let count = 0;
  bands.forEach((band, index) => {
    if (index % columns > 0) count += Math.abs(band - at(bands, index - 1));
    if (index >= columns) count += Math.abs(band - at(bands, index - columns));
  });
  return count;
}

/** Whether the values turn from rising to falling so often that they cannot be a smooth function's. */
export function isAliased({ columns, values }: Grid): boolean {
  const turns = (stride: number) =>
    values.filter(
      (value, i) => (value - at(values, i - stride)) * (at(values, i + stride) - value) < 0,
    ).length;
  return Math.max(turns(1), turns(columns)) > 0.3 * values.length;
}

/** The cells on either side of a pole, where the values climb steeply and come back from below. */
export function poleCells({ columns, values }: Grid): Set<number> {
  const found = new Set<number>();
  for (const stride of [1, columns]) {
    const rise = (i: number) => at(values, i + stride) - at(values, i);
    for (let i = stride; i < values.length - 2 * stride; i++) {
      if (!(at(values, i) * at(values, i + stride) < 0)) continue;
      if (stride === 1 && (i + 2) % columns < 3) continue;
      const [before, own, after] = [rise(i - stride), rise(i), rise(i + stride)];
      const isLeap = Math.abs(own) > Math.abs(before) + Math.abs(after);
      if (isLeap && own * before < 0 && own * after < 0) found.add(i).add(i + stride);
    }
  }
  return found;
}
