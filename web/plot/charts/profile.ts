/** The function along a line search's direction, with the step that was chosen. */

import type { Goal } from '../../document/types';
import type { Profile } from '../../engine/protocol';
import { axes, linearScales } from '../drawing/axes';
import { Frame, plotRect } from '../drawing/frame';
import {
  clipLine,
  contains,
  extent,
  type Point,
  type Size,
  span,
  widened,
} from '../drawing/geometry';
import { heightRange } from '../drawing/heights';
import { circle, lines, type Mark, segment, text } from '../drawing/marks';
import type { Theme } from '../drawing/theme';
import { numberLabel } from '../drawing/ticks';

export function profilePlot(
  profile: Profile,
  goal: Goal,
  size: Size,
  colour: string,
  theme: Theme,
): Mark[] {
  const [step, found] = [profile.chosen[0], profile.chosen[1] ?? NaN];
  const heights = profile.values.map((height) => height ?? NaN);
  // Near a minimum the values share most of their digits, which would not fit in the title.
  const isFlat = 100 * span(heightRange(heights, goal, [found])) < Math.abs(found);
  const base = isFlat ? found : 0;
  const [value, values] = [found - base, heights.map((height) => height - base)];
  const [low, high] = extent([...profile.t, step]) ?? [0, 1];
  const frame = new Frame(plotRect(size), {
    x: low < high ? [low, high] : [low - 1, high + 1],
    y: widened(heightRange(values, goal, [value]), 1.2),
  });
  const curve = profile.t.map((t, i) => frame.pixel(t, values[i] ?? NaN));
  const chosen = frame.pixel(step, value);
  const marks = [
    ...axes(frame, linearScales(frame, profile.label, isFlat ? 'Δf' : 'f'), theme),
    lines(clipLine(curve, frame.rect), { stroke: theme.contour, width: 2 }),
  ];
  if (!contains(frame.rect, chosen)) return marks;
  const toLeft = chosen[0] > frame.right - 90;
  const label: Point = [chosen[0] + (toLeft ? -6 : 6), frame.top + 11];
  return [
    ...marks,
    segment([chosen[0], frame.top], [chosen[0], frame.bottom], { stroke: colour, dash: [3, 4] }),
    circle(chosen, 4.5, { fill: colour, stroke: theme.paper, width: 1.5 }),
    text(numberLabel(step, 4), label, {
      fill: theme.ink,
      halo: theme.paper,
      align: toLeft ? 'end' : 'start',
    }),
  ];
}
