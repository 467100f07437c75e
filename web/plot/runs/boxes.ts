/** The boxes of a search by branch and bound. Whatever is in no living box has been ruled out. */

import type { Bounds } from '../../document/types';
import type { Shape } from '../../engine/protocol';
import {
  at,
  centred,
  clamp,
  clipLine,
  corners,
  grown,
  overlap,
  type Point,
  type Rect,
} from '../drawing/geometry';
import type { Labeller } from '../drawing/labels';
import { area, lines, type Mark, TEXT_SIZE, textWidth } from '../drawing/marks';
import type { Theme } from '../drawing/theme';
import type { Placing } from './paths';

export type BoxShape = Extract<Shape, { kind: 'box' }>;

export const isBox = (shape: Shape): shape is BoxShape => shape.kind === 'box';

/** Over a surface each box is bent to the ground, which is too dear for thousands. */
const MOST_DRAPED = 150;
/** In pixels. A box that has shrunk to a point is still there, and must be seen. */
const LEAST = 3;

function boxCorners({ low, high }: BoxShape, [across = 0, up]: number[]): number[][] {
  if (up === undefined) return [low, high];
  return [low, low.with(across, at(high, across)), high, low.with(up, at(high, up))];
}

/** In one variable a box is as tall as the picture. */
function rectOf(
  box: Pick<BoxShape, 'low' | 'high'>,
  axes: number[],
  { point, rect }: Placing,
): Rect {
  const [[left, bottom], [right, top]] = [point(box.low, 0), point(box.high, 0)];
  const x = (value: number) => clamp(value, rect.x, rect.x + rect.width);
  const y = (value: number) => clamp(value, rect.y, rect.y + rect.height);
  const [upper, lower] = axes.length > 1 ? [y(top), y(bottom)] : [rect.y, rect.y + rect.height];
  return { x: x(left), y: upper, width: x(right) - x(left), height: lower - upper };
}

/** The rectangles' union in disjoint strips, since boxes in many variables overlap when seen on two. */
function union(rects: Rect[]): Rect[] {
  const edges = [
    ...new Set(rects.flatMap(({ x, width }) => [Math.round(x), Math.round(x + width)])),
  ];
  const sorted = rects.toSorted((a, b) => a.y - b.y);
  return edges
    .sort((a, b) => a - b)
    .flatMap((left, i) => {
      const width = at(edges, i + 1) - left;
      const strips: Rect[] = [];
      for (const { x, y, width: own, height } of sorted) {
        if (!(x <= left + width / 2 && left + width / 2 < x + own)) continue;
        const last = strips.at(-1);
        if (last && y <= last.y + last.height)
          last.height = Math.max(last.height, y + height - last.y);
        else strips.push({ x: left, y, width, height });
      }
      return strips;
    });
}

/** Why a box was ruled out, written in it if there is room. */
export function labelBoxes(
  boxes: BoxShape[],
  axes: number[],
  placing: Placing,
  labeller: Labeller,
  theme: Theme,
): void {
  const lettering = { fill: theme.muted, halo: theme.infeasible, italic: true };
  for (const box of placing.bent ? [] : boxes.filter(({ label }) => label)) {
    const { x, y, width, height } = rectOf(box, axes, placing);
    if (width > textWidth(box.label) && height > TEXT_SIZE)
      labeller.put(box.label, [x + width / 2, y + height / 2], lettering);
  }
}

export function drawBoxes(
  boxes: BoxShape[],
  axes: number[],
  placing: Placing,
  bounds: Bounds | null,
  theme: Theme,
): Mark[] {
  if (!boxes.length) return [];
  const { rect, bent } = placing;
  const loop = <T>(points: T[]) => [...points, ...points.slice(0, 1)];
  const seen = (some: BoxShape[]) =>
    some
      .map((box) => rectOf(box, axes, placing))
      .filter((part) => overlap(grown(part, 0.01), grown(rect, -0.5)))
      .map(({ x, y, width, height }) =>
        centred([x + width / 2, y + height / 2], Math.max(width, LEAST), Math.max(height, LEAST)),
      );
  const outlines = (some: BoxShape[]): Point[][] =>
    bent
      ? some
          .slice(0, MOST_DRAPED)
          .flatMap((box) => clipLine(bent(loop(boxCorners(box, axes))), rect))
      : seen(some).map((part) => loop(corners(part)));
  const having = (...roles: Shape['role'][]) => boxes.filter(({ role }) => roles.includes(role));
  const alive = having('trial', 'current', 'accepted');
  const ends = (side: 0 | 1) => (bounds ?? []).map((pair) => pair[side] ?? NaN);
  const searched = bounds ? rectOf({ low: ends(0), high: ends(1) }, axes, placing) : rect;
  const gone = [corners(searched), ...union(seen(alive)).map(corners)];
  const width = theme.weight;
  return [
    ...(bent ? [] : [area(gone, { fill: theme.infeasible, opacity: 0.62 })]),
    lines(outlines(having('rejected', 'previous', 'guide')), {
      stroke: theme.muted,
      width,
      dash: [2, 3],
    }),
    lines(outlines(having('trial')), { stroke: theme.ink, width: 0.7 * width, opacity: 0.7 }),
    lines(outlines(having('current')), { stroke: theme.ink, width: 1.4 * width }),
    lines(outlines(having('accepted')), { stroke: theme.good, width: 2 * width }),
  ];
}
