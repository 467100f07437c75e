/** Critical points, each marked by its kind, and curves of them. */

import { clipLine, contains, grown, type Point, sequence, towards } from '../drawing/geometry';
import type { Labeller } from '../drawing/labels';
import { SWATCH } from '../drawing/markers';
import { area, circle, lines, type Mark, segment } from '../drawing/marks';
import { colourOf, type Theme } from '../drawing/theme';
import type { Placing } from './paths';
import type { Critical, CriticalKind } from './scene';

/** More points than this are told apart by their symbols alone. */
const MOST_NAMED = 12;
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

const curvePaint = (theme: Theme) => ({ stroke: colourOf(theme, 3), width: 3 * theme.weight });

/** The legend's entries: one for each kind that was found. */
export function criticalKeys({ points, curves }: Critical, theme: Theme) {
  const y = SWATCH.height / 2;
  const kinds = [...new Set(points.map(({ kind }) => kind))];
  const line = [segment([4, y], [SWATCH.width - 4, y], curvePaint(theme))];
  return [
    ...kinds.map((kind) => ({
      label: kind as string,
      symbol: [symbol(kind, [SWATCH.width - 8, y], 6.5, theme)],
    })),
    ...(curves.length ? [{ label: 'curve of critical points', symbol: line }] : []),
  ];
}

export function drawCritical(
  { points, curves }: Critical,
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
  const shown = points
    .map(({ x, fun, kind }) => ({ kind, at: point(x, fun ?? NaN) }))
    .filter(({ at }) => contains(grown(rect, 1), at));
  for (const { at } of shown) labeller.reserve(at, RADIUS);
  return {
    marks: [
      lines(pieces, curvePaint(theme)),
      ...shown.map(({ kind, at }) => symbol(kind, at, RADIUS * theme.weight, theme)),
    ],
    label: () => {
      for (const { kind, at } of shown.length > MOST_NAMED ? [] : shown)
        labeller.beside(kind, at, { fill: theme.ink, halo: theme.paper, bold: true });
    },
  };
}
