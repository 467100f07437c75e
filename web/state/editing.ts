/** The edits that the forms make to the function and the runs. */

import { batch, computed } from '@preact/signals';
import { examples } from '../document/examples';
import {
  type Goal,
  MAX_RUNS,
  type OptionValue,
  type ProblemDocument,
  type RunSpec,
  type View,
} from '../document/types';
import { applies, findMethod } from './methods';
import { inputKey } from './solver';
import { editProblem, editView, opened, problem, runSpecs, sharedProblem, task } from './store';

/** The example whose caption this document carries. */
export function captionedExample({ title, note }: ProblemDocument): ProblemDocument | undefined {
  return examples.find(({ document }) => document.title === title && document.note === note)
    ?.document;
}

/** An example's caption describes its own formula, so it leaves and returns with that formula. */
function captionFor(f: string): Partial<ProblemDocument> {
  const current = problem.peek();
  const untitled = current.title === undefined && current.note === undefined;
  const example = captionedExample(untitled ? opened.peek() : current);
  if (!example) return {};
  return example.f === f
    ? { title: example.title, note: example.note }
    : { title: undefined, note: undefined };
}

export const OVERVIEW: View = { step: undefined, overview: true };

/** What the task switch chooses: the task, and for an optimisation its goal. */
export type Aim = Goal | 'critical' | 'fit';

export const aim = computed(
  (): Aim => (task.value === 'optimize' ? (problem.value.goal ?? 'min') : task.value),
);

export function chooseAim(chosen: Aim): void {
  const optimising = chosen === 'min' || chosen === 'max';
  batch(() => {
    editProblem(optimising ? { task: undefined, goal: chosen } : { task: chosen });
    editView(OVERVIEW);
  });
}

export function editFormula(f: string): void {
  batch(() => {
    editProblem({ f, ...captionFor(f) });
    editView({ ...OVERVIEW, viewport: undefined });
  });
}

export function selectRun(index: number): void {
  editView({ ...OVERVIEW, run: index });
}

export function addRun(run: RunSpec, index = runSpecs.peek().length): void {
  if (runSpecs.peek().length >= MAX_RUNS) return;
  batch(() => {
    editProblem({ runs: runSpecs.peek().toSpliced(index, 0, run) });
    selectRun(index);
  });
}

/** Another method from the same place, since runs are added to be compared. */
export function addContrastingRun(like: RunSpec | undefined): void {
  const candidates =
    like?.interval === undefined
      ? ['bfgs', 'nelder-mead', 'steepest-descent', 'newton', 'hooke-jeeves']
      : ['golden', 'brent', 'fibonacci', 'halving'];
  const unused = candidates.find((name) => runSpecs.peek().every((run) => run.method !== name));
  addRun({ method: (like && unused) ?? 'auto', start: like?.start, interval: like?.interval });
}

/** Selects the run, adding it unless it is there already. False when there is no room. */
export function showRun(run: RunSpec): boolean {
  const key = (spec: RunSpec) => inputKey(sharedProblem.peek(), spec);
  const index = runSpecs.peek().findIndex((other) => key(other) === key(run));
  if (index >= 0) selectRun(index);
  else if (runSpecs.peek().length < MAX_RUNS) addRun(run);
  else return false;
  return true;
}

export function removeRun(index: number, selected: number): void {
  batch(() => {
    editProblem({ runs: runSpecs.peek().toSpliced(index, 1) });
    if (index === selected) selectRun(Math.max(0, index - 1));
    else if (index < selected) editView({ run: selected - 1 });
  });
}

type Options = Record<string, OptionValue>;

/** A blank value means the default. */
export function withOption(
  options: Options | undefined,
  name: string,
  value?: OptionValue,
): Options {
  if (value !== undefined && value !== '') return { ...options, [name]: value };
  return Object.fromEntries(Object.entries(options ?? {}).filter(([other]) => other !== name));
}

/** What was typed for a run but does not apply to it now. It returns when it applies again. */
export interface Aside extends Pick<RunSpec, 'start' | 'interval'> {
  /** The options that each method last had. */
  options: Map<string, Options>;
}

export const FIRST_INTERVAL = [-5, 5];

export function withOrigin(run: RunSpec, kind: 'start' | 'interval', aside: Aside): RunSpec {
  if (run.interval === undefined) aside.start = run.start;
  else Object.assign(aside, { start: run.start ?? aside.start, interval: run.interval });
  return kind === 'start'
    ? { ...run, start: aside.start, interval: undefined }
    : { ...run, start: undefined, interval: aside.interval ?? FIRST_INTERVAL };
}

export function withMethod(run: RunSpec, method: string, aside: Aside): RunSpec {
  const given = run.options ?? {};
  aside.options.set(findMethod(run.method)?.name ?? run.method, given);
  const returning = Object.entries(aside.options.get(method) ?? {}).filter(
    ([name, value]) => !applies(run.method, name, value),
  );
  const carried = Object.entries(given).filter(([name, value]) => applies(method, name, value));
  return { ...run, method, options: Object.fromEntries([...returning, ...carried]) };
}
