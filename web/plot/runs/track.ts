/** A run as the plots see it. */

import type { Goal } from '../../document/types';
import type { Path, Summary } from '../../engine/protocol';

export interface Ending {
  /** The run found the kind of point that was asked for. */
  success: boolean;
  /** It was heading off to infinity. */
  ranAway: boolean;
  label: string;
}

export interface Track {
  /** Its place among the runs, which gives its colour, dash and marker. */
  run: number;
  label: string;
  path: Path;
  /** Absent for a run that was given an interval, or that chooses its own starts. */
  start: number[] | null;
  /** The range that it was asked to search. */
  interval?: [number, number] | null;
  /** Its points are the best found so far, anywhere, and no way leads from one to the next. */
  leaps?: boolean;
  selected: boolean;
  /** It belongs to an earlier input. */
  stale: boolean;
  /** Absent while it runs. */
  ending?: Ending;
  optima: Summary['optima'];
  /** At a constrained answer: the function's first, and then the active constraints'. */
  gradients?: { label: string; vector: number[] }[];
}

export const optimumName = (goal: Goal): string => (goal === 'max' ? 'maximum' : 'minimum');

export function endingOf({ success, verdict, stop }: Summary, goal: Goal): Ending {
  const wanted = optimumName(goal);
  const label = () => {
    if (success) return wanted;
    if (verdict === wanted) return `stopped early, near a ${wanted}`;
    if (verdict === 'minimum' || verdict === 'maximum') return `${verdict}, not a ${wanted}`;
    if (verdict === 'unbounded' || verdict === 'infeasible') return verdict;
    if (stop === 'diverged') return stop;
    return verdict === 'not-stationary' ? `not a ${wanted}` : verdict;
  };
  return { success, ranAway: stop === 'diverged' || verdict === 'unbounded', label: label() };
}

export const coordinate = (path: Path, step: number, variable: number): number =>
  path.x[step * path.dimension + variable] ?? NaN;

export const pointAt = (path: Path, step: number): number[] => [
  ...path.x.subarray(step * path.dimension, (step + 1) * path.dimension),
];

/** The selected run last, so that it is drawn on top. */
export const inDrawingOrder = (tracks: Track[]): Track[] =>
  tracks.toSorted((a, b) => Number(a.selected) - Number(b.selected));
