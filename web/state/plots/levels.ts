/** Which part of a sample its contours' levels are chosen for. */

import { isFeasibleAt } from '../../plot/contour/constraints';
import type { Sample } from '../../plot/contour/contourMap';
import { type Grid, refined, withinBounds, withoutGaps } from '../../plot/contour/grid';
import { chooseLevels, throughAnswer } from '../../plot/contour/levels';
import { at, clamp, extent, type Size } from '../../plot/drawing/geometry';
import type { Answer, FunctionSlice } from './slice';

/** Shares of the picture. A smaller part would take all the levels, and leave the way to it none. */
const LEAST_IN_BOUNDS = 0.05;
const LEAST_FEASIBLE = 0.25;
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

/** The values within the bounds and the constraints, unless hardly any are. */
function allowedPart(grid: Grid, source: FunctionSlice, { viewport, boundaries }: Sample): Grid {
  const { columns, rows } = grid;
  const inBounds = withinBounds(
    grid,
    viewport,
    source.axes.map((variable) => source.bounds?.[variable]),
  );
  const isFeasible = (i: number) =>
    source.penalised ||
    isFeasibleAt(boundaries, (i % columns) / (columns - 1), Math.floor(i / columns) / (rows - 1));
  const feasible = {
    ...grid,
    values: inBounds.values.map((value, i) => (isFeasible(i) ? value : NaN)),
  };
  if (shareKnown(feasible) > LEAST_FEASIBLE) return feasible;
  return shareKnown(inBounds) > LEAST_IN_BOUNDS ? inBounds : grid;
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
  const grid = allowedPart(detailed(sample.grid, fun), source, sample);
  if (fun === undefined || !boundaries?.length) return chooseLevels(grid, source.goal, count, fun);
  const levels = chooseLevels(grid, source.goal, count);
  return answer?.isOnConstraint ? throughAnswer(levels, fun) : levels;
}
