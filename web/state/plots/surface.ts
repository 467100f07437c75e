/** The 3-D view's camera and sample. */

import { batch, computed, signal } from '@preact/signals';
import type { Viewport } from '../../document/types';
import type { AskOptions } from '../../engine';
import { type Camera, HOME, tamed } from '../../plot/surface/solid';
import type { Surface } from '../../plot/surface/surface';
import { editView, view } from '../store';
import { sliceText, viewText, withRuns } from './describe';
import { levelsFor, sampleGrid } from './sampling';
import { computedByValue, type FunctionSlice } from './scene';

/** The camera during a drag. It goes into the document when the drag ends. */
export const turning = signal<Camera | null>(null);
const saved = computedByValue(() => tamed(view.value.camera ?? HOME));
export const camera = computed(() => turning.value ?? saved.value);

export function turnTo(to: Camera): void {
  batch(() => {
    editView({ camera: tamed([Math.round(to[0]), Math.round(to[1])]) });
    turning.value = null;
  });
}

export async function sampleSurface(
  source: FunctionSlice,
  viewport: Viewport,
  count: number,
  asking?: AskOptions<'sample'>,
): Promise<Surface> {
  const grid = await sampleGrid(source, viewport, [count, count], asking);
  return { viewport, grid, levels: levelsFor(source, viewport, grid, { width: 450, height: 450 }) };
}

export function describeSurface(viewport: Viewport): string {
  const [azimuth, elevation] = saved.value;
  return withRuns(
    `3-D surface of f for ${viewText(viewport)}, turned ${azimuth}° and seen from ${elevation}° above.`,
    sliceText(),
  );
}
