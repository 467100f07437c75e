/** A function of one variable, with the runs on it. */

import { undefinedRegion } from '../contour/bands';
import { allowedRect, labelBounds, outOfBounds } from '../contour/bounds';
import {
  constraintLines,
  curvesIn,
  infeasibleRegion,
  labelConstraints,
} from '../contour/constraints';
import { STALE_OPACITY } from '../contour/contour';
import type { Boundary } from '../contour/contourMap';
import { axes, gridLines, linearScales } from '../drawing/axes';
import { Frame } from '../drawing/frame';
import {
  at,
  clipLine,
  corners,
  mix,
  type Point,
  type Range,
  type Rect,
  span,
  widened,
} from '../drawing/geometry';
import { heightRange } from '../drawing/heights';
import { Labeller } from '../drawing/labels';
import { group, lines, type Mark } from '../drawing/marks';
import { remember } from '../drawing/remember';
import type { Theme } from '../drawing/theme';
import { variableLabel } from '../drawing/ticks';
import { foreground } from '../runs/foreground';
import { allRoutes, type Projection } from '../runs/paths';
import type { Moment, Scene } from '../runs/scene';
import { coordinate } from '../runs/track';
import { drawIntervals, isInterval, ladderHeight, ladderTitle } from './intervals';

/** Values at even steps across a range. */
export interface Curve {
  range: Range;
  values: Float64Array;
  /** It belongs to an earlier function. */
  stale: boolean;
  boundaries?: Boundary[];
  penalised?: boolean;
}

const placeOf = ({ range, values }: Curve, index: number) =>
  mix(...range, index / (values.length - 1));

const indexOf = ({ range, values }: Curve, x: number) =>
  ((x - range[0]) / span(range)) * (values.length - 1);

export function heightAt(curve: Curve, x: number): number {
  const index = indexOf(curve, x);
  return mix(at(curve.values, Math.floor(index)), at(curve.values, Math.ceil(index)), index % 1);
}

/** The curve in pieces: it is not joined across a gap, a jump or a pole. */
export function pieces(curve: Curve, height: number): Point[][] {
  const { values } = curve;
  const rise = (i: number) => at(values, i + 1) - at(values, i);
  const isBreak = (i: number) => {
    const [before, own, after] = [rise(i - 1), rise(i), rise(i + 1)];
    const isJump =
      Math.abs(own) > Math.max(height / 200, 20 * Math.abs(before), 20 * Math.abs(after));
    return isJump || (Math.abs(own) > height && own * before < 0 && own * after < 0);
  };
  const found: Point[][] = [[]];
  values.forEach((value, i) => {
    if (Number.isFinite(value)) found.at(-1)?.push([placeOf(curve, i), value]);
    if (!Number.isFinite(value) || isBreak(i)) found.push([]);
  });
  return found.filter((piece) => piece.length > 1);
}

/** The stretches with no value, but for lone points. */
export function gaps(curve: Curve): Range[] {
  const found: Range[] = [];
  let first = -1;
  [...curve.values, 0].forEach((value, i) => {
    if (Number.isNaN(value) && first < 0) first = i;
    if (Number.isNaN(value) || first < 0) return;
    if (i - first > 1) found.push([placeOf(curve, first - 0.5), placeOf(curve, i - 0.5)]);
    first = -1;
  });
  return found;
}

/** The curve's part of the plot: the ladder of intervals goes under it. The heights fit what is in view. */
export function curveFrame(scene: Scene, curve: Curve | undefined, x: Range, rect: Rect): Frame {
  const within =
    ([low, high]: Range) =>
    (place: number) =>
      place >= low && place <= high;
  // The margins are left out, since steep walls there would flatten the part that matters.
  const isCentral = within(widened(x, 0.82));
  const central = curve?.values.filter((_, i) => isCentral(placeOf(curve, i))) ?? [];
  const marked = [...scene.tracks, ...(scene.sweep ?? [])]
    .filter(({ stale, ending }) => !stale && ending?.success)
    .flatMap(({ path }) =>
      [0, path.count - 1]
        .filter((step) => within(x)(coordinate(path, step, 0)))
        .map((step) => at(path.fun, step)),
    );
  for (const {
    x: [place = NaN],
    fun,
  } of [...(scene.critical?.points ?? []), ...(scene.critical?.extremes ?? [])])
    if (within(x)(place)) marked.push(fun ?? NaN);
  const below = scene.tracks.some(({ path }) => path.intervals) ? ladderHeight(rect) : 0;
  return new Frame(
    { ...rect, height: Math.max(10, rect.height - below) },
    { x, y: widened(heightRange(central, scene.goal, marked), 1.3) },
  );
}

