import type { Path } from '../../../web/engine/protocol';
import { type ContourMap, smoothest, traceContours } from '../../../web/plot/contour/contourMap';
import type { Grid } from '../../../web/plot/contour/grid';
import { Frame } from '../../../web/plot/drawing/frame';
import { mix, type Point, type Range } from '../../../web/plot/drawing/geometry';
import type { Mark, TextMark } from '../../../web/plot/drawing/marks';
import type { Scene } from '../../../web/plot/runs/scene';
import type { Track } from '../../../web/plot/runs/track';

export const gridOf = (...rows: number[][]): Grid => ({
  columns: rows[0]?.length ?? 0,
  rows: rows.length,
  values: Float64Array.from(rows.flat()),
});

export function sampled(f: (x: number, y: number) => number, x: Range, y: Range, count = 41): Grid {
  const values = new Float64Array(count * count).map((_, i) =>
    f(mix(...x, (i % count) / (count - 1)), mix(...y, Math.floor(i / count) / (count - 1))),
  );
  return { columns: count, rows: count, values };
}

export const rosenbrock = (x: number, y: number) => (1 - x) ** 2 + 100 * (y - x * x) ** 2;

export function contourMapOf(grid: Grid, levels: number[], refinement = 1): ContourMap {
  const work = traceContours(
    { grid, viewport: { x: [0, 1], y: [0, 1] }, goal: 'min' },
    levels,
    smoothest(grid, levels, refinement).grid,
  );
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
  }
}

export function pathOf(points: number[][], values = points.map(() => 0)): Path {
  return {
    count: points.length,
    dimension: points[0]?.length ?? 0,
    x: Float64Array.from(points.flat()),
    fun: Float64Array.from(values),
    evaluations: Float64Array.from(points, (_, step) => 3 * step + 1),
    intervals: null,
  };
}

export const FOUND = { success: true, ranAway: false, label: 'minimum' };
export const DIVERGED = { success: false, ranAway: true, label: 'diverged' };

export function trackOf(points: number[][], more: Partial<Track> = {}): Track {
  const [start = null] = points;
  return {
    run: 0,
    label: 'Run',
    path: pathOf(points),
    start,
    selected: true,
    stale: false,
    ending: FOUND,
    optima: [],
    ...more,
  };
}

export function sceneOf(...tracks: Track[]): Scene {
  const axes = tracks[0]?.path.dimension === 1 ? [0] : [0, 1];
  return { variables: ['x', 'y'].slice(0, axes.length), axes, goal: 'min', bounds: null, tracks };
}

export const SIZE = { width: 400, height: 400 };
export const UNIT = new Frame({ x: 0, y: 0, ...SIZE }, { x: [0, 1], y: [0, 1] });

export const flattened = (marks: Mark[]): Mark[] =>
  marks.flatMap((mark) => (mark.kind === 'group' ? flattened(mark.marks) : [mark]));

export const texts = (marks: Mark[]): TextMark[] =>
  flattened(marks).filter((mark) => mark.kind === 'text');

export const words = (marks: Mark[]): string[] => texts(marks).map(({ text }) => text);

function encloses(rings: Point[][], [x, y]: Point): boolean {
  const crossed = rings.flatMap((ring) =>
    ring.filter(([x1, y1], i) => {
      const [x2, y2] = ring[(i + 1) % ring.length] ?? [x1, y1];
      return y1 > y !== y2 > y && x < x1 + ((y - y1) / (y2 - y1)) * (x2 - x1);
    }),
  );
  return crossed.length % 2 === 1;
}

/** How many times a pixel is filled with a colour. */
export function coats(marks: Mark[], colour: string, pixel: Point): number {
  return marks.reduce((count, mark) => {
    if (mark.kind === 'group')
      return mark.clip && !encloses(mark.clip, pixel)
        ? count
        : count + coats(mark.marks, colour, pixel);
    return (
      count + Number(mark.kind === 'path' && mark.fill === colour && encloses(mark.lines, pixel))
    );
  }, 0);
}
