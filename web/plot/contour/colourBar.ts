/** The scale of the contours' colours, in the free corner beside the horizontal axis's title. */

import { TITLE_DROP, titleSize } from '../drawing/axes';
import type { Frame } from '../drawing/frame';
import { corners, sequence } from '../drawing/geometry';
import { area, lines, type Mark, text, textWidth } from '../drawing/marks';
import type { Theme } from '../drawing/theme';
import { numberLabel } from '../drawing/ticks';
import { bandColour } from './bands';
import type { ContourMap } from './contourMap';

const HEIGHT = 13;
const WIDTHS = { least: 70, most: 230 };
const TEXT = 10;
const NAME_ROOM = 14;

/** Every band is as wide as the next, and as many levels are named as there is room for. */
export function colourBar(
  contourMap: ContourMap,
  frame: Frame,
  axisTitle: string,
  theme: Theme,
): Mark[] {
  const { contours, penalised } = contourMap;
  const free = (frame.rect.width - textWidth(axisTitle, titleSize(axisTitle))) / 2;
  const width = Math.min(WIDTHS.most, free - 2 * NAME_ROOM);
  if (!contours.length || width < WIDTHS.least) return [];
  const [left, middle] = [frame.right - width, frame.bottom + TITLE_DROP + 1];
  const bar = { x: left, y: middle - HEIGHT / 2, width, height: HEIGHT };
  const band = width / (contours.length + 1);
  const bands = sequence(contours.length + 1, (i) =>
    area([corners({ ...bar, x: left + i * band, width: width - i * band })], {
      fill: bandColour(contourMap, i, theme),
    }),
  );
  const labels = contours.map(({ level }, i) => {
    const content = numberLabel(level);
    return { content, x: left + (i + 1) * band, half: textWidth(content, TEXT) / 2 };
  });
  const fitting = labels.filter(({ x, half }) => x - half > left + 1 && x + half < frame.right - 1);
  const named: typeof labels = [];
  // The two ends first, and then whatever fits between.
  for (const label of [...fitting.slice(0, 1), ...fitting.slice(-1), ...fitting]) {
    if (named.every(({ x, half }) => Math.abs(x - label.x) > half + label.half + 16))
      named.push(label);
  }
  return [
    ...bands,
    area([corners(bar)], { stroke: theme.axis, width: 0.75 }),
    lines(
      named.map(({ x }) => [
        [x, bar.y - 2],
        [x, bar.y + 1],
      ]),
      { stroke: theme.muted },
    ),
    ...named.map(({ content, x }) =>
      text(content, [x, middle], { fill: theme.contourText, size: TEXT }),
    ),
    text(penalised ? 'P' : 'f', [left - NAME_ROOM / 2 - 1, middle], {
      fill: theme.muted,
      italic: true,
    }),
  ];
}
