import { expect, test } from 'vitest';
import { clipLine, clipSegment, distance } from '../../../../web/plot/drawing/geometry';
import { polylines, trace } from '../../../../web/plot/runs/trace';

const RECT = { x: 0, y: 0, width: 100, height: 100 };

test('a segment to 1e100 leaves the picture in the right direction', () => {
  expect(clipSegment([50, 50], [2e100, 1e100], RECT)).toEqual([
    [50, 50],
    [100, 75],
  ]);
  expect(clipSegment([2e100, 1e100], [50, 50], RECT)).toEqual([
    [100, 75],
    [50, 50],
  ]);
});

test('a line breaks where it leaves the picture or has no value', () => {
  const pieces = clipLine(
    [
      [10, 10],
      [10, 200],
      [20, 200],
      [20, 10],
      [NaN, 0],
      [30, 30],
      [40, 40],
    ],
    RECT,
  );
  expect(pieces).toEqual([
    [
      [10, 10],
      [10, 100],
    ],
    [
      [20, 100],
      [20, 10],
    ],
    [
      [30, 30],
      [40, 40],
    ],
  ]);
});

test('a short path keeps every step, and can be cut at any of them', () => {
  const strokes = trace(
    4,
    (step) => 10 * step,
    (step) => 20 * (step % 2),
    RECT,
  );
  expect(polylines(strokes, 0, 2)).toEqual([
    [
      [0, 0],
      [10, 20],
      [20, 0],
    ],
  ]);
  expect(polylines(strokes, 2)).toEqual([
    [
      [20, 0],
      [30, 20],
    ],
  ]);
});

test('200,000 tiny steps become one line of about a stroke a pixel, with both ends exact', () => {
  const [line = [], ...rest] = polylines(
    trace(
      200_001,
      (step) => step / 2000,
      () => 5,
      RECT,
    ),
  );
  expect(rest).toEqual([]);
  expect(line.length).toBeLessThan(110);
  expect([line[0], line.at(-1)]).toEqual([
    [0, 5],
    [100, 5],
  ]);
});

test('a zigzag that sets in after a long rest is not leapt over', () => {
  const strokes = trace(
    200_000,
    (step) => (step > 100_000 && step < 101_000 ? 10 + 80 * (step % 2) : 10),
    () => 5,
    RECT,
  );
  expect(strokes.some(({ to }) => to[0] === 90)).toBe(true);
});

test.each([
  ['between two points', (step: number) => 10 + 80 * (step % 2)],
  ['at random', (step: number) => 50 + 50 * Math.sin(step * step)],
])('200,000 steps that bounce %s take a bounded amount of ink', (_, place) => {
  const strokes = trace(200_000, place, (step) => place(step + 7), RECT);
  expect(strokes.slice(0, 3).map(({ step }) => step)).toEqual([1, 2, 3]);
  expect(strokes.reduce((sum, { from, to }) => sum + distance(from, to), 0)).toBeLessThan(50_000);
});
