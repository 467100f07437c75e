/** The plots' colours. Runs differ by dash and marker too, so no reading rests on colour alone. */

import { at, clamp, mix } from './geometry';

export interface Theme {
  paper: string;
  ink: string;
  muted: string;
  grid: string;
  axis: string;
  good: string;
  contour: string;
  contourText: string;
  /** How strongly the contour lines are drawn. */
  contourOpacity: number;
  /** The factor on the width of the paths and the contours. */
  weight: number;
  /** The constraints' curves, and the ground that they rule out. */
  constraint: string;
  infeasible: string;
  /** From the best values to the worst. */
  filledContours: string[];
  /** Where the function has no value. */
  void: string;
  /** What the 3-D surface darkens towards. */
  shadow: string;
  runs: string[];
  basins: string[];
  /** From the first variable to the last. */
  order: string[];
}

export const LIGHT: Theme = {
  paper: '#ffffff',
  ink: '#1b2429',
  muted: '#56636a',
  grid: '#ebece8',
  axis: '#b4bab8',
  good: '#0d6b45',
  contour: '#3f6f78',
  contourText: '#2f5057',
  contourOpacity: 0.42,
  weight: 1,
  constraint: '#5a3596',
  infeasible: '#dedbe4',
  filledContours: ['#9dcad3', '#bbdcda', '#d7e9de', '#ecf1e2', '#faf6e9'],
  void: '#f1f1ef',
  shadow: '#2f7488',
  basins: ['#a9d3ee', '#f7d9a0', '#a5dcc6', '#e8c2da', '#f5f0b4', '#b9bfe8', '#f0bca2', '#cfdcd9'],
  order: ['#1c50c4', '#00705a', '#8a6100', '#bd3710'],
  runs: ['#bd3710', '#1c50c4', '#a62c8c', '#00705a', '#8a6100', '#46505a'],
};

export const DARK: Theme = {
  paper: '#192025',
  ink: '#eef2f3',
  muted: '#a3b1b8',
  grid: '#273137',
  axis: '#526169',
  good: '#7fe3ab',
  contour: '#b4dfe6',
  contourText: '#e2f2f4',
  contourOpacity: 0.66,
  weight: 1,
  constraint: '#d3bcff',
  infeasible: '#1d1a24',
  filledContours: ['#27626f', '#224f5d', '#1d3c4a', '#172935', '#10171e'],
  void: '#23282c',
  shadow: '#05090c',
  basins: ['#27516f', '#6b5426', '#215c4c', '#61394f', '#5c602e', '#40426f', '#6d3f2b', '#3c4a4f'],
  order: ['#8fbcff', '#5fe0b8', '#f2d55c', '#ff9a5c'],
  runs: ['#ff9a5c', '#8fbcff', '#f79ade', '#5fe0b8', '#f2d55c', '#d0d8de'],
};

export const PRINT: Theme = { ...LIGHT, ink: '#000000', muted: '#333b40', axis: '#7d8583' };

/** For a projector, which washes out thin lines and pale tints. */
export const bold = (theme: Theme): Theme => ({
  ...theme,
  contour: blend(theme.contour, theme.ink, 0.4),
  contourText: theme.ink,
  muted: blend(theme.muted, theme.ink, 0.5),
  axis: blend(theme.axis, theme.ink, 0.35),
  contourOpacity: 0.85,
  weight: 1.45,
});

const DASHES = [[], [7, 5], [1, 5], [10, 5, 1, 5], [3, 5]];

export const colourOf = (theme: Theme, run: number): string =>
  theme.runs[run % theme.runs.length] ?? theme.ink;

export const dashOf = (run: number): number[] => DASHES[run % DASHES.length] ?? [];

const channels = (colour: string): number[] =>
  [1, 3, 5].map((start) => Number.parseInt(colour.slice(start, start + 2), 16));

export function blend(from: string, to: string, share: number): string {
  const target = channels(to);
  const parts = channels(from).map((value, i) => Math.round(mix(value, at(target, i), share)));
  return `#${parts.map((part) => part.toString(16).padStart(2, '0')).join('')}`;
}

/** The colour at a share, from 0 to 1, of the way along a ramp. */
export function along(ramp: string[], share: number): string {
  const position = clamp(share, 0, 1) * (ramp.length - 1);
  const index = Math.min(Math.floor(position), ramp.length - 2);
  const [from = '#000000', to = from] = ramp.slice(index);
  return blend(from, to, position - index);
}
