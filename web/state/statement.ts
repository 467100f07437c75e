/** Spreads a whole statement, such as "maximise x(7 - x) on [0, 7]", over the page's fields. */

import { batch, computed, signal } from '@preact/signals';
import type { Goal, ProblemDocument, RunSpec } from '../document/types';
import type { Statement } from '../engine/protocol';
import { takePaste } from './formula';
import { editProblem, opened, problem, reading, task } from './store';

/** What the task switch chooses: the task, and for an optimisation its goal. */
export type Aim = Goal | 'critical' | 'fit';

export const aim = computed(
  (): Aim => (task.value === 'optimize' ? (problem.value.goal ?? 'min') : task.value),
);

export function withAim(chosen: Aim): Partial<ProblemDocument> {
  return chosen === 'min' || chosen === 'max'
    ? { task: undefined, goal: chosen }
    : { task: chosen };
}

/** The statement that the function's field holds now. */
export const statement = computed(() =>
  reading.value.stale ? undefined : (reading.value.reading?.statement ?? undefined),
);

interface Filling {
  source: ProblemDocument;
  before: Partial<ProblemDocument>;
  f: string;
}

const lastFilling = signal<Filling | undefined>(undefined);

export const canUndoFilling = computed(
  () => lastFilling.value?.source === opened.value && lastFilling.value.f === problem.value.f,
);

function fieldsOf(stated: Statement, current: ProblemDocument): Partial<ProblemDocument> {
  const { f, goal, interval, bounds, start, constraints } = stated;
  const aimed = goal ? withAim(goal) : {};
  const hasRuns = (goal ?? current.task) !== 'critical';
  const hasConditions = interval || bounds || constraints.length > 0;
  const place = (run: RunSpec): RunSpec => {
    if (interval && hasRuns) return { ...run, interval, start: start ?? undefined };
    return {
      ...run,
      start: start ?? run.start,
      interval: hasConditions ? undefined : run.interval,
    };
  };
  return {
    f,
    ...aimed,
    ...(hasConditions && {
      bounds: bounds ?? (hasRuns ? null : interval) ?? undefined,
      constraints: constraints.length ? constraints : undefined,
    }),
    runs: current.runs.map(place),
  };
}

export function fillFields(): void {
  const stated = statement.peek();
  if (!stated) return;
  const current = problem.peek();
  const change = fieldsOf(stated, current);
  const keys = Object.keys(change) as (keyof ProblemDocument)[];
  const before = Object.fromEntries(keys.map((key) => [key, current[key]]));
  batch(() => {
    lastFilling.value = { source: opened.peek(), before, f: stated.f };
    editProblem(change);
  });
}

export function undoFilling(): void {
  batch(() => {
    editProblem(lastFilling.peek()?.before ?? {});
    lastFilling.value = undefined;
  });
}

/** Once a new text is read. A statement that is still being typed only moves the task switch. */
export function followStatement(): void {
  const wasPasted = takePaste(problem.peek().f);
  const goal = statement.peek()?.goal;
  if (wasPasted) fillFields();
  else if (goal && goal !== aim.peek()) editProblem(withAim(goal));
}
