/** The effects that keep the reading and the runs in step with the problem. */

import { batch, effect, untracked } from '@preact/signals';
import { engine } from '../engine';
import { adaptTo } from './adapting';
import { describeFailure } from './failure';
import { inputKey, Solver } from './solver';
import { opened, reading, runSpecs, runs, sharedProblem } from './store';

let solvers: Solver[] = [];

function publish(): void {
  runs.value = solvers.map((solver) => solver.state);
}

export function stopRun(index: number): void {
  solvers[index]?.stop();
  publish();
}

export function restartRun(index: number): void {
  solvers[index]?.restart();
  publish();
}

function keepReading(): () => void {
  let lastOpened = opened.peek();
  return effect(() => {
    const asked = sharedProblem.value;
    const { signal, abort } = cancellation();
    const sameDocument = lastOpened === opened.value;
    lastOpened = opened.value;
    reading.value = sameDocument ? { ...reading.peek(), stale: true } : { stale: true };
    untracked(() => engine.ask('read', asked, { signal })).then(
      (answer) => {
        if (signal.aborted) return;
        batch(() => {
          reading.value = { stale: false, reading: answer };
          adaptTo(answer.variables.length);
        });
      },
      (error) => {
        if (!signal.aborted) reading.value = { stale: false, error: describeFailure(error) };
      },
    );
    return abort;
  });
}

/** An abort signal, with its trigger in the shape of an effect's clean-up. */
export function cancellation(): { signal: AbortSignal; abort: () => void } {
  const controller = new AbortController();
  return { signal: controller.signal, abort: () => controller.abort() };
}

function disposeSolvers(): void {
  for (const solver of solvers) solver.dispose();
  solvers = [];
}

/** A run that only moved in the list keeps its result; a changed one keeps its last path. */
function matchSolvers(): void {
  const shared = sharedProblem.peek();
  const free = new Set(solvers);
  const take = (solver: Solver | undefined) => (solver && free.delete(solver) ? solver : undefined);
  const keys = runSpecs.peek().map((run) => inputKey(shared, run));
  const unchanged = keys
    .map((key, index) => (solvers[index]?.key === key ? take(solvers[index]) : undefined))
    .map((same, index) => same ?? take([...free].find(({ key }) => key === keys[index])));
  solvers = runSpecs.peek().map((run, index) => {
    const solver = unchanged[index] ?? take(solvers[index]) ?? new Solver(publish);
    if (solver.key !== keys[index]) solver.solve(shared, run);
    return solver;
  });
  for (const solver of free) solver.dispose();
  publish();
}

function keepRuns(): () => void {
  let lastOpened = opened.peek();
  return effect(() => {
    if (lastOpened !== opened.value) untracked(disposeSolvers);
    lastOpened = opened.value;
    sharedProblem.value;
    runSpecs.value;
    untracked(matchSolvers);
  });
}

/** Returns the function that stops it. */
export function startSolving(): () => void {
  const stops = [keepReading(), keepRuns(), disposeSolvers];
  return () => {
    for (const stop of stops) stop();
  };
}
