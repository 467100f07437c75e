/** The page's state. Components read these signals and change them through the functions here. */

import { computed, signal } from '@preact/signals';
import type { InputProblem, Path, Posed, Reading, StepView, Summary } from '../engine/protocol';
import type { ProblemDocument, RunSpec, View } from './document';

export interface RunState {
  status: 'waiting' | 'running' | 'done' | 'stopped' | 'failed';
  /** What it holds belongs to an earlier input, so it is never shown as current. */
  stale: boolean;
  handle?: number;
  posed?: Posed;
  path?: Path;
  summary?: Summary;
  error?: InputProblem;
}

export interface ReadingState {
  stale: boolean;
  reading?: Reading;
  error?: InputProblem;
}

export const problem = signal<ProblemDocument>({ v: 1, f: '', runs: [] });
export const reading = signal<ReadingState>({ stale: true });
/** One for each of `problem.runs`. */
export const runs = signal<RunState[]>([]);
/** The selected step of the selected run. */
export const stepView = signal<StepView | null>(null);

export const view = computed((): View => problem.value.view ?? {});
export const selectedRun = computed(() =>
  Math.max(0, Math.min(view.value.run ?? 0, problem.value.runs.length - 1)),
);
export const lastStep = computed(() => (runs.value[selectedRun.value]?.path?.count ?? 1) - 1);
export const selectedStep = computed(() => Math.min(view.value.step ?? Infinity, lastStep.value));

export function editProblem(change: Partial<ProblemDocument>): void {
  problem.value = { ...problem.value, ...change };
}

export function editRun(index: number, change: Partial<RunSpec>): void {
  editProblem({
    runs: problem.value.runs.map((run, i) => (i === index ? { ...run, ...change } : run)),
  });
}

export function editView(change: View): void {
  editProblem({ view: { ...view.value, ...change } });
}
