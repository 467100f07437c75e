/** A view is a convenience: what is wrong in one is left out, and the problem still opens. */

import { harmless, isNumber, isObject, isText } from './json';
import { MAX_DIGITS, MAX_RUNS, type View } from './types';

type Test = (value: unknown) => boolean;

const whole =
  (least: number, most: number): Test =>
  (value) =>
    isNumber(value) && Number.isInteger(value) && value >= least && value <= most;

const oneOf =
  (...choices: unknown[]): Test =>
  (value) =>
    choices.includes(value);

const isPair = (value: unknown, test: Test): value is [number, number] =>
  Array.isArray(value) && value.length === 2 && value.every(test);

/** Wide enough for its ends to differ on an axis, and small enough to do arithmetic on. */
function isRange(value: unknown): boolean {
  if (!isPair(value, isNumber)) return false;
  const [low, high] = value;
  const size = Math.max(Math.abs(low), Math.abs(high));
  return size <= 1e150 && high - low >= Math.max(1e-150, size * 1e-14);
}

const TESTS: Record<keyof View, Test> = {
  run: whole(0, MAX_RUNS - 1),
  step: whole(0, Number.MAX_SAFE_INTEGER),
  viewport: (value) => isObject(value) && isRange(value.x) && isRange(value.y),
  follow: oneOf(true, false),
  plot: oneOf('contour', 'surface', 'variables', 'basins'),
  axes: (value) => isPair(value, whole(0, 1000)) && value[0] !== value[1],
  camera: (value) => isPair(value, (angle) => isNumber(angle) && Math.abs(angle) <= 1e6),
  panel: (value) => isText(value) && /^[a-z-]{1,40}$/.test(value),
  convergence: oneOf('iterations', 'evaluations'),
  digits: whole(1, MAX_DIGITS),
  every: whole(1, 1e9),
};

export function readView(view: unknown): View | undefined {
  if (!isObject(view)) return undefined;
  const sound = Object.entries(view).filter(([key, value]) => {
    if (Object.hasOwn(TESTS, key) && !TESTS[key as keyof View](value)) return false;
    try {
      harmless(value, 3);
      return true;
    } catch {
      return false;
    }
  });
  return harmless(Object.fromEntries(sound)) as View;
}
