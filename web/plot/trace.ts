/** Thins a path of any length to the strokes that can be told apart on screen. */

import { clipSegment, distance, type Point, type Rect } from './geometry';

export interface Stroke {
  from: Point;
  to: Point;
  /** The step at which it ends. */
  step: number;
  /** Both its ends are out of the picture. */
  passing?: boolean;
}

/** Pixels of line that still draw within a frame. A path that bounces about can have millions. */
const MOST_INK = 40_000;
const FINEST = 1;
/** Strokes are compared for repeats, and then skipped, only in paths with more than this. */
const FEW = 400;

type Coordinate = (step: number) => number;

function visibleStrokes(count: number, x: Coordinate, y: Coordinate, rect: Rect): Stroke[] {
  const strokes: Stroke[] = [];
  const [right, bottom] = [rect.x + rect.width, rect.y + rect.height];
  const drawn = new Set<number>();
  const cell = ([across, down]: Point) => (across & 0x1fff) * 0x2000 + (down & 0x1fff);
  let from: Point = [x(0), y(0)];
  let stride = 1;
  let candidates = 0;
  for (let step = 1; step < count; step++) {
    const across = x(step);
    const down = y(step);
    const near = Math.abs(across - from[0]) < FINEST && Math.abs(down - from[1]) < FINEST;
    if (near && step < count - 1) continue;
    const start = from;
    from = [across, down];
    const beyondOneSide =
      (across < rect.x && start[0] < rect.x) ||
      (across > right && start[0] > right) ||
      (down < rect.y && start[1] < rect.y) ||
      (down > bottom && start[1] > bottom);
    if (beyondOneSide || ++candidates % stride) continue;
    if (candidates > 8000 * stride) stride = 2 * stride + 1;
    const ends = clipSegment(start, from, rect);
    if (!ends) continue;
    const key = cell(ends[0]) * 0x4000000 + cell(ends[1]);
    if (strokes.length > FEW && drawn.has(key)) continue;
    drawn.add(key);
    strokes.push({
      from: ends[0],
      to: ends[1],
      step,
      passing: ends[0] !== start && ends[1] !== from,
    });
  }
  return strokes;
}

export function trace(count: number, x: Coordinate, y: Coordinate, rect: Rect): Stroke[] {
  const strokes = visibleStrokes(count, x, y, rect);
  const ink = strokes.reduce((sum, { from, to }) => sum + distance(from, to), 0);
  if (ink <= MOST_INK || strokes.length <= FEW) return strokes;
  const every = Math.ceil(ink / MOST_INK) | 1;
  return strokes.filter((_, i) => i < 40 || i % every === 0 || i === strokes.length - 1);
}

/** Joins the strokes that end after one step, and no later than another, into polylines. */
export function polylines(strokes: Stroke[], after = 0, upTo = Infinity): Point[][] {
  const pieces: Point[][] = [];
  for (const { from, to, step } of strokes) {
    if (step > upTo) break;
    if (step <= after) continue;
    const piece = pieces.at(-1);
    if (piece?.at(-1) === from) piece.push(to);
    else pieces.push([from, to]);
  }
  return pieces;
}
