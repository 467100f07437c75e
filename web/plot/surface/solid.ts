/** A sampled function as a solid: a unit square about the origin, with heights from 0 to 1. */

import type { Goal } from '../../document/types';
import type { Grid } from '../contour/grid';
import { at, clamp, mix, type Point, type Range, type Size, span } from '../drawing/geometry';
import { heightRange, quantile, sortedFinite } from '../drawing/heights';

/** Degrees round from the lowest y, and up from the horizon. */
export type Camera = [azimuth: number, elevation: number];

export const HOME: Camera = [-25, 45];

export const tamed = ([azimuth, elevation]: Camera): Camera => [
  ((((azimuth + 180) % 360) + 360) % 360) - 180,
  clamp(elevation, 5, 90),
];

export interface Heights {
  range: Range;
  /** The scale is squeezed away from the best value. */
  compressed: boolean;
  of: (value: number) => number;
  valueAt: (height: number) => number;
}

/** Steep walls would flatten a valley, so they are squeezed until the median stands this high. */
const LEAST_MEDIAN = 0.3;
const SQUEEZED_BELOW = 0.14;

export function heightsOf({ values }: Grid, goal: Goal): Heights {
  const range = heightRange(values, goal);
  const fromBest = (share: number) => (goal === 'max' ? 1 - share : share);
  const median = fromBest((quantile(sortedFinite(values), 0.5) - range[0]) / span(range));
  const compressed = median > 0 && median < SQUEEZED_BELOW;
  let squeeze = 1e-3;
  const bent = (share: number) => Math.asinh(share * squeeze) / Math.asinh(squeeze);
  while (compressed && bent(median) < LEAST_MEDIAN && squeeze < 1e30) squeeze *= 1.5;
  return {
    range,
    compressed,
    of: (value) => fromBest(bent(fromBest(clamp((value - range[0]) / span(range), 0, 1)))),
    valueAt: (height) =>
      mix(...range, fromBest(Math.sinh(fromBest(height) * Math.asinh(squeeze)) / squeeze)),
  };
}

/** The grid's value at shares of its width and depth, or NaN beyond it. */
export function interpolated(
  { columns, rows, values }: Grid,
  across: number,
  along: number,
): number {
  if (!(Math.abs(across - 0.5) <= 0.5001 && Math.abs(along - 0.5) <= 0.5001)) return NaN;
  const [x, y] = [across * (columns - 1), along * (rows - 1)];
  const [i, j] = [clamp(Math.floor(x), 0, columns - 2), clamp(Math.floor(y), 0, rows - 2)];
  const onRow = (row: number) =>
    mix(at(values, row * columns + i), at(values, row * columns + i + 1), x - i);
  return mix(onRow(j), onRow(j + 1), y - j);
}

/** How tall the solid stands beside the width of its base. */
export const TALLNESS = 0.5;

/** A parallel projection. Its scale does not depend on the azimuth, so turning never resizes. */
export class Eye {
  /** The level direction from the solid to the eye, and the rise for each unit along it. */
  readonly toward: Point;
  private readonly climb: number;
  private readonly scale: number;
  private readonly centre: Point;
  private readonly tilt: Point;

  constructor(camera: Camera, { width, height }: Size) {
    const [azimuth = 0, elevation = 0] = tamed(camera).map((angle) => (angle * Math.PI) / 180);
    this.toward = [Math.sin(azimuth), -Math.cos(azimuth)];
    this.tilt = [Math.sin(elevation), Math.cos(elevation) * TALLNESS];
    this.climb = Math.tan(elevation) / TALLNESS;
    const tall = Math.SQRT2 * this.tilt[0] + this.tilt[1];
    this.scale = Math.max(20, Math.min((width - 84) / Math.SQRT2, (height - 34) / tall));
    this.centre = [width / 2 + 14, (height - 24 + this.tilt[1] * this.scale) / 2];
  }

  /** `across` and `along` are shares of the base. */
  see(across: number, along: number, height: number): Point {
    const [x, y] = [across - 0.5, along - 0.5];
    const right = -x * this.toward[1] + y * this.toward[0];
    const near = x * this.toward[0] + y * this.toward[1];
    return [
      this.centre[0] + right * this.scale,
      this.centre[1] + (near * this.tilt[0] - height * this.tilt[1]) * this.scale,
    ];
  }

  /** Whether a point of the surface is behind some nearer part of it. */
  hides(heights: Grid, across: number, along: number, height: number): boolean {
    for (let away = 0.03; away < 1.5 && height + away * this.climb < 1; away += 0.03) {
      const surfaceHeight = interpolated(
        heights,
        across + away * this.toward[0],
        along + away * this.toward[1],
      );
      if (surfaceHeight > height + away * this.climb + 0.01) return true;
    }
    return false;
  }
}
