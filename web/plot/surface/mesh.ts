/** The skin of the 3-D surface: shaded cells and contour lines, from the back to the front. */

import { contourPaint } from '../contour/bands';
import { constraintPaint } from '../contour/constraints';
import type { Boundary } from '../contour/contourMap';
import type { Grid } from '../contour/grid';
import { at, between, type Point, sequence } from '../drawing/geometry';
import { area, lines, type Mark } from '../drawing/marks';
import { blend, type Theme } from '../drawing/theme';
import { type Eye, TALLNESS } from './solid';

const AROUND: Point[] = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

/** Cells overlap a little, or the paper would show through the seams between them. */
function overlapping(cell: Point[]): Point[] {
  return cell.map((corner, i) => {
    const opposite = cell[(i + 2) % 4] ?? corner;
    const length = Math.hypot(corner[0] - opposite[0], corner[1] - opposite[1]);
    return between(corner, opposite, -0.7 / Math.max(length, 2));
  });
}

function contoursThrough(cell: Point[], heights: number[], levels: number[]): Point[][] {
  const [low, high] = [Math.min(...heights), Math.max(...heights)];
  return levels
    .filter((level) => level > low && level <= high)
    .flatMap((level) => {
      const crossings = cell.flatMap((corner, i) => {
        const [from, to] = [at(heights, i), at(heights, (i + 1) % 4)];
        const isCrossed = from < level !== to < level;
        return isCrossed
          ? [between(corner, cell[(i + 1) % 4] ?? corner, (level - from) / (to - from))]
          : [];
      });
      return [crossings.slice(0, 2), crossings.slice(2)].filter((piece) => piece.length);
    });
}

/** The part of a cell where a constraint's slack is negative, or has no value. */
function brokenPart(cell: Point[], slacks: number[]): Point[] {
  return cell.flatMap((corner, i) => {
    const [own, next] = [at(slacks, i), at(slacks, (i + 1) % 4)];
    const share = own / (own - next);
    const crossing =
      share > 0 && share < 1 ? [between(corner, cell[(i + 1) % 4] ?? corner, share)] : [];
    return own >= 0 ? crossing : [corner, ...crossing];
  });
}

/** From 0 in shadow to 1 facing a lamp over the viewer's left shoulder. */
function brightness(
  [a = 0, b = 0, c = 0, d = 0]: number[],
  { columns, rows }: Grid,
  { toward }: Eye,
): number {
  const across = ((b + c - a - d) / 2) * (columns - 1) * TALLNESS;
  const along = ((c + d - a - b) / 2) * (rows - 1) * TALLNESS;
  const lamp = [0.3 * toward[0] + 0.5 * toward[1], 0.3 * toward[1] - 0.5 * toward[0]] as const;
  return Math.max(0, (0.81 - across * lamp[0] - along * lamp[1]) / Math.hypot(across, along, 1));
}

/** `grid` and `levels` hold heights from 0 to 1. */
export function mesh(
  grid: Grid,
  levels: number[],
  boundaries: Boundary[],
  colourAt: (height: number, shade: number) => string,
  eye: Eye,
  theme: Theme,
): Mark[] {
  const { columns, rows, values } = grid;
  const farFirst = (count: number, direction: number) =>
    sequence(count - 1, (i) => (direction > 0 ? i : count - 2 - i));
  const [across, along] = [farFirst(columns, eye.toward[0]), farFirst(rows, eye.toward[1])];
  const strips =
    Math.abs(eye.toward[1]) > Math.abs(eye.toward[0])
      ? along.map((row) => across.map((column): Point => [column, row]))
      : across.map((column) => along.map((row): Point => [column, row]));
  const paint = contourPaint(theme);
  const marks: Mark[] = [];
  let waiting: Mark[] = [];
  for (const strip of strips) {
    const contours: Point[][] = [];
    const curves: Mark[] = [];
    for (const [column, row] of strip) {
      const around = (all: Float64Array) =>
        AROUND.map(([i, j]) => at(all, (row + j) * columns + column + i));
      const heights = around(values);
      const mean = heights.reduce((sum, height) => sum + height) / 4;
      if (Number.isNaN(mean)) continue;
      const cell = AROUND.map(([i, j], k) =>
        eye.see((column + i) / (columns - 1), (row + j) / (rows - 1), at(heights, k)),
      );
      const shade = 0.5 * (1 - brightness(heights, grid, eye));
      marks.push(area([overlapping(cell)], { fill: colourAt(mean, shade) }));
      for (const { slack, isEquality } of boundaries) {
        const slacks = around(slack.values);
        const broken = isEquality ? [] : brokenPart(overlapping(cell), slacks);
        if (broken.length)
          marks.push(area([broken], { fill: blend(theme.infeasible, theme.shadow, shade / 3) }));
        const curve = contoursThrough(cell, slacks, [0]);
        if (curve.length) curves.push(lines(curve, constraintPaint(isEquality, theme)));
      }
      contours.push(...contoursThrough(cell, heights, levels));
    }
    // A strip's lines wait for the next strip, whose overlap would cut them into dashes.
    marks.push(...waiting);
    waiting = [lines(contours, paint), ...curves];
  }
  return [...marks, ...waiting];
}
