/** Axes: a light frame, ticks, their labels and the titles. */

import type { Frame } from './frame';
import { at, corners, grown, type Point } from './geometry';
import { area, lines, type Mark, shortened, text, textWidth } from './marks';
import type { Theme } from './theme';
import { isSymbol, linearScale, type Scale, uprightScale } from './ticks';

export type Scales = [across: Scale, up: Scale];

const TICK = 4;
const TICK_TEXT = 11.5;

export const ticksAcross = (frame: Frame): number => frame.rect.width / 80;
export const ticksUp = (frame: Frame): number => frame.rect.height / 45;

export function linearScales(frame: Frame, across: string, up: string): Scales {
  return [
    linearScale(frame.viewport.x, ticksAcross(frame), across),
    uprightScale(frame.viewport.y, frame.rect.height / Math.min(80, frame.rect.height / 4), up),
  ];
}

export function gridLines(frame: Frame, [across, up]: Scales, theme: Theme): Mark {
  const vertical = across.ticks.map(({ value }): Point[] => [
    [frame.x(value), frame.top],
    [frame.x(value), frame.bottom],
  ]);
  const horizontal = up.ticks.map(({ value }): Point[] => [
    [frame.left, frame.y(value)],
    [frame.right, frame.y(value)],
  ]);
  return lines([...vertical, ...horizontal], { stroke: theme.grid });
}

/** The height nearest the middle that is as far as can be from the ticks. */
function betweenTicks(frame: Frame, { ticks }: Scale): number {
  const centre = frame.top + frame.rect.height / 2;
  const heights = ticks.map(({ value }) => frame.y(value));
  const gaps = heights.slice(1).map((height, i) => (height + at(heights, i)) / 2);
  return gaps.sort((a, b) => Math.abs(a - centre) - Math.abs(b - centre))[0] ?? centre;
}

/** The last label moves in to stay on the paper. One that would touch the one before is left out. */
function labelsAcross(frame: Frame, { ticks }: Scale) {
  let taken = -Infinity;
  return ticks.flatMap(({ value, label }) => {
    const half = textWidth(label, TICK_TEXT) / 2;
    const x = Math.min(frame.x(value), frame.right + 11 - half);
    if (x - half < taken + 2) return [];
    taken = x + half;
    return [{ label, x }];
  });
}

export const titleSize = (title: string): number => (isSymbol(title) ? 14 : 12);
/** From the bottom of the frame down to the middle of the horizontal axis's title. */
export const TITLE_DROP = 29;

/** With a `bottom` below the frame's own, there is room for a strip that shares the horizontal axis. */
export function axes(
  frame: Frame,
  [across, up]: Scales,
  theme: Theme,
  bottom = frame.bottom,
): Mark[] {
  const { left, rect } = frame;
  const small = { fill: theme.muted, size: TICK_TEXT };
  const title = (content: string, place: Point, angle: number) =>
    text(shortened(content, 60), place, {
      fill: theme.ink,
      size: titleSize(content),
      italic: isSymbol(content),
      angle,
    });
  const widest = Math.max(0, ...up.ticks.map(({ label }) => textWidth(label, TICK_TEXT)));
  const margin = left - widest - 20;
  const ticks = [
    ...across.ticks.map(({ value }): Point[] => [
      [frame.x(value), bottom + 1],
      [frame.x(value), bottom + TICK],
    ]),
    ...up.ticks.map(({ value }): Point[] => [
      [left - 1, frame.y(value)],
      [left - TICK, frame.y(value)],
    ]),
  ];
  return [
    area(
      [rect, { ...rect, height: bottom - rect.y }].map((part) => corners(grown(part, 0.5))),
      { stroke: theme.axis },
    ),
    lines(ticks, { stroke: theme.axis }),
    ...labelsAcross(frame, across).map(({ label, x }) => text(label, [x, bottom + 13], small)),
    ...up.ticks.map(({ value, label }) =>
      text(label, [left - TICK - 2, frame.y(value)], { ...small, align: 'end' }),
    ),
    title(across.title, [left + rect.width / 2, bottom + TITLE_DROP], 0),
    isSymbol(up.title)
      ? title(up.title, [Math.max(9, margin), betweenTicks(frame, up)], 0)
      : title(up.title, [Math.max(7, margin), rect.y + rect.height / 2], -Math.PI / 2),
  ];
}
