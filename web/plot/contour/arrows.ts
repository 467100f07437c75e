/** The gradient's direction at even places over a plot: uphill, and square to the contours. */

import { at, type Point, type Rect, sequence, towards } from '../drawing/geometry';
import { lines, type Mark } from '../drawing/marks';
import type { Theme } from '../drawing/theme';
import type { Grid } from './grid';

/** In pixels. */
const SPACING = 42;
const LENGTH = 17;
const BARB = 5;

/** The three strokes of each arrow. The steeper the ground beside the rest, the longer. */
export function gradientStrokes({ columns, rows, values }: Grid, rect: Rect): Point[][] {
  const [across, down] = [rect.width / (columns - 1), rect.height / (rows - 1)];
  const spread = (count: number, cell: number) => {
    const stride = Math.max(1, Math.round(SPACING / cell));
    return sequence(count - 2, (i) => i + 1).filter((i) => i % stride === stride >> 1);
  };
  const slopes = spread(rows, down)
    .flatMap((row) =>
      spread(columns, across).map((column) => {
        const index = row * columns + column;
        const right = (at(values, index + 1) - at(values, index - 1)) / across;
        const up = (at(values, index + columns) - at(values, index - columns)) / down;
        const place: Point = [rect.x + column * across, rect.y + rect.height - row * down];
        return { place, angle: Math.atan2(-up, right), steepness: Math.hypot(right, up) };
      }),
    )
    .filter(({ steepness }) => steepness > 0 && steepness < Infinity);
  const steep = Float64Array.from(slopes, ({ steepness }) => steepness).sort();
  const usual = at(steep, Math.floor(0.75 * steep.length));
  return slopes.flatMap(({ place, angle, steepness }) => {
    const length = LENGTH * Math.max(0.45, Math.min(1, Math.sqrt(steepness / usual)));
    const tip = towards(place, angle, length / 2);
    return [
      [towards(place, angle, -length / 2), tip],
      [towards(tip, angle + 0.5, -BARB), tip, towards(tip, angle - 0.5, -BARB)],
    ];
  });
}

export const gradientArrows = (strokes: Point[][], theme: Theme): Mark =>
  lines(strokes, { stroke: theme.contourText, width: theme.weight, opacity: 0.75 });
