import { expect, test } from 'vitest';
import { profilePlot } from '../../../../web/plot/charts/profile';
import { PRINT } from '../../../../web/plot/drawing/theme';
import { SIZE, words } from '../fixtures';

const wordsFor = (floor: number, depth: number) => {
  const t = [0, 0.5, 1, 1.5, 2];
  const values = t.map((step) => floor + depth * (step - 1) ** 2);
  return words(
    profilePlot({ label: 'Along d', t, values, chosen: [1, floor] }, 'min', SIZE, 'red', PRINT),
  );
};

test('a profile shows the values, or their change where they share most of their digits', () => {
  expect(wordsFor(1, 4)).toContain('f');
  expect(wordsFor(1.038731243556, 2e-12)).toContain('Δf, in units of 10⁻¹²');
});
