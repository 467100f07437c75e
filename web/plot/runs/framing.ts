/** Chooses what part of the plane, or of the line, to show. */

import type { Viewport } from '../../document/types';
import type { Path } from '../../engine/protocol';
import { equalScales } from '../drawing/frame';
import {
  around,
  at,
  extent,
  middle,
  mix,
  type Range,
  type Size,
  span,
  widened,
} from '../drawing/geometry';
import type { Moment, Scene } from './scene';
import { pointsOf } from './shapes';
import { coordinate, pointAt, type Track } from './track';

/** Doubles cannot draw a view narrower than this share of its place, or wider than the largest. */
const NARROWEST = 2e-13;
const WIDTHS: Range = [1e-150, 1e150];
const ANY_DISTANCE = 1e100;

/** Whether a range can be drawn. A link may hold anything. */
export function isDrawable(range: Range): boolean {
  const width = span(range);
  return width >= Math.max(WIDTHS[0], NARROWEST * Math.abs(middle(range))) && width <= WIDTHS[1];
}

/** How far from its start a run is followed: all the way, unless it heads off to infinity. */
function reachOf({ path, ending }: Track): number {
  const sizeAt = (step: number) => Math.max(1, ...pointAt(path, step).map(Math.abs));
  const isFarOff = !ending?.success && !(sizeAt(path.count - 1) < 1e4 * sizeAt(0));
  return ending?.ranAway || isFarOff ? 5 * sizeAt(0) : ANY_DISTANCE;
}

function firstBeyond(
  { x, dimension }: Path,
  variable: number,
  first: number,
  last: number,
  reach: number,
): number {
  const origin = x[first * dimension + variable] ?? 0;
  let step = first;
  while (step <= last && Math.abs((x[step * dimension + variable] ?? 0) - origin) <= reach) step++;
  return step;
}

