import { expect, test } from 'vitest';
import type { Viewport } from '../../../../web/document/types';
import { sequence, span } from '../../../../web/plot/drawing/geometry';
import { closedIn, stepBox } from '../../../../web/plot/runs/following';
import { holds } from '../../../../web/plot/runs/framing';
import { sceneOf, trackOf } from '../fixtures';

const WHOLE: Viewport = { x: [-1, 3], y: [-1e-6, 3e-6] };
const shrinking = (rate: number, run = 0) =>
  trackOf(
    sequence(60, (step) => [1 + rate ** step, 1e-6 * (1 + rate ** step)]),
    { run, selected: run === 0 },
  );

test('a playback never loses the step, never lets it become a speck, and seldom moves', () => {
  const scene = sceneOf(shrinking(0.8));
  let [view, moves] = [WHOLE, 0];
  for (let step = 0; step < 55; step++) {
    const box = stepBox(scene, { step, shapes: [] }) ?? [];
    const next = closedIn(view, WHOLE, box);
    moves += Number(next !== view);
    view = next;
    expect(holds(view, box)).toBe(true);
    expect(span(box[0] ?? [0, 0]) / span(view.x)).toBeGreaterThan(0.099);
    expect(span(view.y) / span(view.x)).toBeCloseTo(1e-6, 9);
    if (step < 3) expect(view).toBe(WHOLE);
  }
  expect(moves).toBeLessThan(15);
});

test('it stops closing in where the contours would be rounding noise', () => {
  const box = stepBox(sceneOf(shrinking(0.5)), { step: 45, shapes: [] });
  expect(span(closedIn(WHOLE, WHOLE, box).x)).toBeCloseTo(4e-6, 9);
});

test('a race follows every run that has not finished', () => {
  const scene = sceneOf(shrinking(0.5), shrinking(0.9, 1));
  const width = (race: number[]) =>
    span(stepBox(scene, { step: 20, shapes: [], race })?.[0] ?? [0, 0]);
  expect(width([20, 20])).toBeGreaterThan(0.9 ** 20);
  expect(width([20, 59])).toBeLessThan(1e-5);
});
