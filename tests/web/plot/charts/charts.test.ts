import { describe, expect, test } from 'vitest';
import { bestValue, convergence } from '../../../../web/plot/charts/convergence';
import { variablesPlot } from '../../../../web/plot/charts/variables';
import { filled, shareDone, shares } from '../../../../web/plot/contour/basins';
import { sequence } from '../../../../web/plot/drawing/geometry';
import { DARK, LIGHT } from '../../../../web/plot/drawing/theme';
import { Eye, heightsOf, tamed } from '../../../../web/plot/surface/solid';
import {
  DIVERGED,
  gridOf,
  pathOf,
  rosenbrock,
  SIZE,
  sampled,
  sceneOf,
  texts,
  trackOf,
  words,
} from '../fixtures';

const withValues = (values: number[], more = {}) =>
  trackOf([], {
    path: pathOf(
      values.map(() => [0, 0]),
      values,
    ),
    ...more,
  });

describe('convergence', () => {
  test('the best value ignores runs that are stale or head off to infinity', () => {
    const tracks = [
      withValues([5, 2]),
      withValues([5, -1e100], { ending: DIVERGED }),
      withValues([0], { stale: true }),
    ];
    expect(bestValue(tracks, 'min')).toBe(2);
    expect(bestValue([withValues([1, 9, 4])], 'max')).toBe(9);
  });

  test('each step stands at the tick of its gap, and a gap of nothing at the line marked 0', () => {
    const { marks, cursor } = convergence(
      [withValues([107, 8, 7, 7])],
      'min',
      'iterations',
      SIZE,
      LIGHT,
    );
    const tick = (label: string) =>
      texts(marks).find(({ text, align }) => text === label && align === 'end')?.at[1];
    const height = (step: number) =>
      cursor({ step, shapes: [] }).find((mark) => mark.kind === 'circle')?.at[1];
    expect([0, 1, 2].map(height)).toEqual(['10²', '1', '0'].map(tick));
    expect(words(marks)).toContain('f − lowest f found');
  });
});

describe('basins', () => {
  test('a start not yet run borrows from the lattice around it', () => {
    const labels = Int16Array.of(0, -2, -2, -2, 1, -2, -2, -2, -2, -2);
    expect([...filled(labels, 5, 2).values]).toEqual([0, 0, 1, 1, 1, 0, 0, 1, 1, 1]);
    expect(shareDone(labels)).toBe(0.2);
  });

  test('the starts that find nothing are listed last', () => {
    const viewport = { x: [0, 1], y: [0, 1] } as never;
    expect(shares({ viewport, grid: gridOf([-1, 1], [0, 0]), basins: [], done: 1 })).toEqual([
      [0, 0.5],
      [1, 0.25],
      [-1, 0.25],
    ]);
  });
});

describe('the surface', () => {
  test('from straight above it is the contour plot: x to the right and y up', () => {
    const eye = new Eye([0, 90], SIZE);
    const [origin, alongX, alongY] = [eye.see(0, 0, 0), eye.see(1, 0, 1), eye.see(0, 1, 0)];
    expect(alongX[1]).toBeCloseTo(origin[1]);
    expect(alongX[0] - origin[0]).toBeGreaterThan(100);
    expect(origin[1] - alongY[1]).toBeCloseTo(alongX[0] - origin[0]);
  });

  test('a ridge hides what is behind it from a low eye only', () => {
    const ridge = gridOf([0, 0], [1, 1], [0, 0]);
    const hidden = (azimuth: number, elevation: number) =>
      new Eye([azimuth, elevation], SIZE).hides(ridge, 0.5, 0.9, 0.2);
    expect([hidden(0, 10), hidden(0, 80), hidden(180, 10)]).toEqual([true, false, false]);
  });

  test('steep walls are compressed, and a plain bowl is not', () => {
    const steep = heightsOf(sampled(rosenbrock, [-2, 2], [-1, 3]), 'min');
    expect(steep.compressed).toBe(true);
    expect(steep.valueAt(steep.of(50))).toBeCloseTo(50);
    const bowl = heightsOf(
      sampled((x, y) => x * x + y * y, [-1, 1], [-1, 1]),
      'min',
    );
    expect(bowl.compressed).toBe(false);
    expect(bowl.of(1)).toBeCloseTo(0.5);
  });

  test('any camera from a link is brought into range', () => {
    expect(tamed([750, -400])).toEqual([30, 5]);
  });
});

test.each([3, 20])('each of %d variables is named', (count) => {
  const variables = sequence(count, (i) => `${String.fromCharCode(97 + i)}a`);
  const scene = {
    ...sceneOf(trackOf([variables.map((_, i) => i), variables.map(() => 1)])),
    variables,
  };
  expect(words(variablesPlot(scene, SIZE, LIGHT).marks)).toEqual(expect.arrayContaining(variables));
});

function contrast(...colours: string[]): number {
  const [a = 0, b = 0] = colours.map((colour) =>
    [0.2126, 0.7152, 0.0722].reduce((sum, weight, i) => {
      const level = Number.parseInt(colour.slice(1 + 2 * i, 3 + 2 * i), 16) / 255;
      return sum + weight * (level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4);
    }, 0.05),
  );
  return Math.max(a / b, b / a);
}

test.each([LIGHT, DARK])('paths and level labels stand out from every band', (theme) => {
  for (const band of theme.filledContours) {
    for (const run of theme.runs)
      expect(contrast(run, band), `${run} on ${band}`).toBeGreaterThan(3);
    expect(contrast(theme.contourText, band)).toBeGreaterThan(4.5);
  }
});
