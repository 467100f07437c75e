/** What the page may ask of the Python engine, and what it answers. */

import type { Cell, Real } from '../base/format';
import type { Goal, RunSpec } from '../document/types';
import type { FitRequests } from './types/fit';
import type { Posed, Problem, Reading } from './types/inputs';
import type { Path, Summary } from './types/results';
import type { Card, Check, StepView } from './types/teaching';

export type * from './types/fit';
export type * from './types/inputs';
export type * from './types/results';
export type * from './types/teaching';
export type { Cell, Real };

/** Samples of `axes[0]` (and `axes[1]`) from end to end, the other variables held at `through`. */
export interface Axis {
  variable: number;
  low: number;
  high: number;
  count: number;
}

export interface Basin {
  x: number[];
  fun: Real;
}

export interface Requests extends FitRequests {
  read: { ask: Problem; answer: Reading };
  derivative: {
    ask: { problem: Problem; variables: string[] };
    answer: { tex: string; text: string };
  };
  numbers: { ask: { text: string | number[]; field: string }; answer: number[] };
  solve: {
    /**
     * `keep` holds the steps in the engine, for `step` and `rows`, until `release`.
     * A run aborted before `onProgress` has shown its handle is released by the engine.
     * `resume` is the handle of a stopped run of the same input, whose steps need not be made again.
     */
    ask: { problem: Problem; run: RunSpec; keep: boolean; resume?: number };
    progress: { handle: number; posed: Posed; path: Path };
    answer: { handle: number; posed: Posed; path: Path; summary: Summary };
  };
  release: { ask: { handle: number }; answer: null };
  step: { ask: { handle: number; index: number; digits: number }; answer: StepView };
  rows: { ask: { handle: number; indices: number[] }; answer: Cell[][] };
  card: { ask: { method: string; goal: Goal }; answer: Card | null };
  check: { ask: { problem: Problem; run: RunSpec; text: string }; answer: Check };
  /** Row by row, the first axis varying fastest. NaN outside the domain. */
  sample: { ask: { problem: Problem; axes: Axis[]; through: number[] }; answer: Float64Array };
  basins: {
    ask: { problem: Problem; run: RunSpec; axes: Axis[]; through: number[] };
    /**
     * An index into `basins` a start, laid out as `sample`; -2 not yet run; -1 no optimum within
     * 2,000 iterations, or a start outside the bounds.
     */
    progress: { labels: Int16Array; basins: Basin[] };
    answer: { labels: Int16Array; basins: Basin[] };
  };
}
