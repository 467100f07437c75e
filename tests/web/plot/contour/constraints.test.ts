import { expect, test } from 'vitest';
import { boundaryOf } from '../../../../web/plot/contour/constraints';
import { contourPlot } from '../../../../web/plot/contour/contour';
import { Frame } from '../../../../web/plot/drawing/frame';
import { heading, type Point } from '../../../../web/plot/drawing/geometry';
import { LIGHT } from '../../../../web/plot/drawing/theme';
import { relationLabel } from '../../../../web/plot/drawing/ticks';
import { HOME } from '../../../../web/plot/surface/solid';
import { surfacePlot } from '../../../../web/plot/surface/surface';
import {
  coats,
  contourMapOf,
  flattened,
  SIZE,
  sampled,
  sceneOf,
  texts,
  trackOf,
  UNIT,
  words,
} from '../fixtures';

type Slack = (x: number, y: number) => number;

const boundary = (slack: Slack, label = '', isEquality = false) =>
  boundaryOf(sampled(slack, [0, 1], [0, 1]), label, isEquality);
const ground = contourMapOf(
  sampled((x, y) => x + y, [0, 1], [0, 1]),
  [1],
);
const STILL = { step: 1, shapes: [] };

const plot = (...boundaries: ReturnType<typeof boundary>[]) =>
  contourPlot(
    sceneOf(),
    { contourMap: { ...ground, boundaries }, stale: false },
    STILL,
    UNIT,
    LIGHT,
  );

test('what any inequality rules out is shaded once, and an equality shades nothing', () => {
  const slacks: Slack[] = [(x, y) => 1.2 - x - y, (x, y) => y - x * x, (x) => Math.sqrt(x - 0.1)];
  const marks = plot(
    ...slacks.map((slack) => boundary(slack)),
    boundary((x) => x - 0.5, '', true),
  );
  for (let x = 0.05; x < 1; x += 0.11) {
    for (let y = 0.04; y < 1; y += 0.13) {
      const isBroken = slacks.some((slack) => !(slack(x, y) >= 0));
      expect(coats(marks, LIGHT.infeasible, UNIT.pixel(x, y)), `${x}, ${y}`).toBe(Number(isBroken));
    }
  }
});

test('each curve carries its own name, even a small loop', () => {
  const marks = plot(
    boundary((_, y) => y - 0.2, 'floor'),
    boundary((x, y) => 0.04 - Math.hypot(x - 0.7, y - 0.7), 'a very small circle', true),
  );
  const place = (name: string) =>
    UNIT.value(texts(marks).find(({ text }) => text === name)?.at ?? [NaN, NaN]);
  expect(place('floor')[1]).toBeCloseTo(0.2, 1);
  expect(Math.abs(place('a very small circle')[1] - 0.7)).toBeLessThan(0.15);
});

test('strokes show which side each inequality rules out, even where all is shaded', () => {
  const slacks: Slack[] = [(x, y) => 0.2 - Math.hypot(x - 0.3, y - 0.3), (x, y) => x + y - 1.5];
  const marks = plot(
    ...slacks.map((slack) => boundary(slack)),
    boundary((x) => x - 0.5, '', true),
  );
  const strokes = flattened(marks).flatMap((mark) =>
    mark.kind === 'path' && mark.stroke === LIGHT.constraint && mark.width === LIGHT.weight
      ? [mark.lines.map((line) => UNIT.value(line[1] as Point))]
      : [],
  );
  expect(strokes).toHaveLength(2);
  slacks.forEach((slack, i) => {
    expect(strokes[i]?.length).toBeGreaterThan(10);
    expect(strokes[i]?.filter((tip) => slack(...tip) >= 0)).toEqual([]);
  });
});

test('an equality has no curve along its pole', () => {
  const { curve } = boundary((x) => 1 / (x - 0.31) - 2, '', true);
  expect(new Set(curve.flat().map(([x]) => x.toFixed(2)))).toEqual(new Set(['0.81']));
});

test('a slice is not all infeasible because a held variable breaks its bound by rounding', () => {
  const shaded = (slack: number) =>
    coats(plot(boundary(() => slack)), LIGHT.infeasible, [200, 200]);
  expect([shaded(-1e-15), shaded(-0.5)]).toEqual([0, 1]);
});

test('on unequal scales a gradient is still square to its contour', () => {
  const gradients = [
    { label: '∇f', vector: [1, 100] },
    { label: '∇c₁', vector: [-2, -200] },
  ];
  const scene = sceneOf(
    trackOf(
      [
        [10, 0.1],
        [50, 0.5],
      ],
      { gradients },
    ),
  );
  const frame = new Frame(UNIT.rect, { x: [0, 100], y: [0, 1] });
  const marks = contourPlot(scene, undefined, STILL, frame, LIGHT);
  const angleOf = (colour: string) => {
    const shaft = flattened(marks).find(
      (mark) => mark.kind === 'path' && mark.stroke === colour && mark.width === 2,
    );
    return shaft?.kind === 'path' && heading(...(shaft.lines[0] as [Point, Point]));
  };
  expect(angleOf(LIGHT.ink)).toBeCloseTo(-Math.PI / 4);
  expect(angleOf(LIGHT.constraint)).toBeCloseTo((3 * Math.PI) / 4);
  expect(words(contourPlot(scene, undefined, { step: 0, shapes: [] }, frame, LIGHT))).not.toContain(
    '∇f',
  );
});

test('the surface shows a constraint, and a step’s arrow bent to its ground', () => {
  const grid = sampled((x, y) => (x - 0.5) ** 2 + (y - 0.5) ** 2, [0, 1], [0, 1]);
  const surface = {
    ...ground,
    grid,
    levels: [],
    boundaries: [boundary((_, y) => 0.8 - y, 'wall')],
    stale: false,
  };
  const arrow = {
    kind: 'arrow',
    role: 'accepted',
    label: 'step',
    from: [0.1, 0.6],
    to: [0.9, 0.6],
  } as const;
  const shapes = [{ ...arrow, from: [...arrow.from], to: [...arrow.to] }];
  const marks = surfacePlot(sceneOf(), surface, { step: 0, shapes }, HOME, SIZE, LIGHT);
  expect(words(marks)).toEqual(expect.arrayContaining(['wall', 'step']));
  const green = flattened(marks).filter(
    (mark) => mark.kind === 'path' && mark.stroke === LIGHT.good,
  );
  expect(
    green.map((mark) => mark.kind === 'path' && [mark.closed, mark.lines.flat().length > 20]),
  ).toEqual([
    [false, true],
    [true, false],
  ]);
});

test.each([
  ['x^2+y**2<=4', 'x²+y² ≤ 4'],
  ['pi*r^2*h==330', 'π·r²·h = 330'],
  ['x^0.5 >= -y', 'x^0.5 ≥ −y'],
])('%s is set as %s', (typed, set) => expect(relationLabel(typed)).toBe(set));
