/** The view that the plot would choose by itself. */

import { computed } from '@preact/signals';
import type { Viewport } from '../../document/types';
import { engineStatus } from '../../engine';
import type { Range, Size } from '../../plot/drawing/geometry';
import { framed, pathsBox, surroundings } from '../../plot/runs/framing';
import { firstSimplex } from './dragHandles';
import { plotKind, scene } from './scene';
import { extent, optima } from './surveys';

export const isMap = computed(() => plotKind.value === 'basins');

/** A map holds the starts and the optima, and so is the same for every method. */
function mapBox(): Range[] {
  const found = optima.found.value?.map(({ x }) => x) ?? [];
  const starts = scene.value.tracks.flatMap(({ start }) => (start ? [start] : []));
  const box = pathsBox({ ...scene.value, tracks: [], sweep: [] }, [...starts, ...found]);
  return found.length > 1 ? box : surroundings(scene.value, box);
}

export const pathsAndGround = computed(() =>
  pathsBox(scene.value, firstSimplex.value ?? [], extent.found.value),
);

export const wholeBox = computed(() => (isMap.value ? mapBox() : pathsAndGround.value));

export const wholeView = (size: Size, box = wholeBox.value): Viewport =>
  framed(box, size, extent.found.value, scene.value);

/** The engine is about to say something that may change the view. Its start is not waited for. */
export const isSurveying = computed(
  () => engineStatus.value.state === 'ready' && (extent.isDue.value || optima.isDue.value),
);
