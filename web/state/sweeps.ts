/** Solves every sweep's cells, one at a time and behind the runs. */

import { computed, effect, signal, untracked } from '@preact/signals';
import { MAX_SWEEP_CELLS, type RunSpec, type SweepSpec } from '../document/types';
import { engine } from '../engine';
import type { InputProblem, Posed, Problem, Summary } from '../engine/protocol';
import { describeFailure } from './failure';
import { applies, findOption } from './methods';
import { inputKey } from './solver';
import { cancellation } from './solving';
import { problem, sharedProblem } from './store';

export interface SweepCell {
  run: RunSpec;
  /** The swept option's value; absent when the sweep gives none. */
  value?: number;
  posed?: Posed;
  summary?: Summary;
  error?: InputProblem;
}

export interface SweepState {
  /** A row for each value; in a row, each method from each start. */
  rows: SweepCell[][];
  error?: InputProblem;
  finished: boolean;
}

/** One for each of `problem.sweeps`. */
export const sweeps = signal<SweepState[]>([]);

/** The runs of one row, before the swept option is set. */
export function sweepColumns(spec: SweepSpec): RunSpec[] {
  const given = (entry: unknown) => typeof entry !== 'string' || entry.trim() !== '';
  const origins = [
    ...(spec.starts ?? []).filter(given).map((start) => ({ start })),
    ...(spec.intervals ?? []).filter(given).map((interval) => ({ interval })),
  ];
  const fixed = Object.entries(spec.options ?? {}).filter(([name]) => name !== spec.option);
  return spec.methods.flatMap((method) => {
    // An option that no method knows is passed on, for the engine to name.
    const own = fixed.filter(
      ([name, value]) =>
        applies(method, name, value) || !spec.methods.some((other) => findOption(other, name)),
    );
    const options = Object.fromEntries(own);
    return (origins.length ? origins : [{}]).map((origin) => ({ method, ...origin, options }));
  });
}

async function layOut(spec: SweepSpec, signal: AbortSignal): Promise<SweepState> {
  const blank = !spec.option || !String(spec.values).trim();
  const values = blank
    ? [undefined]
    : await engine.ask('numbers', { text: spec.values, field: 'values' }, { signal });
  const columns = sweepColumns(spec);
  const size = values.length * columns.length;
  if (size > MAX_SWEEP_CELLS) {
    const message = `This sweep has ${size} runs, and the most is ${MAX_SWEEP_CELLS}. Use fewer methods, starts or values.`;
    return refused({ message, field: null, span: null, suggestion: null });
  }
  const cell = (run: RunSpec, value?: number): SweepCell =>
    value === undefined
      ? { run }
      : { value, run: { ...run, options: { ...run.options, [spec.option]: value } } };
  return { rows: values.map((value) => columns.map((run) => cell(run, value))), finished: false };
}

function refused(error: InputProblem): SweepState {
  return { rows: [], error, finished: true };
}

/** The cells now on the page, so that an edit solves only the new ones. */
let known = new Map<string, SweepCell>();

async function solveAll(shared: Problem, specs: SweepSpec[], signal: AbortSignal): Promise<void> {
  const states = await Promise.all(
    specs.map((spec) => layOut(spec, signal).catch((error) => refused(describeFailure(error)))),
  );
  if (signal.aborted) return;
  const earlier = known;
  known = new Map();
  const cells = states.flatMap((state) => state.rows.flat());
  for (const cell of cells) {
    const key = inputKey(shared, cell.run);
    const { posed, summary } = earlier.get(key) ?? {};
    known.set(key, Object.assign(cell, { posed, summary }));
  }
  const publish = () => {
    sweeps.value = states.map(({ rows, error }) => ({
      rows,
      error,
      finished: rows.flat().every((cell) => cell.summary || cell.error),
    }));
  };
  publish();
  for (const cell of cells.filter(({ summary }) => !summary)) {
    try {
      const request = { problem: shared, run: cell.run, keep: false };
      const { posed, summary } = await engine.ask('solve', request, { signal, priority: 'low' });
      Object.assign(cell, { posed, summary });
    } catch (error) {
      cell.error = describeFailure(error);
    }
    if (signal.aborted) return;
    publish();
  }
}

export function startSweeping(): void {
  const specs = computed(() => problem.value.sweeps);
  effect(() => {
    const shared = sharedProblem.value;
    const wanted = specs.value ?? [];
    const { signal, abort } = cancellation();
    sweeps.value = wanted.map(() => ({ rows: [], finished: false }));
    untracked(() => solveAll(shared, wanted, signal));
    return abort;
  });
}

/** Resolves once no sweep has a cell left to solve. */
export function sweepsFinished(): Promise<void> {
  return new Promise((resolve) => {
    effect(function (this: { dispose(): void }) {
      if (!sweeps.value.every((state) => state.finished)) return;
      resolve();
      this.dispose();
    });
  });
}
