/** Fetches the selected step's explanation and geometry. */

import { batch, computed, effect, signal, untracked } from '@preact/signals';
import { engine } from '../engine';
import type { StepView } from '../engine/protocol';
import { describeFailure } from './failure';
import { digits, opened, selectedState, selectedStep, stepView } from './store';

/** The last `stepView`. It outlives its run, so that the panel fades instead of flickering. */
export const lastExplained = signal<StepView | null>(null);
export const explainingFailure = signal<string | null>(null);

const handle = computed(() => {
  const state = selectedState.value;
  return state?.stale ? undefined : state?.handle;
});

/** Returns the function that stops it. */
export function startExplaining(): () => void {
  // One request at a time: scrubbing skips the steps that it has already passed.
  const busy = signal(false);
  let askedFor = '';

  const stops = [
    effect(() => {
      opened.value;
      lastExplained.value = null;
    }),
    effect(() => {
      handle.value;
      askedFor = '';
      stepView.value = null;
    }),
    effect(() => {
      if (handle.value === undefined || busy.value) return;
      const request = { handle: handle.value, index: selectedStep.value, digits: digits.value };
      if (JSON.stringify(request) === askedFor) return;
      askedFor = JSON.stringify(request);
      busy.value = true;
      const settle = (answer: StepView | null, failure: string | null) =>
        batch(() => {
          busy.value = false;
          if (request.handle !== handle.value) return;
          stepView.value = answer;
          lastExplained.value = answer;
          explainingFailure.value = failure;
        });
      untracked(() => engine.ask('step', request)).then(
        (answer) => settle(answer, null),
        (error) => settle(null, describeFailure(error).message),
      );
    }),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}
