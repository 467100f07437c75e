import { expect, test } from 'vitest';
import { rowWindow, scrollToShow } from '../../../../web/features/tables/windowing';

test.each([1, 8, 200_001, 5_000_000])(
  'any of %i rows can be brought wholly into view',
  (rowCount) => {
    const frame = { rowCount, rowHeight: 26, height: 240 };
    for (const row of [0, Math.floor(rowCount / 3), rowCount - 1]) {
      for (const before of [0, 1e9]) {
        const scrollTop = scrollToShow(frame, before, row);
        const { from, to, offset, total } = rowWindow(frame, scrollTop);
        const top = offset + (row - from) * 26 - Math.max(0, Math.min(scrollTop, total - 240));
        expect(row).toBeGreaterThanOrEqual(from);
        expect(row).toBeLessThan(to);
        expect(top).toBeGreaterThanOrEqual(-0.01);
        expect(top + 26).toBeLessThanOrEqual(240.01);
        expect(to - from).toBeLessThan(50);
        expect(total).toBeLessThanOrEqual(8e6);
      }
    }
  },
);

test('a row in view causes no scrolling', () => {
  expect(scrollToShow({ rowCount: 100, rowHeight: 26, height: 240 }, 300, 14)).toBe(300);
});
