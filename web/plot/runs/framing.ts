/** Chooses what part of the plane, or of the line, to show. */

import type { Viewport } from '../../document/types';
import type { Extent } from '../../engine/plotting';
import type { Path } from '../../engine/protocol';
import { equalScales } from '../drawing/frame';
import {
  around,
  at,
  extent,
  middle,
  type Range,
  type Size,
  span,
  widened,
} from '../drawing/geometry';
import type { Scene } from './scene';
import { coordinate, pointAt, type Track } from './track';

/** Doubles cannot draw a view narrower than this share of its place, or wider than the largest. */
const NARROWEST = 2e-13;
const WIDTHS: Range = [1e-150, 1e150];
const ANY_DISTANCE = 1e100;
/** A path shorter than this share of its place has moved only by rounding. */
const STILL = 1e-7;
/** The share of a view that is kept between its edge and a pole, where nothing can be drawn. */
const POLE_GAP = 0.002;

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
export function reached(
  track: Track,
  axes: number[],
  first: number,
  last: number,
  reach = ANY_DISTANCE,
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

export const onAxes = (points: number[][], axes: number[]) =>
  points.map((point) => axes.map((variable) => at(point, variable)));

export const boxOf = (points: number[][], axes: number[]): Range[] =>
  axes.map((_, i) => extent(points.map((point) => at(point, i))) ?? [0, 0]);

/** The range of each axis that holds every path and every point found, and the `extra` points. */
export function reachedBox(scene: Scene, extra: number[][] = []): Range[] {
  const { axes, critical } = scene;
  const tracks = [...scene.tracks, ...(scene.sweep ?? [])];
  const whole = (track: Track, reach: number) =>
    reached(track, axes, 0, track.path.count - 1, reach);
  // Beside runs that stay, one that leaves gets no more room than they take.
  const staying = tracks.filter((track) => reachOf(track) === ANY_DISTANCE);
  const stayed = staying.flatMap((track) => whole(track, ANY_DISTANCE));
  const room = 1.5 * Math.max(...boxOf(stayed, axes).map(span)) || Infinity;
  const left = tracks
    .filter((track) => !staying.includes(track))
    .flatMap((track) => whole(track, Math.min(room, reachOf(track))));
  const found = [
    ...tracks.flatMap(({ optima, start }) => [...optima.map(({ x }) => x), start ?? []]),
    ...tracks.flatMap(({ interval }) => interval?.map((end) => [end]) ?? []),
    ...(critical ? [...critical.points.map(({ x }) => x), ...critical.curves.flat()] : []),
  ];
  return boxOf([...stayed, ...left, ...onAxes([...found, ...extra], axes)], axes);
}

/** That box with what else belongs in the picture: the engine's region, and the bounds near by. */
export function pathsBox(scene: Scene, extra: number[][] = [], found?: Extent): Range[] {
  const { tracks, axes, bounds, critical } = scene;
  const box = reachedBox(scene, extra).map(
    (range, i) => extent([...range, ...(found?.region[i] ?? [])]) ?? range,
  );
  const size = Math.max(...box.map(span));
  const place = Math.max(...box.map((range) => Math.abs(middle(range))));
  // A run that stays where it began gives no scale, so its surroundings are shown.
  const isStill = box.every((range) => span(range) <= STILL * Math.abs(middle(range)));
  const least = isStill ? Math.max(tracks.length ? 2 : 6, place) : 0;
  const isWholeSearched = !!critical || tracks.some(({ leaps }) => leaps);
  return box.map((range, i) => {
    const reach = isWholeSearched
      ? Infinity
      : 2 * Math.max(found?.equal === false ? span(range) : size, least);
    const near = (bound: number | null) =>
      bound !== null && Math.abs(bound - middle(range)) < reach ? [bound] : [];
    const limits = (bounds?.[at(axes, i)] ?? []).flatMap(near);
    // Bounds on both sides are margin enough, so less is left around them.
    if (limits.length === 2 && span(limits as Range) > 0) return widened(limits as Range, 0.78);
    return extent([...range, ...around(middle(range), least), ...limits]) ?? range;
  });
}

/** What the engine needs to know of the paths to find their `Extent`. Null if there are none. */
export function extentQuestion(scene: Scene, extra: number[][] = []) {
  const current = scene.tracks.filter(({ stale }) => !stale);
  const ways = current.map((track) => {
    const { path } = track;
    const last = reachOf(track) === ANY_DISTANCE ? path.count - 1 : 0;
    const change = Math.abs(at(path.fun, last) - at(path.fun, 0)) || 0;
    return { start: pointAt(path, 0), through: pointAt(path, last), change };
  });
  const points = scene.critical?.points.map(({ x }) => x) ?? [];
  const [longest] = ways.sort((a, b) => b.change - a.change);
  const [start = points.at(-1), through = points[0]] = [longest?.start, longest?.through];
  if (!start || !through) return null;
  const box = reachedBox({ ...scene, tracks: current }, extra);
  const axes = box.map(([low, high], i) => ({ variable: at(scene.axes, i), low, high, count: 2 }));
  return { axes, start, through };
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

export function drawable(range: Range): Range {
  const least = 2 * Math.max(WIDTHS[0], NARROWEST * Math.abs(middle(range)));
  return span(range) < least ? around(middle(range), least) : range;
}

/** Without the engine's word, the box's own shape says whether the variables differ in size. */
function seemsLopsided(x: Range, y: Range): boolean {
  const [shorter, longer] = [Math.min(span(x), span(y)), Math.max(span(x), span(y))];
  const isOrdinary = longer < 50 && shorter < 1 && longer > 1e-2;
  return isDrawable(x) && isDrawable(y) && longer > 30 * shorter && !isOrdinary;
}

/** Slides a range off the poles beside it, and shortens it only when it lies between two. */
function betweenPoles(range: Range, held: Range, poles?: Extent['poles'][number]): Range {
  const [below = null, above = null] = poles ?? [];
  const gap = POLE_GAP * span(range);
  const least =
    below !== null && below < held[0] + gap ? Math.min(below + gap, held[0]) : -Infinity;
  const most = above !== null && above > held[1] - gap ? Math.max(above - gap, held[1]) : Infinity;
  const shift = Math.max(0, least - range[0]) - Math.max(0, range[1] - most);
  const slid: Range = [Math.max(least, range[0] + shift), Math.min(most, range[1] + shift)];
  return isDrawable(slid) ? slid : range;
}

/** Equal scales widen a range past what is `needed`. That room goes inside the bounds. */
function inwards(range: Range, needed: Range, limits?: (number | null)[]): Range {
  const [least = null, most = null] = limits ?? [];
  const below = least === null ? 0 : Math.min(least, needed[0]) - range[0];
  const above = most === null ? 0 : range[1] - Math.max(most, needed[1]);
  const shift = Math.max(0, below) - Math.max(0, above);
  return [range[0] + shift, range[1] + shift];
}

/** Scales are equal, so that right angles look right, unless the variables differ greatly in size. */
export function framed(
  [x = [0, 0], y]: Range[],
  size: Size,
  found?: Extent,
  scene?: Pick<Scene, 'axes' | 'bounds'>,
): Viewport {
  if (!y) return { x: betweenPoles(drawable(widened(x, 1.4)), x, found?.poles[0]), y: [0, 1] };
  const roomy = { x: drawable(widened(x, 1.5)), y: drawable(widened(y, 1.5)) };
  const view = (found?.equal ?? !seemsLopsided(x, y)) ? equalScales(roomy, size) : roomy;
  const [across, up] = scene?.axes.map((variable) => scene.bounds?.[variable]) ?? [];
  return {
    x: betweenPoles(inwards(view.x, roomy.x, across), x, found?.poles[0]),
    y: betweenPoles(inwards(view.y, roomy.y, up), y, found?.poles[1]),
  };
}

/** How many times longer a unit is up than across. */
export const skewOf = ({ x, y }: Viewport, size: Size): number =>
  span(x) / size.width / (span(y) / size.height);

/** A viewport saved on a screen of another shape gets its equal scales back. */
export function refitted(viewport: Viewport, size: Size): Viewport {
  const isNearlyEqual = Math.abs(Math.log(skewOf(viewport, size))) < Math.log(4);
  return isNearlyEqual ? equalScales(viewport, size) : viewport;
}

export const holds = ({ x, y }: Viewport, box: Range[]): boolean =>
  box.every(([low, high], i) => {
    const inner = widened(i ? y : x, 0.93);
    return low >= inner[0] && high <= inner[1];
  });

/** Whether a view still shows a box well, so that it need not move to the `ideal` one. */
export function stillFrames(current: Viewport, box: Range[], ideal: Viewport): boolean {
  const shape = (viewport: Viewport) => span(viewport.x) / span(viewport.y);
  const isSameShape = box.length === 1 || Math.abs(shape(current) / shape(ideal) - 1) < 1e-3;
  return holds(current, box) && isSameShape && span(current.x) < 1.9 * span(ideal.x);
}
