/** The small symbols: a run's marker, a start, an end and an arrowhead. */

import { heading, type Point, sequence, towards } from './geometry';
import { area, circle, lines, type Mark, type Paint, segment } from './marks';
import { colourOf, dashOf, type Theme } from './theme';

const UP = -Math.PI / 2;

/** Corners, turn, and the stretch that makes each look as large as the circle. */
const POLYGONS = [null, [4, Math.PI / 4, 1.25], [3, UP, 1.4], [4, UP, 1.3], [3, -UP, 1.4]] as const;

export function runMarker(run: number, at: Point, radius: number, paint: Paint): Mark {
  const polygon = POLYGONS[run % POLYGONS.length];
  if (!polygon) return circle(at, radius, paint);
  const [count, turn, stretch] = polygon;
  const corner = (i: number) => towards(at, turn + (2 * Math.PI * i) / count, radius * stretch);
  return area([sequence(count, corner)], paint);
}

export const startMarker = (run: number, at: Point, theme: Theme, radius = 5.5): Mark =>
  runMarker(run, at, radius, { fill: theme.paper, stroke: colourOf(theme, run), width: 2.25 });

export function star(at: Point, radius: number, colour: string, theme: Theme): Mark[] {
  const tip = (i: number) => towards(at, UP + (Math.PI * i) / 5, i % 2 ? radius * 0.46 : radius);
  const outline = [sequence(10, tip)];
  return [area(outline, { stroke: theme.paper, width: 3 }), area(outline, { fill: colour })];
}

export function cross(at: Point, radius: number, colour: string, theme: Theme): Mark[] {
  const arms = [1, 3].map((turn) =>
    [radius, -radius].map((length) => towards(at, (turn * Math.PI) / 4, length)),
  );
  const width = radius * 0.42;
  return [
    lines(arms, { stroke: theme.paper, width: width + 3 }),
    lines(arms, { stroke: colour, width }),
  ];
}

/** A star only for the kind of point that was asked for; a cross for anything else. */
export const endMarker = (
  success: boolean,
  at: Point,
  size: number,
  colour: string,
  theme: Theme,
) => (success ? star(at, size, colour, theme) : cross(at, size * 0.75, colour, theme));

export function arrowhead(from: Point, to: Point, length: number, colour: string): Mark {
  const back = heading(to, from);
  const outline = [
    to,
    towards(to, back + 0.42, length),
    towards(to, back, length * 0.72),
    towards(to, back - 0.42, length),
  ];
  return area([outline], { fill: colour, stroke: colour });
}

/** The selected run is solid and bold; the others keep their dashes. */
export const runLine = (run: number, selected: boolean, theme: Theme): Paint => ({
  stroke: colourOf(theme, run),
  width: (selected ? 2.25 : 1.6) * theme.weight,
  dash: selected ? [] : dashOf(run).map((length) => length * theme.weight),
});

export const SWATCH = { width: 30, height: 14 };

export function swatch(run: number, selected: boolean, theme: Theme): Mark[] {
  const y = SWATCH.height / 2;
  return [
    segment([2, y], [SWATCH.width - 5, y], runLine(run, selected, theme)),
    runMarker(run, [SWATCH.width - 6, y], 3.6, { fill: colourOf(theme, run) }),
  ];
}
