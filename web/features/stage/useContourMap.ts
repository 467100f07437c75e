/** The contours under the plot: a coarse sample at once, and a fine one when the view is at rest. */

import { useRef } from 'preact/hooks';
import type { ContourMap, Sample } from '../../plot/contour/contourMap';
import { missDetail, stillServe } from '../../plot/contour/levels';
import { levelsFor } from '../../state/plots/levels';
import {
  afterNextFrame,
  FINE_SECONDS,
  type Fineness,
  fineContours,
  pause,
  refinementFor,
  roughContours,
  sampleGround,
} from '../../state/plots/sampling';
import { dragging } from '../../state/plots/scene';
import { answer, type FunctionSlice, functionSlice, sliceName } from '../../state/plots/slice';
import { atMost, type Counts, countsFor, valuesIn } from '../../state/plots/values';
import { moving, rect, target } from '../../state/plots/viewport';
import { type Latest, useLatest, type Work } from '../../widgets/plots/useLatest';

const COARSE: Fineness = { cell: 14, refinement: 2 };
const FINE: Fineness = { cell: 4, refinement: 2 };
/** The edge of a domain has no values to guess from, so it needs more. */
const FINE_BESIDE_GAPS: Fineness = { cell: 2.4, refinement: 1 };
/** The least time between coarse samples of a view that keeps moving. A slider has no other sign. */
const BREATHER_MS = { view: 70, slider: 20 };
const REST_MS = 120;
/** A dear function is drawn from ever more values: these many seconds' worth, and then the rest. */
const ROUGH_SECONDS = 0.25;
const EARLY_SECONDS = [ROUGH_SECONDS, 1.2];

interface Last {
  name: string;
  levels: number[];
  time: number;
  /** What the finished map was made from. */
  finished?: { inputs: unknown[]; coarse: Sample; levels: number[]; map: ContourMap };
}

/** What each map of a dear function was made from. The next is slow to come, so this one fades. */
const dearSources = new WeakMap<ContourMap, FunctionSlice>();

export function useContourMap(): Latest<ContourMap> {
  const last = useRef<Last>({ name: '', levels: [], time: 0 });
  const [source, viewport, size, name] = [
    functionSlice.value,
    target.value,
    rect.value,
    sliceName.value,
  ];
  const [inputs, found] = [[source, viewport, size], answer.value];
  const work: Work<ContourMap> | null =
    source &&
    viewport &&
    (async (show, signal) => {
      const [columns, rows] = countsFor(size, COARSE.cell);
      const isDear = (await valuesIn(source, ROUGH_SECONDS)) < columns * rows;
      const deliver = (map: ContourMap) => {
        if (isDear) dearSources.set(map, source);
        show(map);
      };
      const levelsOf = (sample: Sample) => levelsFor(source, sample, size, found);
      const { finished } = last.current;
      const isSameGround = finished?.inputs.every((input, i) => input === inputs[i]);
      if (finished && isSameGround && String(levelsOf(finished.coarse)) === String(finished.levels))
        return deliver(finished.map);

      const isSame = last.current.name === name;
      const breather = dragging.value ? BREATHER_MS.slider : BREATHER_MS.view;
      const early = last.current.time + breather - performance.now();
      if (isSame && early > 0) await pause(early, signal);
      const countsWithin = async ({ cell }: Fineness, seconds: number) =>
        atMost(countsFor(size, cell), await valuesIn(source, seconds));
      let [counts, coarse, levels]: [Counts, Sample | undefined, number[]] = [
        [0, 0],
        undefined,
        [],
      ];
      let map: ContourMap | undefined;
      for (const seconds of EARLY_SECONDS) {
        const more = await countsWithin(COARSE, seconds);
        if (more[0] <= counts[0]) break;
        counts = more;
        coarse = await sampleGround(source, viewport, size, counts, {
          signal,
          priority: map || dragging.value ? 'low' : 'normal',
          rough: !map,
        });
        // The path answers the hand, so it is drawn before the ground is traced.
        if (dragging.value) await afterNextFrame(signal);
        // Levels that changed at every move of a pan or a slider would make the ground swim.
        const isMoving = moving.value || dragging.value;
        const keeps = isSame && isMoving && stillServe(last.current.levels, coarse.grid);
        levels = keeps ? last.current.levels : levelsOf(coarse);
        map = await roughContours(coarse, levels, refinementFor(COARSE, size, counts), signal);
        last.current = { name, levels, time: performance.now() };
        deliver(map);
      }

      await pause(REST_MS, signal);
      const fineness = map?.gaps.length ? FINE_BESIDE_GAPS : FINE;
      const most = await countsWithin(fineness, FINE_SECONDS);
      if (!coarse || most[0] <= counts[0]) return;
      const asking = { signal, priority: 'low' } as const;
      const fine = await sampleGround(source, viewport, size, most, asking);
      const chosen = missDetail(levels, coarse.grid, fine.grid) ? levelsOf(fine) : levels;
      map = await fineContours(source, fine, chosen, refinementFor(fineness, size, most), asking);
      last.current.finished = { inputs, coarse, levels, map };
      deliver(map);
    });
  const latest = useLatest(name, work, [...inputs, found]);
  const madeFrom = latest.value && dearSources.get(latest.value);
  return { ...latest, stale: latest.stale || (!!madeFrom && madeFrom !== source) };
}
