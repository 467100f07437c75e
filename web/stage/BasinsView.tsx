import { useLayoutEffect } from 'preact/hooks';
import { engine } from '../engine';
import type { Requests } from '../engine/protocol';
import {
  type BasinMap,
  basinSwatch,
  basinsPlot,
  filled,
  NO_OPTIMUM,
  shareDone,
} from '../plot/basins';
import { planeProjection } from '../plot/contour';
import { SWATCH } from '../plot/markers';
import type { Terrain } from '../plot/terrain';
import type { RunSpec, Viewport } from '../state/document';
import { problem, selectedRun } from '../state/store';
import { basinKeys, describeBasins, NONE_REACHED, shownBasins } from './basinState';
import { Canvas } from './Canvas';
import { useFrame } from './ContourView';
import { rect, shown } from './looking';
import { Plane } from './Plane';
import { countsFor, gridAxes, sampleTerrain } from './sampling';
import { landscape, moment, scene, steady, theme } from './subject';
import { useLatest } from './useLatest';

/** Pixels between starts. */
const CELL = 8;

/** The selected run without its start, which the map supplies. */
const method = steady((): RunSpec | null => {
  const run = problem.value.runs[selectedRun.value];
  if (!run) return null;
  const { simplex: _, ...options } = run.options ?? {};
  return { method: run.method, options };
});

export function BasinsView({ viewport }: { viewport: Viewport }) {
  const frame = useFrame(shown.value ?? viewport);
  const [source, run, size] = [landscape.value, method.value, rect.value];
  const sample = useLatest<{ map: BasinMap; terrain: Terrain }>(
    JSON.stringify([source, run]),
    source &&
      run &&
      (async (deliver, signal) => {
        const terrain = await sampleTerrain(
          source,
          viewport,
          size,
          { cell: 10, refinement: 3 },
          { signal },
        );
        const counts = countsFor(size, CELL);
        const show = ({ labels, basins }: Requests['basins']['answer']) =>
          deliver({
            terrain,
            map: { viewport, basins, grid: filled(labels, ...counts), done: shareDone(labels) },
          });
        const request = {
          problem: source.problem,
          run,
          axes: gridAxes(source, viewport, counts),
          through: source.through,
        };
        show(await engine.ask('basins', request, { signal, onProgress: show }));
      }),
    [viewport, size],
  );
  const { value, stale, busy } = sample;
  const current = stale ? undefined : value;
  useLayoutEffect(() => {
    shownBasins.value = current ?? null;
    return () => {
      shownBasins.value = null;
    };
  }, [current]);
  const [what, when, look] = [scene.value, moment.value, theme.value];
  return (
    <>
      <Plane
        frame={frame}
        draw={() => basinsPlot(what, { ...value, stale }, when, frame, look)}
        label={describeBasins(current?.map)}
        sample={sample}
        place={({ point }) => planeProjection(frame, what.axes).point(point, NaN)}
      />
      {busy && (
        <progress class="plot-progress" aria-label="Starts tried" value={current?.map.done ?? 0} />
      )}
      {!run && <p class="plot-note">Add a run to map where its method leads.</p>}
    </>
  );
}

export function BasinsLegend() {
  const [map, look] = [shownBasins.value?.map, theme.value];
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
    <ul class="plot-legend plot-basins" aria-label="Legend" tabIndex={0}>
      {(map ? basinKeys(map) : []).map(({ label, text }) => (
        <li key={label} title={label === NO_OPTIMUM ? NONE_REACHED : undefined}>
          <span class="plot-swatch">
            {label !== undefined && <Canvas draw={() => basinSwatch(label, look)} size={SWATCH} />}
          </span>
          {text}
        </li>
      ))}
    </ul>
  );
}
