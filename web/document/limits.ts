import { Refusal } from './refusal';
import { MAX_RUNS, MAX_SWEEP_CELLS, MAX_SWEEPS, type ProblemDocument } from './types';

/** Of a file, of a link, and of what a link inflates to. */
export const MAX_BYTES = 2_000_000;
export const MAX_DEPTH = 32;
const MAX_OPTIONS = 50;
const MAX_TITLE = 1000;
const MAX_NOTE = 10_000;

export function refuseOver(limit: number, count: number, things: string): void {
  if (count > limit) {
    throw new Refusal('oversized', `it holds more than ${limit.toLocaleString('en')} ${things}`);
  }
}

/** The length of a formula, and of a list given as text, is the engine's to judge. */
export function checkLimits({ title = '', note = '', runs, sweeps = [] }: ProblemDocument): void {
  refuseOver(MAX_TITLE, title.length, 'characters of title');
  refuseOver(MAX_NOTE, note.length, 'characters of note');
  refuseOver(MAX_RUNS, runs.length, 'runs');
  refuseOver(MAX_SWEEPS, sweeps.length, 'sweeps');
  for (const { options = {} } of [...runs, ...sweeps]) {
    refuseOver(MAX_OPTIONS, Object.keys(options).length, 'options for one run');
  }
  for (const { methods, starts = [], intervals = [], values } of sweeps) {
    const sides = [methods.length, starts.length + intervals.length];
    if (Array.isArray(values)) sides.push(values.length);
    const cells = sides.reduce((product, side) => product * Math.max(1, side), 1);
    refuseOver(MAX_SWEEP_CELLS, cells, 'cells in one sweep');
  }
}
