/** A sweep's paths: thin, under the runs, and coloured by the value swept. */

import { contains } from '../drawing/geometry';
import { endMarker, SWATCH } from '../drawing/markers';
import { circle, lines, type Mark, segment } from '../drawing/marks';
import { along, colourOf, type Theme } from '../drawing/theme';
import type { Routes } from './paths';
import type { SweptTrack } from './scene';
import { polylines } from './trace';

const MOST_KEYS = 6;

/** It keeps clear of the first run's colour. */
const tint = (share: number, theme: Theme): string =>
  along([...theme.order.slice(0, 3), colourOf(theme, 2)], share);

export function drawSweep(sweep: SweptTrack[], { routes, placing }: Routes, theme: Theme): Mark[] {
  const drawn = routes.map(({ track, strokes, at }, i) => {
    const colour = tint(sweep[i]?.share ?? 0, theme);
    const [start, end] = [at(0), at(track.path.count - 1)];
    const ends = [
      track.start && contains(placing.rect, start)
        ? [circle(start, 2.5, { fill: theme.paper, stroke: colour })]
        : [],
      contains(placing.rect, end)
        ? endMarker(!!track.ending?.success, end, 5.5, colour, theme)
        : [],
    ];
    const paint = { stroke: colour, width: 1.2 * theme.weight, opacity: 0.8 };
    return {
      line: lines(polylines(strokes.filter(({ passing }) => !passing)), paint),
      ends: ends.flat(),
    };
  });
  return [...drawn.map(({ line }) => line), ...drawn.flatMap(({ ends }) => ends)];
}

/** The legend's entries: the first value, the last, and a few between. */
export function sweepKeys(sweep: SweptTrack[], theme: Theme) {
  const values = [...new Map(sweep.map(({ label, share }) => [label, share]))];
  const stride = Math.ceil((values.length - 1) / (MOST_KEYS - 1)) || 1;
  const y = SWATCH.height / 2;
  // A constant's runs are on other functions, so only their ends are drawn.
  const symbol = (colour: string): Mark[] =>
    sweep.every(({ path }) => path.count === 1)
      ? endMarker(true, [SWATCH.width - 8, y], 5.5, colour, theme)
      : [segment([12, y], [SWATCH.width - 2, y], { stroke: colour, width: 2 })];
  return values
    .filter((_, i) => i % stride === 0 || i === values.length - 1)
    .map(([label, share]) => ({
      label,
      symbol: symbol(tint(share, theme)),
    }));
}
