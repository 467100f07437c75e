/** At a constrained answer, the gradients of the function and of the active constraints. */

import { at, contains, distance, heading, type Point, towards } from '../drawing/geometry';
import type { Labeller } from '../drawing/labels';
import { arrowhead } from '../drawing/markers';
import { type Mark, segment } from '../drawing/marks';
import type { Theme } from '../drawing/theme';
import type { Placing } from './paths';
import { pointAt, type Track } from './track';

/** In pixels. Only directions compare, and parallel arrows must not hide each other. */
const LENGTHS = { function: 66, constraint: 42 };
/** A gradient with less than this share of its length in the picture's plane is left out. */
const LEAST_IN_PLANE = 1e-6;
const MOST_ARROWS = 7;

/** On any scales the arrow is square to its own contour, which is what makes gradients compare. */
function direction(x: number[], gradient: number[], axes: number[], { point, units }: Placing) {
  const parts = axes.map((variable, i) => at(gradient, variable) * at(units ?? [], i));
  const inPlane = Math.hypot(...axes.map((variable) => at(gradient, variable)));
  if (!(inPlane > LEAST_IN_PLANE * Math.hypot(...gradient))) return NaN;
  const moved = x.map((value, variable) => {
    const axis = axes.indexOf(variable);
    return axis < 0
      ? value
      : value + (at(parts, axis) / Math.hypot(...parts)) * at(units ?? [], axis);
  });
  return heading(point(x, NaN), point(moved, NaN));
}

export function drawGradients(
  { path, gradients = [] }: Track,
  axes: number[],
  placing: Placing,
  labeller: Labeller,
  theme: Theme,
) {
  const x = pointAt(path, path.count - 1);
  const from = placing.point(x, NaN);
  const arrows = gradients.slice(0, MOST_ARROWS).flatMap(({ label, vector }, i) => {
    const angle = direction(x, vector, axes, placing);
    const length = (i ? LENGTHS.constraint : LENGTHS.function) * Math.sqrt(theme.weight);
    const to = [length, 0.7 * length, 0.45 * length]
      .map((reach) => towards(from, angle, reach))
      .find((tip) => contains(placing.rect, tip));
    const colour = i ? theme.constraint : theme.ink;
    return to && contains(placing.rect, from) ? [{ label, to, angle, colour }] : [];
  });
  labeller.ink.add(arrows.map(({ to }): Point[] => [from, to]));
  return {
    marks: arrows.flatMap(({ to, angle, colour }): Mark[] => [
      segment(from, towards(from, angle, distance(from, to) - 5), {
        stroke: colour,
        width: 2 * theme.weight,
      }),
      arrowhead(from, to, 10 * theme.weight, colour),
    ]),
    label: () => {
      arrows.forEach(({ label, to, angle, colour }, i) => {
        labeller.beside(
          label,
          to,
          { fill: colour, halo: theme.paper },
          angle + (i ? Math.PI / 2 : 0),
        );
      });
    },
  };
}