function rangeOver({ x, dimension }: Path, variable: number, first: number, last: number): Range {
  let [low, high] = [Infinity, -Infinity];
  for (let step = first; step <= last; step++) {
    const value = x[step * dimension + variable] ?? 0;
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}

/** The ends of each axis's range over some steps. */
function reached(
  track: Track,
  axes: number[],
  first: number,
  last: number,
  reach: number,
): number[][] {
  const { path } = track;
  const from = pointAt(path, first);
  const exit = Math.min(...axes.map((variable) => firstBeyond(path, variable, first, last, reach)));
  const ranges = axes.map((variable) => rangeOver(path, variable, first, exit - 1));
  const points = [0, 1].map((end) => ranges.map((range) => at(range, end)));
  const interval = path.intervals?.subarray(2 * first, 2 * first + 2) ?? [];
  points.push(...Array.from(interval, (end) => [end]));
  if (exit > last) return points;
  // A run that leaves for good is shown setting out in its direction.
  const away = axes.map((variable) => coordinate(path, exit, variable) - at(from, variable));
  const share = (0.4 * reach) / Math.max(...away.map(Math.abs));
  return [...points, axes.map((variable, i) => at(from, variable) + share * at(away, i))];
}

export const rangeReached = (track: Track, variable: number): number[] =>
  reached(track, [variable], 0, track.path.count - 1, reachOf(track)).flat();

const onAxes = (points: number[][], axes: number[]) =>
  points.map((point) => axes.map((variable) => at(point, variable)));

const boxOf = (points: number[][], axes: number[]): Range[] =>
  axes.map((_, i) => extent(points.map((point) => at(point, i))) ?? [0, 0]);

/** The range of each axis that holds every path, with `extra` points such as a first simplex. */
export function pathsBox({ tracks, axes, bounds }: Scene, extra: number[][] = []): Range[] {
  const whole = (track: Track, reach: number) =>
    reached(track, axes, 0, track.path.count - 1, reach);
  // Beside runs that stay, one that leaves gets no more room than they take.
  const staying = tracks.filter((track) => reachOf(track) === ANY_DISTANCE);
  const isMixed = staying.length > 0 && staying.length < tracks.length;
  const room =
    isMixed &&
    Math.max(
      ...boxOf(
        staying.flatMap((track) => whole(track, ANY_DISTANCE)),
        axes,
      ).map(span),
    );
  const points = tracks.flatMap((track) => [
    ...whole(
      track,
      room && !staying.includes(track) ? Math.min(1.5 * room, reachOf(track)) : reachOf(track),
    ),
    ...onAxes([...track.optima.map(({ x }) => x), track.start ?? []], axes),
  ]);
  const box = boxOf([...points, ...onAxes(extra, axes)], axes);
  const size = Math.max(...box.map(span));
  const place = Math.max(...box.map((range) => Math.abs(middle(range))));
  // A run that stays where it began gives no scale, so its surroundings are shown.
  const isStill = size <= 1e-7 * Math.max(place, 1e-3);
  const least = isStill ? Math.max(tracks.length ? 2 : 6, place) : 0;
  return box.map((range, i) => {
    const near = (bound: number | null) =>
      bound !== null && Math.abs(bound - middle(range)) < 2 * Math.max(size, least) ? [bound] : [];
    const limits = (bounds?.[at(axes, i)] ?? []).flatMap(near);
    // Bounds on both sides are margin enough, so less is left around them.
    if (limits.length === 2) return widened(limits as Range, 0.78);
    return extent([...range, ...around(middle(range), least), ...limits]) ?? range;
  });
}

/** A box with the ground around it, up to the bounds. One path alone lies mostly in one basin. */
export function surroundings({ axes, bounds }: Scene, box: Range[]): Range[] {
  return box.map((range, i) => {
    const [low, high] = widened(range, 4);
    const [least, most] = bounds?.[at(axes, i)] ?? [];
    return [
      Math.min(range[0], Math.max(low, least ?? low)),
      Math.max(range[1], Math.min(high, most ?? high)),
    ];
  });
}

/** The range of each axis that holds the selected step, its shapes and the steps just after it. */
export function stepBox({ tracks, axes }: Scene, { step, shapes }: Moment): Range[] | null {
  const track = tracks.find(({ selected }) => selected);
  if (!track) return null;
  const last = track.path.count - 1;
  const own = shapes
    .filter(({ kind, role }) => role !== 'guide' || kind === 'point')
    .flatMap((shape) => pointsOf(shape, axes));
  const ahead = track.path.intervals ? 0 : Math.max(3, Math.ceil(last / 25));
  for (let behind = Math.max(1, ahead >> 1); ; behind *= 2) {
    const first = Math.max(0, Math.min(step, last) - behind);
    const steps = reached(track, axes, first, Math.min(last, step + ahead), ANY_DISTANCE);
    const box = boxOf([...steps, ...onAxes(own, axes)], axes);
    if (box.some(isDrawable)) return box;
    if (first === 0) return null;
  }
}

function drawable(range: Range): Range {
  const least = 2 * Math.max(WIDTHS[0], NARROWEST * Math.abs(middle(range)));
  return span(range) < least ? around(middle(range), least) : range;
}

/** Scales are equal, so that right angles look right, unless the variables differ greatly in size. */
export function framed([x = [0, 0], y]: Range[], size: Size): Viewport {
  if (!y) return { x: drawable(widened(x, 1.4)), y: [0, 1] };
  const [shorter, longer] = [Math.min(span(x), span(y)), Math.max(span(x), span(y))];
  const isOrdinary = longer < 50 && shorter < 1 && longer > 1e-2;
  const isLopsided = isDrawable(x) && isDrawable(y) && longer > 30 * shorter && !isOrdinary;
  const roomy = { x: drawable(widened(x, 1.5)), y: drawable(widened(y, 1.5)) };
  return isLopsided ? roomy : equalScales(roomy, size);
}

/** A viewport saved on a screen of another shape gets its equal scales back. */
export function refitted(viewport: Viewport, size: Size): Viewport {
  const skew = span(viewport.x) / size.width / (span(viewport.y) / size.height);
  return Math.abs(Math.log(skew)) < Math.log(4) ? equalScales(viewport, size) : viewport;
}

/** Whether a view still shows a box well, so that it need not move to the `ideal` one. */
export function stillFrames(current: Viewport, box: Range[], ideal: Viewport): boolean {
  const ranges = [current.x, current.y];
  const shape = (viewport: Viewport) => span(viewport.x) / span(viewport.y);
  const holds = box.every(([low, high], i) => {
    const inner = widened(ranges[i] ?? current.x, 0.93);
    return low >= inner[0] && high <= inner[1];
  });
  const isSameShape = box.length === 1 || Math.abs(shape(current) / shape(ideal) - 1) < 1e-3;
  return holds && isSameShape && span(current.x) < 1.9 * span(ideal.x);
}

/** Part of the way from one viewport to another, zooming at a steady rate. */
export function partWay(from: Viewport, to: Viewport, share: number): Viewport {
  const along = (a: Range, b: Range): Range => {
    const width = span(a) * (span(b) / span(a)) ** share;
    const isZoom = Math.abs(span(b) / span(a) - 1) > 1e-3;
    const left = isZoom ? (width - span(b)) / (span(a) - span(b)) : 1 - share;
    return around(mix(middle(b), middle(a), left), width);
  };
  return { x: along(from.x, to.x), y: along(from.y, to.y) };
}
