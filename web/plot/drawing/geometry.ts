/** Points, ranges and rectangles. */

export type Point = [x: number, y: number];
export type Range = [low: number, high: number];

export interface Size {
  width: number;
  height: number;
}

export interface Rect extends Size {
  x: number;
  y: number;
}

/** Past the end of an array is as undefined as outside a function's domain. */
export const at = (values: ArrayLike<number>, index: number): number => values[index] ?? NaN;

export const clamp = (value: number, low: number, high: number): number =>
  Math.max(low, Math.min(high, value));

export const mix = (from: number, to: number, share: number): number => from + (to - from) * share;

export const span = ([low, high]: Range): number => high - low;

export const middle = ([low, high]: Range): number => low / 2 + high / 2;

export const around = (centre: number, width: number): Range => [
  centre - width / 2,
  centre + width / 2,
];

export const widened = (range: Range, factor: number): Range =>
  around(middle(range), span(range) * factor);

export const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

export const between = (a: Point, b: Point, share: number): Point => [
  mix(a[0], b[0], share),
  mix(a[1], b[1], share),
];

export const towards = ([x, y]: Point, angle: number, length: number): Point => [
  x + length * Math.cos(angle),
  y + length * Math.sin(angle),
];

export const heading = (from: Point, to: Point): number =>
  Math.atan2(to[1] - from[1], to[0] - from[0]);

export const sequence = <T>(length: number, item: (index: number) => T): T[] =>
  Array.from({ length }, (_, index) => item(index));

/** A polyline with points added, so that no piece of it is longer than `longest`. */
export const inPieces = (line: Point[], longest: number): Point[] =>
  line.flatMap((to, i) => {
    const from = line[i - 1] ?? to;
    const count = Math.ceil(distance(from, to) / longest) || 1;
    return sequence(count, (k) => (k === count - 1 ? to : between(from, to, (k + 1) / count)));
  });

/** The range of the finite values, if there are any. */
export function extent(values: Iterable<number>): Range | null {
  let low = Infinity;
  let high = -Infinity;
  for (const value of values) {
    if (!Number.isFinite(value)) continue;
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return low <= high ? [low, high] : null;
}

export const grown = (rect: Rect, by: number): Rect => ({
  x: rect.x - by,
  y: rect.y - by,
  width: rect.width + 2 * by,
  height: rect.height + 2 * by,
});

export const centred = ([x, y]: Point, width: number, height: number): Rect => ({
  x: x - width / 2,
  y: y - height / 2,
  width,
  height,
});

export const contains = (rect: Rect, [x, y]: Point): boolean =>
  x >= rect.x && x <= rect.x + rect.width && y >= rect.y && y <= rect.y + rect.height;

export const overlap = (a: Rect, b: Rect): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

export const corners = ({ x, y, width, height }: Rect): Point[] => [
  [x, y],
  [x + width, y],
  [x + width, y + height],
  [x, y + height],
];

/** Keeps the part of a segment with `sign * point[axis] <= sign * limit`. */
function cut(ends: [Point, Point], axis: 0 | 1, limit: number, sign: number): boolean {
  const firstOut = sign * (ends[0][axis] - limit) > 0;
  const secondOut = sign * (ends[1][axis] - limit) > 0;
  if (firstOut === secondOut) return !firstOut;
  // Measuring from the nearer end keeps the direction exact when the other is 1e100 away.
  const [near, far] =
    Math.abs(ends[0][axis] - limit) < Math.abs(ends[1][axis] - limit) ? ends : [ends[1], ends[0]];
  const crossing = between(near, far, (limit - near[axis]) / (far[axis] - near[axis]));
  crossing[axis] = limit;
  ends[firstOut ? 0 : 1] = crossing;
  return true;
}

/** The part of a segment inside a rectangle. An end that was inside is returned itself. */
export function clipSegment(from: Point, to: Point, rect: Rect): [Point, Point] | null {
  if (!Number.isFinite(from[0] + from[1] + to[0] + to[1])) return null;
  const ends: [Point, Point] = [from, to];
  const visible =
    cut(ends, 0, rect.x, -1) &&
    cut(ends, 0, rect.x + rect.width, 1) &&
    cut(ends, 1, rect.y, -1) &&
    cut(ends, 1, rect.y + rect.height, 1);
  return visible ? ends : null;
}

/** The pieces of a polyline inside a rectangle. A point that is not finite breaks the line. */
export function clipLine(points: Point[], rect: Rect): Point[][] {
  const pieces: Point[][] = [];
  let previous: Point | undefined;
  for (const point of points) {
    const ends = previous && clipSegment(previous, point, rect);
    previous = point;
    if (!ends) continue;
    const piece = pieces.at(-1);
    if (piece?.at(-1) === ends[0]) piece.push(ends[1]);
    else pieces.push(ends);
  }
  return pieces;
}

/** The part of a polygon inside a rectangle. */
export function clipPolygon(points: Point[], rect: Rect): Point[] {
  const side = (ring: Point[], axis: 0 | 1, limit: number, sign: number) =>
    ring.flatMap((point, i) => {
      const ends: [Point, Point] = [point, ring[(i + 1) % ring.length] ?? point];
      return cut(ends, axis, limit, sign) ? ends : [];
    });
  const across = side(side(points, 0, rect.x, -1), 0, rect.x + rect.width, 1);
  return side(side(across, 1, rect.y, -1), 1, rect.y + rect.height, 1);
}
