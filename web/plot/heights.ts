/** The range of values that shows a curve well. */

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

/** All the values, unless a pole or a wall would flatten the rest. `kept` are always within it. */
export function heightRange(values: ArrayLike<number>, kept: number[] = []): Range {
  const sorted = sortedFinite(values);
  const [low, high] = [quantile(sorted, 0.1), quantile(sorted, 0.9)];
  const reach = high - low;
  const [least, most] = [quantile(sorted, 0), quantile(sorted, 1)];
  const bottom = reach > 0 && least < low - 6 * reach ? low - 1.5 * reach : least;
  const top = reach > 0 && most > high + 6 * reach ? high + 1.5 * reach : most;
  return withWidth(
    extent([bottom, top, ...kept.filter((value) => Math.abs(value) < HUGE)]) ?? [-1, 1],
  );
}
