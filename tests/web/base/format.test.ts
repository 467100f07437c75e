import { expect, test } from 'vitest';
import {
  fieldText,
  formatCell,
  formatCount,
  formatEnclosure,
  formatNumber,
  roughPoint,
} from '../../../web/base/format';

test.each([
  [0.25, 6, '0.25'],
  [-1.95371499, 6, '-1.95371'],
  [-0, 6, '0'],
  [0.1 + 0.2, 6, '0.3'],
  [3.2e-9, 6, '3.2e-9'],
  [0.000099999999, 3, '0.0001'],
  [999999.9, 6, '1e6'],
  [1234567, 8, '1234567'],
  [Number.MAX_VALUE, 3, '1.8e308'],
  [Number.NaN, 6, 'undefined'],
  [null, 6, 'undefined'],
  [-Infinity, 6, '-∞'],
])('%s to %i digits is %s', (value, digits, text) => {
  expect(formatNumber(value, digits)).toBe(text);
});

test('a point at a glance keeps the digits that tell it from a round one', () => {
  expect(roughPoint([-0.12796134, -1.95371499])).toBe('(-0.128, -1.954)');
  expect(roughPoint([1000.5, 0])).toBe('(1000.5, 0)');
  expect(roughPoint([1.6180339])).toBe('1.618');
  expect(roughPoint([1, 2, 3, 4, 5, 6, 7])).toBe('(1, 2, 3, 4, 5, 6, …)');
});

test('a cell is text, a number or a point', () => {
  expect(['yes', 1 / 3, [1, null]].map((cell) => formatCell(cell, 2))).toEqual([
    'yes',
    '0.33',
    '(1, undefined)',
  ]);
});

test('a field shows typed text as it is and numbers in full', () => {
  expect(fieldText(' 1/3;  2')).toBe(' 1/3;  2');
  expect(fieldText([0.8430703308172536, 1e-7])).toBe('0.8430703308172536, 1e-7');
  expect(
    fieldText([
      [0, 1],
      [0, null],
    ]),
  ).toBe('(0, 1), (0, none)');
});

test('counts are grouped in thousands', () => {
  expect([0, 999, 1000, 1234567].map(formatCount)).toEqual(['0', '999', '1,000', '1,234,567']);
});

test('an enclosure is rounded outwards, so that it still holds what it held', () => {
  expect(formatEnclosure([0.33333329, 0.33333341])).toBe('[0.33333329, 0.33333341]');
  expect(formatEnclosure([1 - 2 ** -53, 1 + 2 ** -52])).toBe(
    '[0.999999999999999, 1.00000000000001]',
  );
  expect(formatEnclosure([0, 0])).toBe('[0, 0]');
  expect(formatEnclosure([null, 2])).toBe('[-∞, 2]');
  for (let k = 1; k < 2000; k++) {
    const low = Math.sin(k) * 10 ** ((k % 41) - 20);
    const high = low + Math.abs(low) * 10 ** -(k % 19);
    const [from, to] = JSON.parse(formatEnclosure([low, high]));
    expect(from <= low && to >= high).toBe(true);
  }
});
