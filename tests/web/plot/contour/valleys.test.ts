import { expect, test } from 'vitest';
import { gradientStrokes } from '../../../../web/plot/contour/arrows';
import { traceContours } from '../../../../web/plot/contour/contourMap';
import type { Grid } from '../../../../web/plot/contour/grid';
import { chooseLevels, throughAnswer } from '../../../../web/plot/contour/levels';
import { drawableLevels, narrows, withFloors } from '../../../../web/plot/contour/valleys';
import { heading, type Point } from '../../../../web/plot/drawing/geometry';
import { gridOf, rosenbrock, sampled, UNIT } from '../fixtures';

function ringCount(grid: Grid, level: number, goal: 'min' | 'max'): number {
  const work = traceContours({ grid, viewport: UNIT.viewport, goal }, [level], grid);
  work.next();
  return work.next().value?.contours[0]?.rings.length ?? NaN;
}

test.each([
  ['min', 1],
  ['max', -1],
] as const)('the tips of Rosenbrock’s valley are in one piece for %s', (goal, sign) => {
  const grid = sampled((x, y) => sign * rosenbrock(x, y), [-2.2, 2], [-0.6, 2.5], 130);
  // One ring is the picture's own edge.
  const whole = goal === 'min' ? 2 : 3;
  expect(ringCount(grid, sign * 0.1, goal)).toBeGreaterThan(whole);
  expect(ringCount(withFloors(grid, [sign * 0.1], sign), sign * 0.1, goal)).toBe(whole);
});

test('no floor is dug beside a jump', () => {
  const grid = sampled((x) => (x < 0.5 ? 100 : x), [0, 1], [0, 1]);
  expect(withFloors(grid, [0.2], 1).values).toEqual(grid.values);
});

test('the function is asked again only along a narrow valley, and never past the budget', () => {
  const grid = sampled((x, y) => Math.abs(y - 0.3 - 0.2 * x), [0, 1], [0, 1]);
  const places = narrows(grid, [0.01], 1, 2, 5000).map(
    (i) => [(i % 81) / 80, Math.floor(i / 81) / 80] as const,
  );
  expect(places.length).toBeGreaterThan(200);
  for (const [x, y] of places) expect(Math.abs(y - 0.3 - 0.2 * x)).toBeLessThan(0.05);
  expect([narrows(grid, [0.2], 1, 2, 5000), narrows(grid, [0.01], 1, 2, 100)]).toEqual([[], []]);
});

test('a level too thin to draw is left out, and a small well’s is not', () => {
  const valley = sampled((x, y) => Math.abs(y - 0.3 - 0.2 * x), [0, 1], [0, 1]);
  expect(drawableLevels(valley, [0.008, 0.1], 1)).toEqual([0.1]);
  expect(drawableLevels(gridOf([1, 1, 1], [1, 0, 1], [1, 1, 1]), [0.5], 1)).toEqual([0.5]);
});

test('levels reach down to the answer in a well that the samples all but miss', () => {
  const grid = sampled((x, y) => -Math.exp(-((x - 30) ** 2 + (y - 20) ** 2)), [-6, 37], [-8, 29]);
  expect(chooseLevels(grid, 'min', 14, -1).filter((level) => level < -0.05).length).toBeGreaterThan(
    4,
  );
});

test('across a pole, most levels stay on the answer’s side', () => {
  const grid = sampled((x, y) => x * y + 2000 / x + 2000 / y, [-8, 20.1], [-8, 20.1], 61);
  const levels = chooseLevels(grid, 'min', 14, 476.2);
  expect(levels.filter((level) => level < 476).length).toBeLessThanOrEqual(4);
  expect(levels.filter((level) => level > 476 && level < 600).length).toBeGreaterThan(4);
});

test('one level moves onto a constrained answer', () => {
  expect(throughAnswer([100, 200, 300, 400], 264.357)).toEqual([100, 200, 264, 400]);
});

test('gradient arrows point uphill, and there are none on level or undefined ground', () => {
  const strokes = (f: (x: number, y: number) => number) =>
    gradientStrokes(sampled(f, [0, 1], [0, 1]), UNIT.rect);
  const shafts = strokes((x, y) => x + y).filter(({ length }) => length === 2);
  expect(shafts.length).toBeGreaterThan(50);
  for (const shaft of shafts)
    expect(heading(...(shaft as [Point, Point]))).toBeCloseTo(-Math.PI / 4);
  expect([strokes(() => 1), strokes(() => NaN)]).toEqual([[], []]);
});
