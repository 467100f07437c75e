/** Chooses round contour levels that are spread over the picture rather than over the values. */

import type { Goal } from '../../document/types';
import { at, clamp, extent, mix } from '../drawing/geometry';
import { heightRange, quantile, sortedFinite } from '../drawing/heights';
import { roundest } from '../drawing/ticks';
import { bandOf, type Grid, poleCells } from './grid';

/** Differences below this share of the values are rounding noise. */
const NOISE = 4e-15;
/** A level this close to the last, beside its height above the best value, is on a plateau. */
const PLATEAU = 0.004;
/** How far from a hollow its ring may lie, as shares of the picture's shorter side. */
const RING_REACHES = [0.03, 0.06, 0.1];
const MOST_HOLLOWS = 200;
/** How much the levels go by value rather than by area. More is tried when a plain takes most. */
const BY_VALUE = [0.25, 0.45, 0.65];
/** Fewer cells than this beside a pole are an accident of a rough function. */
const LEAST_POLE_CELLS = 8;
const LEVELS_BEYOND_POLE = 3;

/**
 * Maps a share of the way from the best value to the worst onto a value. Going by the square root
 * of the area below spaces the rings of a bowl evenly and gives a narrow valley rings of its own.
 * Going by value too gives some to a small well in a wide plain.
 */
function ladder(sorted: Float64Array, low: number, byValue: number): (share: number) => number {
  const high = quantile(sorted, 0.97);
  const rank = (index: number) =>
    mix(
      Math.sqrt(index / (sorted.length - 1)),
      clamp((at(sorted, index) - low) / (high - low) || 0, 0, 1),
      byValue,
    );
  return (share) => {
    let [below, above] = [0, sorted.length - 1];
    while (above - below > 1) {
      const half = (below + above) >> 1;
      if (rank(half) < share) below = half;
      else above = half;
    }
    const part = (share - rank(below)) / (rank(above) - rank(below));
    return mix(at(sorted, below), at(sorted, above), Math.min(1, part));
  };
}

/** The lowest value on a square about a cell, or NaN if the square leaves the grid or the domain. */
function rim({ columns, rows, values }: Grid, index: number, reach: number): number {
  const [column, row] = [index % columns, Math.floor(index / columns)];
  if (Math.min(column, row, columns - 1 - column, rows - 1 - row) < reach) return NaN;
  let lowest = Infinity;
  for (let k = -reach; k <= reach; k++) {
    const [level, upright] = [index + k, index + k * columns];
    lowest = Math.min(
      lowest,
      at(values, level - reach * columns),
      at(values, level + reach * columns),
      at(values, upright - reach),
      at(values, upright + reach),
    );
  }
  return lowest;
}

/** Adds levels until each hollow has a ring close about it, however shallow it is beside the rest. */
function ringHollows(grid: Grid, given: number[], most: number): number[] {
  const levels = [...given];
  const hollows: number[] = [];
  grid.values.forEach((value, index) => {
    const isDip = value <= at(grid.values, index - 1) && value < at(grid.values, index + 1);
    if (isDip && value <= rim(grid, index, 1) && hollows.length < MOST_HOLLOWS) hollows.push(index);
  });
  const side = Math.min(grid.columns, grid.rows);
  for (const index of hollows.sort((a, b) => at(grid.values, a) - at(grid.values, b))) {
    const floor = at(grid.values, index);
    const rims = RING_REACHES.map((share) => rim(grid, index, Math.ceil(share * side)));
    const top = extent(rims)?.[1] ?? NaN;
    // On the floor of a narrow valley the grid finds dips that are not there.
    const banks = [1, -1, grid.columns, -grid.columns].map((offset) =>
      at(grid.values, index + offset),
    );
    const isReal = top - floor > 3 * (Math.max(...banks) - floor) + 100 * NOISE * Math.abs(floor);
    const isRinged = levels.some((level) => level > mix(floor, top, 0.03) && level <= top);
    if (isReal && !isRinged && levels.length < given.length + most)
      levels.push(roundest([mix(floor, top, 0.35), top]));
  }
  return levels;
}

