/** The contours under the plot: a coarse sample at once, and a fine one when the view is at rest. */

import { useRef } from 'preact/hooks';
import type { ContourMap } from '../../plot/contour/contourMap';
import { missDetail, stillServe } from '../../plot/contour/levels';
import {
  COARSE,
  countsFor,
  FINE,
  levelsFor,
  pause,
  sampleGrid,
  withContours,
} from '../../state/plots/sampling';
import { functionSlice, sliceName } from '../../state/plots/scene';
import { moving, rect, target } from '../../state/plots/viewport';
import { type Latest, useLatest, type Work } from '../../widgets/plots/useLatest';

/** The least time between coarse samples of a view that keeps moving. */
const BREATHER_MS = 70;
const REST_MS = 120;
/** A dear formula gets a fine sample with fewer points, so that it takes no longer than this. */
const FINE_BUDGET_MS = 4000;

export function useContourMap(): Latest<ContourMap> {
  const last = useRef({ name: '', levels: [] as number[], time: 0 });
  const [source, viewport, size, name] = [
    functionSlice.value,
    target.value,
    rect.value,
    sliceName.value,
  ];
  const work: Work<ContourMap> | null =
    source &&
    viewport &&
    (async (deliver, signal) => {
      const about = { viewport, goal: source.goal };
      const isSame = last.current.name === name;
      const early = last.current.time + BREATHER_MS - performance.now();
      if (isSame && early > 0) await pause(early, signal);
      const began = performance.now();
      const coarse = await sampleGrid(source, viewport, countsFor(size, COARSE.cell), { signal });
      const cost = performance.now() - began;
      // Levels that changed at every move of a pan would make the ground swim.
      const keeps = isSame && moving.value && stillServe(last.current.levels, coarse);
      let levels = keeps ? last.current.levels : levelsFor(source, viewport, coarse, size);
      const rough = await withContours({ ...about, grid: coarse }, levels, COARSE, signal);
      last.current = { name, levels, time: performance.now() };
      deliver(rough);

      await pause(REST_MS, signal);
      const wanted = rough.gaps.length ? FINE.cell * 0.6 : FINE.cell;
      const cell = Math.max(wanted, COARSE.cell * Math.sqrt(cost / FINE_BUDGET_MS));
      if (cell > COARSE.cell) return;
      const fine = await sampleGrid(source, viewport, countsFor(size, cell), {
        signal,
        priority: 'low',
      });
      if (missDetail(levels, coarse, fine)) levels = levelsFor(source, viewport, fine, size);
      const refinement = Math.round(cell / 2);
      deliver(await withContours({ ...about, grid: fine }, levels, { cell, refinement }, signal));
    });
  return useLatest(name, work, [source, viewport, size]);
}
