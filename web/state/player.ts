/** Playing through the selected run's steps. */

import { effect, signal } from '@preact/signals';
import { drawnStep, editView, lastStep, opened, selectedRun, selectedStep } from './store';

/** Steps a second. */
export const SPEEDS = [0.5, 1, 2, 5, 20, 100, 1000, 10000];

export const playing = signal(false);
export const speed = signal(2);

/** The last step is stored as no step at all, so that it stays the last when the run changes. */
function show(step: number): void {
  editView({ step: step >= lastStep.peek() ? undefined : Math.max(0, step), overview: false });
}

export function goToStep(step: number): void {
  playing.value = false;
  show(step);
}

export function stepBy(count: number): void {
  goToStep(selectedStep.peek() + count);
}

export function togglePlaying(): void {
  if (!playing.peek() && drawnStep.peek() === lastStep.peek()) show(0);
  playing.value = !playing.peek() && lastStep.peek() > 0;
}

export function startPlayer(): void {
  effect(() => {
    opened.value;
    selectedRun.value;
    playing.value = false;
  });
  effect(() => {
    if (!playing.value) return;
    let owed = 0;
    let before: number | undefined;
    let frame = requestAnimationFrame(function advance(now) {
      // A tab that was hidden resumes where it was.
      owed += (Math.min(now - (before ?? now), 250) / 1000) * speed.peek();
      before = now;
      frame = requestAnimationFrame(advance);
      if (owed < 1) return;
      show(selectedStep.peek() + Math.floor(owed));
      owed %= 1;
      if (selectedStep.peek() === lastStep.peek()) playing.value = false;
    });
    return () => cancelAnimationFrame(frame);
  });
}
