/** The constraints on a plot: what they rule out, their curves, and their names. */

import {
  at,
  clipLine,
  clipPolygon,
  contains,
  corners,
  distance,
  grown,
  heading,
  inPieces,
  type Point,
  type Rect,
  towards,
} from '../drawing/geometry';
import type { Labeller } from '../drawing/labels';
import { group, lines, type Mark, shortened, text, textWidth } from '../drawing/marks';
import type { Theme } from '../drawing/theme';
import { inRect, labelBox, straights, valueUnder } from './bands';
import { ruledOut } from './bounds';
import { type Boundary, outline } from './contourMap';
import { type Grid, poleCells, refined, valueAt, withoutGaps } from './grid';

/** A constraint on variables that a slice holds still may be broken by this much, by rounding. */
const HELD_TOLERANCE = 1e-6;
const LONGEST_LABEL = 34;
const LABEL_SIZE = 12;
/** In pixels. The sides are compared more than a cell of the grid apart. */
const STROKE_SPACING = 11;
const STROKE_LENGTH = 5;
const SIDE_REACH = 7;
const UNIT: Rect = { x: 0, y: 0, width: 1, height: 1 };

/** Cuts rings where they leave the picture, the domain, or the true zeros for a pole. */
function trueZeros(rings: Point[][], slack: Grid, isEquality: boolean): Point[][] {
  const doubtful = isEquality ? poleCells(slack) : new Set<number>();
  const marked = {
    ...slack,
    values: slack.values.map((value, i) => (doubtful.has(i) ? NaN : value)),
  };
  const isTrue = ([across, up]: Point) =>
    contains(UNIT, [across, up]) && !(isEquality && Number.isNaN(valueAt(marked, across, up)));
  return rings.flatMap((ring) =>
    clipLine(
      ring.map((point): Point => (isTrue(point) ? point : [NaN, NaN])),
      UNIT,
    ),
  );
}

/** `slack` is at least zero where an inequality holds. It is broken where it has no value. */
export function boundaryOf(slack: Grid, label: string, isEquality: boolean): Boundary {
  const first = at(slack.values, 0);
  if (first > -HELD_TOLERANCE && slack.values.every((value) => value === first))
    return {
      label,
      isEquality: true,
      slack: { ...slack, values: slack.values.map(() => 1) },
      allowed: [],
      curve: [],
    };
  const filled = withoutGaps(slack);
  if (!isEquality)
    filled.values = filled.values.map((value, i) =>
      Number.isNaN(slack.values[i]) ? -Math.abs(value) || -1 : value,
    );
  const allowed = outline(refined(filled, 2), 0);
  return { label, isEquality, slack, allowed, curve: trueZeros(allowed, slack, isEquality) };
}

/** Whether the inequalities hold at shares of the width and the height. */
export const isFeasibleAt = (
  boundaries: Boundary[] | undefined,
  across: number,
  up: number,
): boolean =>
  !boundaries?.some(({ isEquality, slack }) => !isEquality && !(valueAt(slack, across, up) >= 0));

/** Each inequality shades what it alone is first to rule out, so that corners stay sharp. */
export function infeasibleRegion(
  boundaries: Boundary[],
  mapRect: Rect,
  within: Rect,
  theme: Theme,
): Mark[] {
  const outer = grown(within, 4);
  const marks = boundaries
    .filter(({ isEquality }) => !isEquality)
    .reduceRight((later: Mark[], { allowed }) => {
      const inside = inRect(allowed, mapRect).map((ring) => clipPolygon(ring, outer));
      const rest = later.length && inside.length ? [group(later, { clip: inside })] : [];
      return [...ruledOut([corners(outer), ...inside], outer, theme), ...rest];
    }, []);
  return marks.length ? [group(marks, { clip: [corners(within)] })] : [];
}

export interface DrawnCurve {
  label: string;
  isEquality: boolean;
  slack: Grid;
  pieces: Point[][];
}

export const curvesIn = (boundaries: Boundary[], mapRect: Rect, rect: Rect): DrawnCurve[] =>
  boundaries.map(({ label, isEquality, slack, curve }) => ({
    label,
    isEquality,
    slack,
    pieces: inRect(curve, mapRect).flatMap((piece) => clipLine(piece, rect)),
  }));

export const constraintPaint = (isEquality: boolean, theme: Theme) => ({
  stroke: theme.constraint,
  width: (isEquality ? 2.4 : 1.6) * theme.weight,
});

export const constraintLines = (curves: DrawnCurve[], theme: Theme): Mark[] =>
  curves.map(({ pieces, isEquality }) => lines(pieces, constraintPaint(isEquality, theme)));

/** Strokes on the side of each inequality's curve that it rules out. Shading tells only their sum. */
export function ruledOutSides(
  curves: DrawnCurve[],
  mapRect: Rect,
  rect: Rect,
  theme: Theme,
): Mark[] {
  return curves
    .filter(({ isEquality }) => !isEquality)
    .map(({ slack: grid, pieces }) => {
      const slackAt = (point: Point) => {
        const slack = valueUnder({ grid }, mapRect, point);
        if (slack === undefined || !contains(rect, point)) return NaN;
        return Number.isNaN(slack) ? -Infinity : slack;
      };
      const strokes = pieces
        .flatMap((piece) => evenlyAlong(piece, STROKE_SPACING))
        .flatMap(({ place, angle }): Point[][] => {
          const [left, right] = [angle - Math.PI / 2, angle + Math.PI / 2];
          const beside = (way: number) => slackAt(towards(place, way, SIDE_REACH));
          const rise = beside(right) - beside(left);
          return rise ? [[place, towards(place, rise > 0 ? left : right, STROKE_LENGTH)]] : [];
        });
      return lines(strokes, { stroke: theme.constraint, width: theme.weight });
    });
}

function evenlyAlong(line: Point[], spacing: number): { place: Point; angle: number }[] {
  const found = [];
  let ahead = spacing / 2;
  for (let i = 1; i < line.length; i++) {
    const [from, to] = line.slice(i - 1, i + 1) as [Point, Point];
    const [length, angle] = [distance(from, to), heading(from, to)];
    for (; ahead < length; ahead += spacing)
      found.push({ place: towards(from, angle, ahead), angle });
    ahead -= length;
  }
  return found;
}

/** Each name runs along its own curve, or stands beside one that bends too tightly. */
export function labelConstraints(curves: DrawnCurve[], labeller: Labeller, theme: Theme): void {
  const lettering = { fill: theme.constraint, halo: theme.paper, size: LABEL_SIZE, bold: true };
  for (const { label, pieces } of curves.filter((curve) => curve.label)) {
    const content = shortened(label, LONGEST_LABEL);
    const dense = pieces.map((piece) => inPieces(piece, 8));
    const places = dense
      .flatMap((piece) => straights(piece, 0.6 * textWidth(content, LABEL_SIZE) + 8))
      .flatMap(({ at: place, angle }) =>
        [-13, 13].map((offset) =>
          text(content, towards(place, angle + Math.PI / 2, offset), { ...lettering, angle }),
        ),
      );
    if (labeller.putClearest(places, labelBox)) continue;
    const points = dense.flat();
    const anchor = points[points.length >> 2];
    if (anchor) labeller.beside(content, anchor, lettering);
  }
}