/** Rising from `low`, with none on a plateau. */
function spreadOver(sorted: Float64Array, low: number, count: number): number[] {
  const high = quantile(sorted, 1);
  let best: number[] = [];
  for (const byValue of BY_VALUE) {
    const valueFor = ladder(sorted, low, byValue);
    const levels: number[] = [];
    for (let i = 0; i < count; i++) {
      const level = roundest([
        valueFor((i + 0.65) / (count + 0.6)),
        valueFor((i + 1.3) / (count + 0.6)),
      ]);
      const gap = level - (levels.at(-1) ?? low);
      if (level < high && gap > Math.max(PLATEAU * (level - low), NOISE * Math.abs(level)))
        levels.push(level);
    }
    if (levels.length > best.length) best = levels;
    if (best.length >= count / 2) break;
  }
  return best;
}

/** In rising order. None for a constant. `answer` is the value at an optimum that is in view. */
export function chooseLevels(grid: Grid, goal: Goal, count: number, answer = NaN): number[] {
  const sign = goal === 'max' ? -1 : 1;
  const turned = (by: number) => ({ ...grid, values: grid.values.map((value) => by * value) });
  const floor = sign * answer;
  const all = sortedFinite(turned(sign).values, 8000);
  // The depth of a pole is an accident of the grid, and beside it all else would be a plateau.
  const deepest = Math.max(at(all, 0), heightRange(all, 'min')[0]);
  const isCutOff = deepest - at(all, 0) > PLATEAU * (quantile(all, 0.5) - deepest);
  const hasPole = isCutOff || poleCells(grid).size >= LEAST_POLE_CELLS;
  // What a pole has that is better than the answer is beside the point, and gets only a few.
  const beyond = all.filter((value) => hasPole && value < floor);
  const near = all.subarray(beyond.length);
  const isCut = beyond.length > 0 && near.length > all.length / 20;
  const reachesAnswer = isCut || floor < at(all, 0);
  const sorted = reachesAnswer ? Float64Array.of(floor, ...near) : all;
  const [lowest, high] = [at(sorted, 0), quantile(sorted, 1)];
  if (!(high - lowest > NOISE * Math.max(-lowest, high))) return [];
  const levels = [
    ...(isCut && beyond.length > all.length / 50
      ? spreadOver(beyond, quantile(beyond, 0.05), LEVELS_BEYOND_POLE)
      : []),
    ...spreadOver(sorted, reachesAnswer || floor < deepest ? floor : deepest, count),
  ];
  const negated = ringHollows(turned(sign), levels, 4).map((level) => -level);
  return ringHollows(turned(-sign), negated, 1)
    .map((level) => -sign * level || 0)
    .sort((a, b) => a - b);
}

/** Moves the nearest level onto a constrained answer's value, whose contour touches the constraint. */
export function throughAnswer(levels: number[], answer: number): number[] {
  const gaps = levels.map((level) => Math.abs(level - answer));
  const [nearest = NaN, next = NaN] = gaps.toSorted((a, b) => a - b);
  if (!(next > 0)) return levels;
  const level = roundest([answer - next / 150, answer + next / 150]);
  return levels.with(gaps.indexOf(nearest), level).sort((a, b) => a - b);
}

/** Whether levels chosen for another view still divide this one well. */
export function stillServe(levels: number[], { values }: Grid): boolean {
  const bands = Array.from(sortedFinite(values, 500), (value) => bandOf(levels, value));
  const half = Math.floor(bands.length * 0.4);
  return levels.length > 0 && bands.every((band, i) => band !== bands[i + half]);
}

/** Whether a finer grid has found a well, or a peak, that these levels would leave undrawn. */
export function missDetail(levels: number[], coarse: Grid, fine: Grid): boolean {
  const [low, high] = extent(coarse.values) ?? [0, 0];
  const [lowest, highest] = extent(fine.values) ?? [0, 0];
  const reach = 2 * (high - low);
  return !levels.length || lowest < low - reach || highest > high + reach;
}
