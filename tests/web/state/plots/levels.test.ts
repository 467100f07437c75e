import { expect, test } from 'vitest';
import { sharedLevels } from '../../../../web/state/plots/levels';

const SIDE = 61;

function gridOf(f: (x: number, y: number) => number) {
  const place = (index: number) => [2 * (index % SIDE), 2 * Math.floor(index / SIDE)] as const;
  const values = Float64Array.from({ length: SIDE * SIDE }, (_, index) => f(...place(index)));
  return { columns: SIDE, rows: SIDE, values };
}

test('a small feasible part has contours of its own, and so has the ground around it', () => {
  const budget = gridOf((x, y) => (2 * x + y <= 100 ? x * y : NaN));
  const levels = sharedLevels(
    budget,
    gridOf((x, y) => x * y),
    'max',
    12,
  );
  expect(levels.filter((level) => level < 1250).length).toBeGreaterThanOrEqual(5);
  expect(levels.filter((level) => level > 1250).length).toBeGreaterThanOrEqual(3);
  expect(levels).toEqual([...new Set(levels)].sort((a, b) => a - b));
});
