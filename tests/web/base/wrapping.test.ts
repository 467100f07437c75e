import { expect, test } from 'vitest';
import { wrapping } from '../../../web/base/wrapping';

test.each([
  ['r = 3.8e-10 is a minimum, with f = -1, proved', ['r = 3.8e-10', 'f = -1']],
  ['at (-0.128, 2, 1e-6)', ['-0.128', '1e-6']],
  ['α = 0.5 and x_1 = 2', ['α = 0.5', 'x_1 = 2']],
  ['Nelder-Mead, x-1 and a_very_long_name = 3', []],
])('in “%s”, %j stay whole', (text, whole) => {
  const parts = wrapping(text);
  expect(parts.filter((_, index) => index % 2)).toEqual(whole);
  expect(parts.join('')).toBe(text);
});
