/** The range of values that shows a curve well. */

import type { Goal } from '../../document/types';
import { around, at, extent, middle, type Range, span } from './geometry';

/** Stands in for infinity, leaving room to take differences. */
export const HUGE = 1e300;

export function sortedFinite(values: ArrayLike<number>, most = 4000): Float64Array {
  // An odd stride does not keep to the same columns of a grid.
  const stride = Math.ceil(values.length / most) | 1;
  const kept: number[] = [];
  for (let i = 0; i < values.length; i += stride) {
    if (Math.abs(at(values, i)) < HUGE) kept.push(at(values, i));
  }
  return Float64Array.from(kept).sort();
}

export const quantile = (sorted: Float64Array, share: number): number =>
  at(sorted, Math.round(share * (sorted.length - 1)));

/** Gives a range that rounding cannot tell from a point some width. */
export function withWidth(range: Range): Range {
  const size = Math.abs(middle(range));
  if (span(range) === 0) return around(range[0], size || 2);
  return around(middle(range), Math.max(span(range), size * 1e-13, 1e-290));
}

/** How far the values run on one side of the median: 0 for below, 1 for above. */
function reachOn(sorted: Float64Array, side: 0 | 1, isWall: boolean): number {
  const inward = (share: number) => quantile(sorted, side ? 1 - share : share);
  const [extreme, near, most] = [inward(0), inward(0.01), inward(0.1)];
  const bulk = most - inward(0.9);
  const isPole = Math.abs(extreme - near) > 3 * Math.abs(near - inward(0.5));
  const isFar = (extreme - most) / bulk > 6 && bulk !== 0;
  return isFar && (isPole || isWall) ? most + 1.5 * bulk : extreme;
}

/**
 * All the values, unless a pole or a wall would flatten the rest. A deep well is what the reader
 * came for, so it is never cut off. Nor are the values in `kept`.
 */
export function heightRange(values: ArrayLike<number>, goal: Goal, kept: number[] = []): Range {
  const sorted = sortedFinite(values);
  const ends = [reachOn(sorted, 0, goal === 'max'), reachOn(sorted, 1, goal === 'min')];
  return withWidth(extent([...ends, ...kept].filter((value) => Math.abs(value) < HUGE)) ?? [-1, 1]);
}
