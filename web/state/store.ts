/** The page's state. Components read these signals and change them through the functions here. */

import { batch, computed, signal } from '@preact/signals';
import type { ProblemDocument, RunSpec, View } from '../document/types';
import type {
  InputProblem,
  Path,
  Posed,
  Problem,
  Reading,
  StepView,
  Summary,
} from '../engine/protocol';

export interface RunState {
  status: 'waiting' | 'running' | 'done' | 'stopped' | 'failed';
  /** What it holds belongs to an earlier input, so it is never shown as current. */
  stale: boolean;
  handle?: number;
  posed?: Posed;
  path?: Path;
  summary?: Summary;
  /** Why it failed. The path of the last good input stays beside it, marked stale. */
  error?: InputProblem;
}

export interface ReadingState {
  stale: boolean;
  reading?: Reading;
  error?: InputProblem;
}

export const problem = signal<ProblemDocument>({ v: 1, f: '', runs: [] });
/** The problem as it was opened, before any edit. */
export const opened = signal<ProblemDocument>(problem.peek());
export const reading = signal<ReadingState>({ stale: true });
/** One for each of `problem.runs`. */
export const runs = signal<RunState[]>([]);
/** The selected step of the selected run. */
export const stepView = signal<StepView | null>(null);

export const view = computed((): View => problem.value.view ?? {});
export const runSpecs = computed(() => problem.value.runs);
export const selectedRun = computed(() =>
  Math.max(0, Math.min(view.value.run ?? 0, problem.value.runs.length - 1)),
);
export const selectedState = computed(() => runs.value[selectedRun.value]);
export const lastStep = computed(() => Math.max(0, (selectedState.value?.path?.count ?? 1) - 1));
export const selectedStep = computed(() => Math.min(view.value.step ?? Infinity, lastStep.value));

/** 0 while the function cannot be read. */
export const variableCount = computed(() => reading.value.reading?.variables.length ?? 0);
/** Significant digits in results, tables and explanations. */
export const digits = computed(() => Math.max(1, Math.min(Math.round(view.value.digits ?? 6), 17)));
/** Tables show every k-th row. */
export const every = computed(() => Math.max(1, Math.round(view.value.every ?? 1)));

/** The part of a document that all its runs share. */
export function sharedPart({ f, variables, goal, bounds }: ProblemDocument): Problem {
  return { f, variables, goal, bounds };
}

const sharedKey = computed(() => JSON.stringify(sharedPart(problem.value)));
/** The function, variables, goal and bounds. It changes only when one of them does. */
export const sharedProblem = computed((): Problem => JSON.parse(sharedKey.value));

/** Replaces everything on the page. */
export function openProblem(document: ProblemDocument): void {
  batch(() => {
    opened.value = document;
    problem.value = document;
  });
}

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
