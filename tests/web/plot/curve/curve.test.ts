import { expect, test } from 'vitest';
import { type Curve, curveFrame, curvePlot, gaps, pieces } from '../../../../web/plot/curve/curve';
import { mix, type Range } from '../../../../web/plot/drawing/geometry';
import { heightRange } from '../../../../web/plot/drawing/heights';
import { LIGHT } from '../../../../web/plot/drawing/theme';
import { pathOf, sceneOf, trackOf, UNIT, words } from '../fixtures';

const curveOf = (f: (x: number) => number, range: Range): Curve => ({
  range,
  values: new Float64Array(1000).map((_, i) => f(mix(...range, i / 999))),
  stale: false,
});

test.each<[string, (x: number) => number, number]>([
  ['x^2', (x) => x * x, 1],
  ['|x|', Math.abs, 1],
  ['cbrt(x)', Math.cbrt, 1],
  ['1/x', (x) => 1 / x, 2],
  ['tan(x)', Math.tan, 3],
  ['floor(x)', Math.floor, 6],
  ['sqrt(x^2 - 1)', (x) => Math.sqrt(x * x - 1), 2],
])('%s is drawn in the right number of pieces', (_, f, count) => {
  expect(pieces(curveOf(f, [-2.9, 2.8]), 10)).toHaveLength(count);
});

test('a stretch with no value is a gap, and a lone point is not', () => {
  const values = Float64Array.of(1, NaN, 1, NaN, NaN, 1);
  expect(gaps({ range: [0, 5], values, stale: false })).toEqual([[2.5, 4.5]]);
});

test('the heights leave out a pole, but keep the bottom of a narrow well', () => {
  const [low, high] = heightRange(curveOf((x) => 1 / x, [-1, 1]).values, 'min');
  expect(Math.max(-low, high)).toBeLessThan(30);
  expect(heightRange(curveOf((x) => -Math.exp(-x * x), [-20, 20]).values, 'min')[0]).toBeCloseTo(
    -1,
  );
});

test('a constant has some height to be drawn in', () => {
  expect(heightRange([4, 4, 4], 'min')).toEqual([2, 6]);
});

test('an interval search names its probes and the part thrown away', () => {
  const path = { ...pathOf([[0.5], [0.3]], [0.04, 0]), intervals: Float64Array.of(0, 1, 0, 0.6) };
  const scene = sceneOf(trackOf([], { path }));
  const curve = curveOf((x) => (x - 0.3) ** 2, [0, 1]);
  const marks = curvePlot(
    scene,
    curve,
    {
      step: 1,
      shapes: [
        { kind: 'point', role: 'accepted', label: 'c', at: [0.4], value: 0.01 },
        { kind: 'point', role: 'rejected', label: 'd', at: [0.6], value: 0.09 },
        { kind: 'interval', role: 'rejected', label: 'thrown away', low: 0.6, high: 1 },
      ],
    },
    curveFrame(scene, curve, [0, 1], UNIT.rect),
    UNIT.rect,
    LIGHT,
  );
  expect(words(marks)).toEqual(expect.arrayContaining(['c', 'd', 'thrown away', 'minimum']));
});

test('the heights hold the optima of a swept constant, which lie off the curve', () => {
  const swept = { ...trackOf([], { path: pathOf([[0.8]], [-29]) }), share: 0 };
  const scene = { ...sceneOf(trackOf([[0.5]])), sweep: [swept] };
  const { viewport } = curveFrame(
    scene,
    curveOf((x) => x * x, [0, 1]),
    [0, 1],
    UNIT.rect,
  );
  expect(viewport.y[0]).toBeLessThan(-29);
});
