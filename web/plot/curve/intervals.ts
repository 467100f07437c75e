/** The shrinking interval of a search along one variable. */

import type { Path, Shape } from '../../engine/protocol';
import { hatching } from '../contour/bands';
import type { Frame } from '../drawing/frame';
import { at, clamp, corners, type Range, type Rect, sequence, span } from '../drawing/geometry';
import type { Labeller } from '../drawing/labels';
import { area, lines, type Mark, text } from '../drawing/marks';
import { colourOf, type Theme } from '../drawing/theme';
import type { Moment } from '../runs/scene';
import type { Track } from '../runs/track';

const ROW = 12;

export const intervalAt = ({ intervals }: Path, step: number): Range => [
  at(intervals ?? [], 2 * step),
  at(intervals ?? [], 2 * step + 1),
];

const rowsIn = (rect: Rect): number => clamp(Math.floor((rect.height * 0.24) / ROW), 3, 10);

/** The height kept under the curve for the ladder of intervals. */
export const ladderHeight = (rect: Rect): number => (rowsIn(rect) + 1) * ROW;

export const ladderTitle = ({ left, bottom, rect }: Frame, theme: Theme): Mark =>
  text('intervals', [left - 14, bottom - ladderHeight(rect) / 2], {
    fill: theme.muted,
    size: 11.5,
    angle: -Math.PI / 2,
  });

function column([low, high]: Range, frame: Frame): Rect {
  const [left = 0, right = 0] = [low, high].map((end) =>
    clamp(frame.x(end), frame.left - 2, frame.right + 2),
  );
  return { x: left, y: frame.top, width: right - left, height: frame.rect.height };
}

/** The steps whose intervals suit this view, and always the selected one. */
function rungs(path: Path, step: number, frame: Frame): number[] {
  let first = 0;
  while (first < step && span(intervalAt(path, first)) > 2 * span(frame.viewport.x)) first++;
  const steps = sequence(Math.min(rowsIn(frame.rect), path.count - first), (row) => first + row);
  return steps.includes(step) ? steps : steps.with(-1, step);
}

/** One bar for each step's interval, from the top down. */
function ladder({ path, run }: Track, step: number, frame: Frame, theme: Theme): Mark[] {
  const top = frame.bottom - ladderHeight(frame.rect) + ROW;
  return rungs(path, step, frame).flatMap((rung, row) => {
    const { x, width } = column(intervalAt(path, rung), frame);
    if (!(x + width > frame.left && x < frame.right)) return [];
    const y = top + row * ROW;
    const isNow = rung === step;
    const bar = { x: x - 0.75, y: y - 2.5, width: width + 1.5, height: 5 };
    const opacity = isNow ? 1 : rung < step ? 0.5 : 0.15;

    return [
      area([corners(bar)], { fill: colourOf(theme, run), opacity }),
      text(String(rung), [Math.max(x - 6, frame.left + 18), y], {
        fill: isNow ? theme.ink : theme.muted,
        halo: theme.paper,
        size: 10,
        bold: isNow,
        align: 'end',
      }),
    ];
  });
}

export type IntervalShape = Extract<Shape, { kind: 'interval' }>;

export const isInterval = (shape: Shape): shape is IntervalShape => shape.kind === 'interval';

export function drawIntervals(
  track: Track,
  { step, shapes }: Moment,
  frame: Frame,
  labeller: Labeller,
  theme: Theme,
): Mark[] {
  const colour = colourOf(theme, track.run);
  const parts = shapes.filter(isInterval).flatMap(({ role, label, low, high }) => {
    const part = column([low, high], frame);
    if (role === 'previous' || !(part.width > 0)) return [];
    const lettering = { fill: theme.ink, halo: theme.paper };
    const name = label || (role === 'rejected' ? 'thrown away' : '');
    if (name && part.width > 30)
      labeller.put(name, [part.x + part.width / 2, frame.top + 14], lettering);
    return role === 'rejected' ? [hatching([corners(part)], frame.rect, 1, theme)] : [];
  });
  const kept = column(intervalAt(track.path, step), frame);
  if (Number.isNaN(kept.width)) return parts;
  const sides = [kept.x, kept.x + kept.width].map((x) =>
    corners({ ...kept, x, width: 0 }).slice(1, 3),
  );
  return [
    ...parts,
    area([corners(kept)], { fill: colour, opacity: 0.08 }),
    lines(sides, { stroke: colour, opacity: 0.7 }),
    ...ladder(track, step, frame, theme),
  ];
}
