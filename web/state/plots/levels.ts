/** Which part of a sample its contours' levels are chosen for. */

import type { Goal } from '../../document/types';
import { isFeasibleAt } from '../../plot/contour/constraints';
import type { Sample } from '../../plot/contour/contourMap';
import { type Grid, refined, withinBounds, withoutGaps } from '../../plot/contour/grid';
import { chooseLevels, throughAnswer } from '../../plot/contour/levels';
import { at, clamp, extent, type Size } from '../../plot/drawing/geometry';
import type { Answer, FunctionSlice } from './slice';

/** Shares of the picture. A small part with all the levels would leave the way to it none. */
const LEAST_FOR_ANY = 0.03;
const LEAST_FOR_ALL = 0.25;
/** A grid with fewer values than the first number is refined by the second, to fill out its valleys. */
const REFINEMENTS = [
  [500, 5],
  [5000, 2],
] as const;

/** Guesses between the samples can dive below all that the function truly takes. */
function detailed(grid: Grid, known = NaN): Grid {
  const [, factor] = REFINEMENTS.find(([count]) => grid.values.length < count) ?? [];
  if (!factor || grid.values.some(Number.isNaN)) return grid;
  const [low, high] = extent([...grid.values, known]) ?? [-Infinity, Infinity];
  const guessed = refined(withoutGaps(grid), factor);
  return { ...guessed, values: guessed.values.map((value) => clamp(value, low, high)) };
}

const shareKnown = ({ values }: Grid): number =>
  values.filter(Number.isFinite).length / values.length;

function feasiblePart(grid: Grid, { boundaries }: Sample): Grid {
  const { columns, rows } = grid;
  const isFeasible = (i: number) =>
    isFeasibleAt(boundaries, (i % columns) / (columns - 1), Math.floor(i / columns) / (rows - 1));
  return { ...grid, values: grid.values.map((value, i) => (isFeasible(i) ? value : NaN)) };
}

/** A small feasible part has half the levels, and the ground around it has the other values. */
export function sharedLevels(feasible: Grid, around: Grid, goal: Goal, count: number): number[] {
  const share = shareKnown(feasible);
  if (share > LEAST_FOR_ALL) return chooseLevels(feasible, goal, count);
  if (share < LEAST_FOR_ANY) return chooseLevels(around, goal, count);
  const half = Math.ceil(count / 2);
  const [low, high] = extent(feasible.values) ?? [0, 0];
  const beyond = chooseLevels(around, goal, half).filter((level) => level < low || level > high);
  return [...chooseLevels(feasible, goal, half), ...beyond].sort((a, b) => a - b);
}

export function levelsFor(
  source: FunctionSlice,
  sample: Sample,
  size: Size,
  answer?: Answer | null,
): number[] {
  const { viewport, boundaries } = sample;
  const count = clamp(Math.round(Math.sqrt(size.width * size.height) / 38), 9, 16);
  const isInView = source.through.every((held, variable) => {
    const value = at(answer?.x ?? [], variable);
    const range = [viewport.x, viewport.y][source.axes.indexOf(variable)];
    return range ? value >= range[0] && value <= range[1] : value === held;
  });
  const fun = isInView && !source.penalised ? answer?.fun : undefined;
  const grid = detailed(sample.grid, fun);
  const bounds = source.axes.map((variable) => source.bounds?.[variable]);
  const inBounds = withinBounds(grid, viewport, bounds);
  const around = shareKnown(inBounds) > LEAST_FOR_ANY ? inBounds : grid;
  if (!boundaries?.length || source.penalised) return chooseLevels(around, source.goal, count, fun);
  const levels = sharedLevels(feasiblePart(inBounds, sample), around, source.goal, count);
  return fun !== undefined && answer?.isOnConstraint ? throughAnswer(levels, fun) : levels;
}
