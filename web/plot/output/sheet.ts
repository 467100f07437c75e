/** A plot on its own paper, with a legend under it, for export. */

import { corners, type Size } from '../drawing/geometry';
import { SWATCH } from '../drawing/markers';
import { area, group, type Mark, shortened, text, textWidth } from '../drawing/marks';
import type { Theme } from '../drawing/theme';

export interface Sheet {
  marks: Mark[];
  size: Size;
}

const MARGIN = 10;
const INDENT = 56;
const ROW = 20;

export interface Key {
  /** Drawn within the size of a swatch. */
  symbol: Mark[];
  label: string;
}

export function sheet(plot: Mark[], size: Size, entries: Key[], theme: Theme): Sheet {
  let [x, y] = [INDENT, size.height + 6];
  const legend = entries.flatMap(({ symbol, label }) => {
    const content = shortened(label, 90);
    const lead = symbol.length ? SWATCH.width + 5 : 0;
    const width = lead + textWidth(content);
    if (x > INDENT && x + width > size.width) [x, y] = [INDENT, y + ROW];
    const marks = [
      group(symbol, {
        place: [
          { x: 0, y: 0, ...SWATCH },
          { x, y, ...SWATCH },
        ],
      }),
      text(content, [x + lead, y + SWATCH.height / 2], { fill: theme.ink, align: 'start' }),
    ];
    x += width + 20;
    return marks;
  });
  const inner = { width: size.width, height: entries.length ? y + SWATCH.height : size.height };
  const outer = { width: inner.width + 2 * MARGIN, height: inner.height + 2 * MARGIN };
  return {
    size: outer,
    marks: [
      area([corners({ x: 0, y: 0, ...outer })], { fill: theme.paper }),
      group([...plot, ...legend], {
        place: [
          { x: 0, y: 0, ...inner },
          { x: MARGIN, y: MARGIN, ...inner },
        ],
      }),
    ],
  };
}
