/** Axes: a light frame, ticks, their labels and the titles. */

import type { Frame } from './frame';
import { corners, grown, type Point } from './geometry';
import { area, lines, type Mark, shortened, text, textWidth } from './marks';
import type { Theme } from './theme';
import { linearScale, type Scale } from './ticks';

export type Scales = [across: Scale, up: Scale];

const TICK = 4;
const TICK_TEXT = 11.5;

export const ticksAcross = (frame: Frame): number => frame.rect.width / 80;
export const ticksUp = (frame: Frame): number => frame.rect.height / 45;

export function linearScales(frame: Frame, across: string, up: string): Scales {
  return [
    linearScale(frame.viewport.x, ticksAcross(frame), across),
    linearScale(frame.viewport.y, frame.rect.height / Math.min(80, frame.rect.height / 4), up),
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

/** With a `bottom` below the frame's own, there is room for a strip that shares the horizontal axis. */
export function axes(
  frame: Frame,
  [across, up]: Scales,
  theme: Theme,
  bottom = frame.bottom,
): Mark[] {
  const { left, right, rect } = frame;
  const small = { fill: theme.muted, size: TICK_TEXT };
  const title = (content: string, at: Point, angle: number) =>
    text(shortened(content, 60), at, {
      fill: theme.ink,
      size: content.length <= 2 ? 14 : 12,
      italic: content.length <= 2,
      angle,
    });
  const widest = Math.max(0, ...up.ticks.map(({ label }) => textWidth(label, TICK_TEXT)));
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
    ...across.ticks.map(({ value, label }) => {
      const x = Math.min(frame.x(value), right + 11 - textWidth(label, TICK_TEXT) / 2);
      return text(label, [x, bottom + 13], small);
    }),
    ...up.ticks.map(({ value, label }) =>
      text(label, [left - TICK - 2, frame.y(value)], { ...small, align: 'end' }),
    ),
    title(across.title, [left + rect.width / 2, bottom + 29], 0),
    title(
      up.title,
      [Math.max(7, left - widest - 20), rect.y + rect.height / 2],
      up.title.length <= 2 ? 0 : -Math.PI / 2,
    ),
  ];
}
