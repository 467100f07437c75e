/** The problem document, format 1: what links, files, examples and storage hold. */

/** Numbers, or text as it was typed. Only the engine reads the text. */
export type Typed<Numbers> = Numbers | string;
export type OptionValue = number | boolean | string | number[] | number[][];
export type Bounds = [low: number | null, high: number | null][];
export type Goal = 'min' | 'max';

export interface RunSpec {
  method: string;
  start?: Typed<number[]>;
  interval?: Typed<number[]>;
  options?: Record<string, OptionValue>;
}

/** Every method, from every start (or interval), at every value of one option. */
export interface SweepSpec {
  methods: string[];
  starts?: Typed<number[]>[];
  intervals?: Typed<number[]>[];
  option: string;
  values: Typed<number[]>;
  options?: Record<string, OptionValue>;
}

export interface Viewport {
  x: [number, number];
  y: [number, number];
}

export interface View {
  /** Index into `runs`. */
  run?: number;
  /** Absent: the last step. */
  step?: number;
  /** Absent: the view frames the paths by itself. */
  viewport?: Viewport;
  follow?: boolean;
  plot?: 'contour' | 'surface' | 'variables' | 'basins';
  /** The two variables that a slice shows. */
  axes?: [number, number];
  camera?: [azimuth: number, elevation: number];
  panel?: string;
  convergence?: 'iterations' | 'evaluations';
  digits?: number;
  every?: number;
}

export interface ProblemDocument {
  v: 1;
  title?: string;
  /** What to notice, as plain text. */
  note?: string;
  f: string;
  variables?: Typed<string[]>;
  goal?: Goal;
  bounds?: Typed<Bounds>;
  runs: RunSpec[];
  sweeps?: SweepSpec[];
  view?: View;
}

export const MAX_RUNS = 50;
export const MAX_SWEEPS = 10;
/** Methods times starts times values, in one sweep. */
export const MAX_SWEEP_CELLS = 200;
export const MAX_DIGITS = 17;
