/** What the page may ask of the Python engine, and what it answers. */

import type { Cell, Real } from '../base/format';
import type { Bounds, Goal, OptionValue, ProblemDocument, RunSpec } from '../document/types';

export type Problem = Pick<
  ProblemDocument,
  'f' | 'variables' | 'goal' | 'bounds' | 'constants' | 'constraints' | 'task' | 'data' | 'sigma'
>;

export type { Cell, Real };

export interface InputProblem {
  message: string;
  /** `f`, `variables`, `bounds`, `method`, `start`, `interval` or an option's name. */
  field: string | null;
  /** Half-open, in UTF-16 units of that field's text. */
  span: [number, number] | null;
  /** That field's whole text, mended. */
  suggestion: string | null;
}

export interface OptionInfo {
  name: string;
  label: string;
  help: string;
  kind: 'number' | 'integer' | 'choice' | 'flag' | 'numbers' | 'interval' | 'points';
  /** null: worked out from the problem, as `help` says. */
  default: OptionValue | null;
  /** The values allowed, in words. */
  range: string;
  choices: string[];
  /** Rare options are folded away. */
  rare: boolean;
}

export interface MethodInfo {
  name: string;
  aliases: string[];
  title: string;
  group: 'automatic' | 'interval' | 'direct' | 'gradient' | 'constrained' | 'proving' | 'fitting';
  takesConstraints: boolean;
  summary: string;
  draws: string;
  options: OptionInfo[];
}

export interface Reading {
  variables: string[];
  variablesTex: string[];
  /** Cut short, ending in dots, when the formula is too long to typeset. */
  tex: string;
  text: string;
  notes: string[];
}

export interface Column {
  label: string;
  tex: string;
}

/** A run's input as the engine read it. */
export interface Posed {
  method: string;
  goal: Goal;
  variables: string[];
  start: number[] | null;
  interval: [number, number] | null;
  bounds: Bounds | null;
  /** Only the options that were given. */
  options: Record<string, OptionValue>;
  columns: Column[];
}

export type Stop =
  'converged' | 'max-iterations' | 'max-evaluations' | 'diverged' | 'undefined' | 'stalled';
export type Verdict =
  'minimum' | 'maximum' | 'saddle' | 'not-stationary' | 'unbounded' | 'inconclusive';

export interface Summary {
  method: string;
  variables: string[];
  x: number[];
  fun: Real;
  nit: number;
  nfev: number;
  njev: number;
  nhev: number;
  stop: Stop;
  verdict: Verdict;
  success: boolean;
  message: string;
  warnings: string[];
  evidence: {
    gradient_norm: Real;
    eigenvalues: Real[] | null;
    distance: Real;
    direction: number[] | null;
    active_bounds: [variable: string, side: 'lower' | 'upper'][];
  };
  /** The distinct optima that `multistart` found, best first. */
  optima: { x: number[]; fun: number; count: number }[];
}

/** Steps 0 to count - 1. Step k's point is `x.subarray(k * dimension, (k + 1) * dimension)`. */
export interface Path {
  count: number;
  dimension: number;
  x: Float64Array;
  fun: Float64Array;
  /** nfev + njev + nhev so far. */
  evaluations: Float64Array;
  /** low, high of each step, when the method shrinks an interval. */
  intervals: Float64Array | null;
}

export type Role = 'current' | 'previous' | 'trial' | 'accepted' | 'rejected' | 'guide';

/** Points have every variable; a slice projects them. Labels are plain text. */
export type Shape = { role: Role; label: string } & (
  | { kind: 'point'; at: number[]; value: Real }
  | { kind: 'segment' | 'arrow'; from: number[]; to: number[] }
  | { kind: 'simplex'; vertices: number[][] }
  | { kind: 'circle'; at: number[]; radius: number }
  | { kind: 'interval'; low: number; high: number }
  /** A model of a function of one variable, as [x, value] pairs. */
  | { kind: 'curve'; points: [number, number][] }
);

/** A sentence, a formula with this step's numbers in it, or both. */
export interface Line {
  text: string;
  tex: string;
}

/** The function along a line search's direction. */
export interface Profile {
  label: string;
  t: number[];
  values: Real[];
  chosen: [t: number, value: Real];
}

export interface StepView {
  index: number;
  kind: string;
  x: number[];
  fun: Real;
  lines: Line[];
  shapes: Shape[];
  profiles: Profile[];
  /** A line of the method's card is current when it shares one of these. */
  marks: string[];
  /** The simplex that the run began with, in the order of the `simplex` option. */
  firstSimplex: number[][] | null;
}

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

export interface Requests {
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
     */
    ask: { problem: Problem; run: RunSpec; keep: boolean };
    progress: { handle: number; posed: Posed; path: Path };
    answer: { handle: number; posed: Posed; path: Path; summary: Summary };
  };
  release: { ask: { handle: number }; answer: null };
  step: { ask: { handle: number; index: number; digits: number }; answer: StepView };
  rows: { ask: { handle: number; indices: number[] }; answer: Cell[][] };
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
