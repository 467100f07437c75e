/** Shades what lies outside the bounds. */

import type { Frame } from '../drawing/frame';
import { clamp, clipLine, corners, grown, type Point, type Rect } from '../drawing/geometry';
import type { Labeller } from '../drawing/labels';
import { area, lines, type Mark } from '../drawing/marks';
import type { Theme } from '../drawing/theme';
import type { Scene } from '../runs/scene';
import { hatching } from './bands';

/** The pixels within the bounds, reaching a little past the frame on a side that is open. */
export function allowedRect({ bounds, axes }: Pick<Scene, 'bounds' | 'axes'>, frame: Frame): Rect {
  const [across, up] = axes.map((variable) => bounds?.[variable]);
  const x = (value: number) => clamp(frame.x(value), frame.left - 4, frame.right + 4);
  const y = (value: number) => clamp(frame.y(value), frame.top - 4, frame.bottom + 4);
  const [left, top] = [x(across?.[0] ?? -Infinity), y(up?.[1] ?? Infinity)];
  const [right, bottom] = [x(across?.[1] ?? Infinity), y(up?.[0] ?? -Infinity)];
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** Ground that a bound or a constraint forbids. Its contours still show through. */
export const ruledOut = (rings: Point[][], rect: Rect, theme: Theme): Mark[] => [
  area(rings, { fill: theme.infeasible, opacity: 0.52 }),
  hatching(rings, rect, -1, theme),
];

export function outOfBounds(allowed: Rect, rect: Rect, theme: Theme): Mark[] {
  const outer = grown(rect, 4);
  if (allowed.width >= outer.width && allowed.height >= outer.height) return [];
  const edge = corners(allowed);
  return [
    ...ruledOut([corners(outer), edge], rect, theme),
    lines(clipLine([...edge, ...edge.slice(0, 1)], rect), { stroke: theme.muted, width: 1.5 }),
  ];
}

/** Names the shading in the widest strip of it that has room. */
export function labelBounds(allowed: Rect, frame: Frame, labeller: Labeller, theme: Theme): void {
  const { left, right, top, bottom } = frame;
  const [x, y] = [(left + right) / 2, (top + bottom) / 2];
  const [far, low] = [allowed.x + allowed.width, allowed.y + allowed.height];
  const strips: [room: number, at: Point][] = [
    [allowed.x - left - 90, [(left + allowed.x) / 2, y]],
    [right - far - 90, [(right + far) / 2, y]],
    [allowed.y - top - 16, [x, (top + allowed.y) / 2]],
    [bottom - low - 16, [x, (bottom + low) / 2]],
  ];
  const lettering = { fill: theme.muted, halo: theme.paper, italic: true };
  strips
    .filter(([room]) => room > 0)
    .sort((a, b) => b[0] - a[0])
    .some(([, at]) => labeller.put('out of bounds', at, lettering));
}
