/** Critical points, each marked by its kind, and curves of them. */

import {
  clipLine,
  contains,
  distance,
  grown,
  type Point,
  sequence,
  towards,
} from '../drawing/geometry';
import type { Labeller } from '../drawing/labels';
import { SWATCH } from '../drawing/markers';
import { area, circle, lines, type Mark, segment } from '../drawing/marks';
import { colourOf, type Theme } from '../drawing/theme';
import type { Placing } from './paths';
import type { Critical, CriticalKind } from './scene';

/** With more points than these, only their letters are written, and then only the selected one's. */
const MOST_NAMED = 9;
const MOST_LETTERED = 26;
const MOST_EXTREMES = 8;
const RADIUS = 7.5;

/** Corners, the first corner's direction, and the run whose colour it takes. */
const POLYGONS = {
  minimum: [3, Math.PI / 2, 1],
  maximum: [3, -Math.PI / 2, 0],
  saddle: [4, 0, 2],
} as const;

function symbol(kind: CriticalKind, at: Point, radius: number, theme: Theme): Mark {
  if (kind === 'inconclusive')
    return circle(at, 0.6 * radius, { fill: theme.paper, stroke: theme.ink, width: 2 });
  const [count, turn, run] = POLYGONS[kind];
  const outline = sequence(count, (i) => towards(at, turn + (2 * Math.PI * i) / count, radius));
  return area([outline], { fill: colourOf(theme, run), stroke: theme.paper, width: 1.25 });
}

const nameOf = ({ kind, x }: Critical['points'][number]): string =>
  kind === 'saddle' && x.length === 1 ? 'inflection' : kind;

const curvePaint = (theme: Theme) => ({ stroke: colourOf(theme, 3), width: 3 * theme.weight });

/** The legend's entries: one for each kind that was found. */
export function criticalKeys({ points, curves }: Critical, theme: Theme) {
  const y = SWATCH.height / 2;
  const kinds = new Map(points.map((point) => [point.kind, nameOf(point)]));
  const line = [segment([SWATCH.width - 18, y], [SWATCH.width - 2, y], curvePaint(theme))];
  return [
    ...[...kinds].map(([kind, label]) => ({
      label,
      symbol: [symbol(kind, [SWATCH.width - 8, y], 6.5, theme)],
    })),
    ...(curves.length ? [{ label: 'curve of critical points', symbol: line }] : []),
  ];
}

export function drawCritical(
  { points, curves, selected, extremes = [] }: Critical,
  { point, rect }: Placing,
  labeller: Labeller,
  theme: Theme,
) {
  const pieces = curves.flatMap((curve) =>
    clipLine(
      curve.map((x) => point(x, NaN)),
      rect,
    ),
  );
  labeller.ink.add(pieces);
  const placed = <T extends { x: number[]; fun: number | null }>(places: T[]) =>
    places
      .map((place) => ({ ...place, at: point(place.x, place.fun ?? NaN) }))
      .filter(({ at }) => contains(grown(rect, 1), at));
  const shown = placed(points.map((each, index) => ({ ...each, isSelected: index === selected })));
  const onEdges = placed(extremes.length > MOST_EXTREMES ? [] : extremes).filter(
    (extreme) => !shown.some(({ at }) => distance(at, extreme.at) < RADIUS),
  );
  const ring = 1.6 * RADIUS * theme.weight;
  for (const { at, isSelected } of shown) labeller.reserve(at, isSelected ? ring : RADIUS);
  for (const { at } of onEdges) labeller.reserve(at, RADIUS);
  const lettering = { fill: theme.ink, halo: theme.paper };
  return {
    marks: [
      lines(pieces, curvePaint(theme)),
      ...onEdges.map(({ at }) =>
        circle(at, 0.6 * RADIUS * theme.weight, {
          fill: theme.ink,
          stroke: theme.paper,
          width: 1.25,
        }),
      ),
      ...shown
        .filter(({ isSelected }) => isSelected)
        .map(({ at }) => circle(at, ring, { stroke: theme.ink, width: 1.25 })),
      ...shown.map(({ kind, at }) => symbol(kind, at, RADIUS * theme.weight, theme)),
    ],
    label: () => {
      for (const each of shown) {
        const words = [
          (each.isSelected || shown.length <= MOST_LETTERED) && each.label,
          shown.length <= MOST_NAMED && nameOf(each),
        ].filter(Boolean);
        if (words.length) labeller.beside(words.join(': '), each.at, { ...lettering, bold: true });
      }
      for (const { name, at } of onEdges) labeller.beside(name, at, lettering);
    },
  };
}
