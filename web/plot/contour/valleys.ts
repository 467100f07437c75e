/** Keeps the contours of a valley in one piece where it is narrower than the grid's cells. */

import { at } from '../drawing/geometry';
import { bandOf, type Grid } from './grid';

/** A ring around no more values than this is a small well's, however thin. */
const FEW_VALUES = 12;
const HAIRLINE_SHARE = 0.6;

/** The least value of the parabola through three values, of which the middle is the lowest. */
const floorOf = (before: number, own: number, after: number): number =>
  own - (after - before) ** 2 / (8 * (before - 2 * own + after));

/** Calls `visit` for each value that is the best among its neighbours along a row or a column. */
function eachDip(
  { columns, values }: Grid,
  sign: number,
  visit: (index: number, floor: number, bank: number) => void,
): void {
  for (const stride of [1, columns]) {
    for (let index = stride; index < values.length - stride; index++) {
      const own = sign * (values[index] as number);
      const before = sign * (values[index - stride] as number);
      const after = sign * (values[index + stride] as number);
      if (!(own <= before && own < after)) continue;
      if (stride === 1 && (index + 1) % columns < 2) continue;
      visit(index, sign * floorOf(before, own, after), sign * Math.max(before, after));
    }
  }
}

/**
 * The places in the grid refined `factor` times whose true values are wanted: those around each dip
 * across which a contour passes within one cell of the floor. None, if there are more than `most`.
 */
export function narrows(
  grid: Grid,
  levels: number[],
  sign: number,
  factor: number,
  most: number,
): number[] {
  const width = (grid.columns - 1) * factor + 1;
  const height = (grid.rows - 1) * factor + 1;
  const wanted = new Set<number>();
  eachDip(grid, sign, (index, floor, bank) => {
    // A kink's floor lies deeper than a parabola's.
    if (wanted.size > most || bandOf(levels, 2 * floor - bank) === bandOf(levels, bank)) return;
    const [column, row] = [
      (index % grid.columns) * factor,
      Math.floor(index / grid.columns) * factor,
    ];
    for (let j = Math.max(0, row - factor); j <= Math.min(height - 1, row + factor); j++) {
      for (let i = Math.max(0, column - factor); i <= Math.min(width - 1, column + factor); i++)
        if (i % factor || j % factor) wanted.add(j * width + i);
    }
  });
  return wanted.size > most ? [] : [...wanted];
}

/** Where a contour runs along a floor that lies between two values, the nearer value sinks to it. */
export function withFloors(grid: Grid, levels: number[], sign: number): Grid {
  const values = grid.values.slice();
  eachDip(grid, sign, (index, floor) => {
    const own = at(values, index);
    // Beside a jump the parabola dives to a floor that is not there.
    const isValley = [1, grid.columns].some((stride) => isSmoothDip(grid, index, stride, sign));
    if (sign * floor < sign * own && bandOf(levels, floor) !== bandOf(levels, own) && isValley)
      values[index] = floor;
  });
  return { ...grid, values };
}

/** Whether the ground bends alike at a place and at both its neighbours, as a parabola does. */
function isSmoothDip({ values }: Grid, index: number, stride: number, sign: number): boolean {
  const [before = NaN, own = NaN, after = NaN] = [index - stride, index, index + stride].map(
    (i) => sign * (at(values, i - stride) - 2 * at(values, i) + at(values, i + stride)),
  );
  return own > 0 && Math.abs(before + after - 2 * own) < 0.5 * own;
}

/** Whether what a level encloses is mostly one value wide, so that its line could only be dashes. */
function isHairline({ columns, values }: Grid, level: number, sign: number): boolean {
  const isOut = (index: number) => sign * at(values, index) > sign * level;
  let [inside, thin] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    if (isOut(i)) continue;
    inside++;
    thin += Number((isOut(i - 1) && isOut(i + 1)) || (isOut(i - columns) && isOut(i + columns)));
  }
  return inside > FEW_VALUES && thin > HAIRLINE_SHARE * inside;
}

/** The levels, less those nearest the floor that even the refined grid cannot draw. */
export function drawableLevels(grid: Grid, levels: number[], sign: number): number[] {
  const fromBest = sign > 0 ? levels : levels.toReversed();
  const first = fromBest.findIndex((level) => !isHairline(grid, level, sign));
  return levels.filter((level) => fromBest.indexOf(level) >= first);
}
