import { expect, test } from 'vitest';
import { lineChart } from '../../../../web/plot/charts/lines';
import { contourPlot } from '../../../../web/plot/contour/contour';
import { Frame, plotRect } from '../../../../web/plot/drawing/frame';
import {
  centred,
  overlap,
  type Range,
  type Rect,
  sequence,
} from '../../../../web/plot/drawing/geometry';
import { TEXT_SIZE, type TextMark, textWidth } from '../../../../web/plot/drawing/marks';
import { blend, bold, DARK, LIGHT } from '../../../../web/plot/drawing/theme';
import { contourMapOf, sampled, sceneOf, texts, words } from '../fixtures';

function boxOf({ text, at: [x, y], size = TEXT_SIZE, align, angle }: TextMark): Rect {
  const [width, height] = [textWidth(text, size), 0.8 * size];
  if (angle) return centred([x, y], height, width);
  return centred([align === 'end' ? x - width / 2 : x, y], width, height);
}

test('no two words around a plot touch, whatever its ranges, names and size', () => {
  let seed = 7;
  const chance = () => {
    seed = (seed * 16807) % 2147483647;
    return seed / 2147483647;
  };
  const range = (): Range => {
    const width = 10 ** (chance() * 20 - 10);
    const low = (chance() - 0.5) * width * 10 ** (chance() * 5);
    return [low, low + width];
  };
  const ground = contourMapOf(
    sampled(() => NaN, [0, 1], [0, 1], 3),
    sequence(12, (i) => (i - 3) * 2.5e7),
  );
  for (let trial = 0; trial < 600; trial++) {
    const size = { width: 320 + 900 * chance(), height: 200 + 600 * chance() };
    const viewport = { x: range(), y: range() };
    const scene = { ...sceneOf(), variables: ['x', trial % 2 ? 'R' : 'height'] };
    const layer = { contourMap: { ...ground, viewport, gaps: [] }, stale: false };
    const all = texts(
      contourPlot(
        scene,
        layer,
        { step: 0, shapes: [] },
        new Frame(plotRect(size), viewport),
        LIGHT,
      ),
    );
    const touching = all.flatMap((one, i) =>
      all
        .slice(0, i)
        .flatMap((other) =>
          overlap(boxOf(one), boxOf(other)) ? `${one.text} | ${other.text}` : [],
        ),
    );
    expect(touching).toEqual([]);
  }
});

function luminance(colour: string): number {
  return [0.2126, 0.7152, 0.0722].reduce((sum, weight, i) => {
    const share = Number.parseInt(colour.slice(1 + 2 * i, 3 + 2 * i), 16) / 255;
    return sum + weight * (share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4);
  }, 0.05);
}

test.each([
  ['dark', DARK],
  ['bold dark', bold(DARK)],
  ['bold light', bold(LIGHT)],
])(
  'contours in the %s theme stand out 3 to 1 from every band',
  (_, { filledContours, contour, contourOpacity }) => {
    for (const band of filledContours) {
      const ratio = luminance(blend(band, contour, contourOpacity)) / luminance(band);
      expect(Math.max(ratio, 1 / ratio)).toBeGreaterThan(3);
    }
  },
);

test('a chart on logarithmic axes has ticks even within one decade, and skips what has no logarithm', () => {
  const series = [
    {
      label: '',
      colour: 0,
      points: [
        [0.2, 1e-9],
        [0.3, 0],
        [0.6, 1e-3],
      ] as [number, number][],
    },
  ];
  const marks = lineChart(
    { series, xLabel: 'step', yLabel: 'error', logX: true, logY: true },
    { width: 400, height: 300 },
    LIGHT,
  );
  expect(words(marks)).toEqual(expect.arrayContaining(['0.2', '0.6', '10⁻⁶']));
  expect(marks.filter(({ kind }) => kind === 'circle')).toHaveLength(2);
});