export function curveProjection(curve: Curve | undefined, frame: Frame): Projection {
  return {
    rect: frame.rect,
    x: (path, step) => frame.x(coordinate(path, step, 0)),
    y: (path, step) => frame.y(at(path.fun, step)),
    point: ([x = NaN], value) =>
      frame.pixel(x, Number.isNaN(value) && curve ? heightAt(curve, x) : value),
  };
}

export const curveStrokes = (curve: Curve, frame: Frame): Point[][] =>
  pieces(curve, span(frame.viewport.y)).flatMap((piece) =>
    clipLine(
      piece.map((point) => frame.pixel(...point)),
      frame.rect,
    ),
  );

const groundwork = remember((scene: Scene, curve: Curve | undefined, frame: Frame) => {
  const routes = allRoutes(scene, curveProjection(curve, frame));
  const strokes = curve ? curveStrokes(curve, frame) : [];
  routes.runs.ink.add(strokes);
  const voids = (curve ? gaps(curve) : [])
    .map((x) => frame.rectOf({ ...frame.viewport, x }))
    .map(({ x, width }) => [Math.max(x, frame.left), Math.min(x + width, frame.right)] as Range)
    .filter((range) => span(range) > 0)
    .map((range) => ({ ...frame.rect, x: range[0], width: span(range) }));
  return { routes, strokes, voids };
});

export function curvePlot(
  scene: Scene,
  curve: Curve | undefined,
  moment: Moment,
  frame: Frame,
  whole: Rect,
  theme: Theme,
): Mark[] {
  const { rect } = frame;
  const outer = new Frame(whole, frame.viewport);
  const { routes, strokes, voids } = groundwork(scene, curve, frame);
  const labeller = new Labeller(rect, routes.runs.ink);
  const selected = scene.tracks.find((track) => track.selected);
  const intervals = selected ? drawIntervals(selected, moment, outer, labeller, theme) : [];
  const others = moment.shapes.filter((shape) => !isInterval(shape));
  const boundaries = (!curve?.stale && curve?.boundaries) || [];
  const mapRect = frame.rectOf({ ...frame.viewport, x: curve?.range ?? frame.viewport.x });
  const curves = curvesIn(boundaries, mapRect, rect);
  const standing = foreground(scene, { ...moment, shapes: others }, routes, labeller, theme);
  const allowed = allowedRect(scene, frame);
  labelConstraints(curves, labeller, theme);
  labelBounds(allowed, frame, labeller, theme);
  const note = { fill: theme.muted, halo: theme.void, italic: true };
  voids
    .filter(({ width }) => width > 50)
    .some(({ x, width }) =>
      labeller.put('f is undefined', [x + width / 2, frame.top + rect.height / 2], note),
    );
  const name = variableLabel(scene.variables[0] ?? 'x');
  const scales = linearScales(frame, name, curve?.penalised ? 'P' : 'f');
  const clip = [corners(rect)];
  const fade = { opacity: curve?.stale ? STALE_OPACITY : 1 };
  return [
    gridLines(frame, scales, theme),
    group(undefinedRegion(voids.map(corners), rect, theme), fade),
    group(intervals, { clip: [corners(whole)], opacity: selected?.stale ? STALE_OPACITY : 1 }),
    group([lines(strokes, { stroke: theme.contour, width: 2.5 * theme.weight })], fade),
    group(
      [
        ...infeasibleRegion(boundaries, mapRect, allowed, theme),
        ...outOfBounds(allowed, rect, theme),
      ],
      { clip },
    ),
    ...constraintLines(curves, theme),
    ...axes(frame, scales, theme, outer.bottom),
    ...(outer.bottom > frame.bottom ? [ladderTitle(outer, theme)] : []),
    ...standing,
    ...labeller.marks,
  ];
}
