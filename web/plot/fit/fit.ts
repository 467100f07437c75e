/** A fit: the data with their error bars, the curve in its band, and the residuals below. */

import type { FitCurve, FitData, Real } from '../../engine/protocol';
import { axes, gridLines, type Scales, ticksAcross, ticksUp } from '../drawing/axes';
import { Frame, plotRect } from '../drawing/frame';
import {
  at,
  clamp,
  clipLine,
  contains,
  corners,
  extent,
  type Point,
  type Range,
  type Size,
  widened,
} from '../drawing/geometry';
import { withWidth } from '../drawing/heights';
import { area, circle, group, lines, type Mark, segment } from '../drawing/marks';
import { colourOf, type Theme } from '../drawing/theme';
import { linearScale, logScale, uprightScale } from '../drawing/ticks';

export interface FitPicture {
  data: FitData;
  curve?: FitCurve;
  /** The run whose colour the curve has, or null for a curve set by hand. */
  run: number | null;
  logX: boolean;
  logY: boolean;
}

const MARGIN = 1.08;
const RESIDUALS_SHARE = 0.22;
const GAP = 12;
/** With more points than this, error bars and full-sized dots would merge into a smear. */
const MANY = 300;
export const BAND_OPACITY = 0.22;

const onAxis = (value: Real, isLog: boolean): number =>
  value === null ? NaN : isLog ? Math.log10(value) : value;

const rangeOf = (places: number[]): Range =>
  widened(withWidth(extent(places.filter(Number.isFinite)) ?? [0, 1]), MARGIN);

/** The values of the predictor over which the curve is drawn. */
export function curveRange({ x }: FitData, logX: boolean): Range | null {
  if (!x) return null;
  const [low, high] = rangeOf(x.map((value) => onAxis(value, logX)));
  return logX ? [10 ** low, 10 ** high] : [low, high];
}

/** How many points a logarithmic axis has no place for. */
export function hiddenPoints({ data, logX, logY }: FitPicture): number {
  return data.y.filter((y, k) => (logY && y <= 0) || (logX && (data.x?.[k] ?? y) <= 0)).length;
}

/** Dots, and bars from `low` to `high`. All are places on the frame's axes. */
function points(frame: Frame, places: Point[], bars: Range[] | null, theme: Theme): Mark[] {
  const radius = (places.length > MANY ? 1.2 : places.length > 60 ? 2.3 : 3) * theme.weight;
  const height = (value: number) =>
    clamp(frame.y(Number.isNaN(value) ? -Infinity : value), frame.top, frame.bottom);
  const shown = places
    .map((place, k) => ({ pixel: frame.pixel(...place), bar: bars?.[k] }))
    .filter(({ pixel }) => contains(frame.rect, pixel));
  const strokes = shown.flatMap(({ pixel: [x], bar }): Point[][] =>
    bar && places.length <= MANY ? [bar.map((end): Point => [x, height(end)])] : [],
  );
  return [
    lines(strokes, { stroke: theme.muted, width: theme.weight }),
    ...shown.map(({ pixel }) => circle(pixel, radius, { fill: theme.ink, opacity: 0.8 })),
  ];
}

function curveMarks(frame: Frame, picture: FitPicture, colour: string, theme: Theme): Mark[] {
  const { data, curve, logX, logY, run } = picture;
  const paint = { stroke: colour, width: 2 * theme.weight, dash: run === null ? [7, 5] : [] };
  if (!data.x) {
    const diagonal = frame.viewport.y.map((value) => frame.pixel(value, value));
    return logX === logY ? [lines(clipLine(diagonal, frame.rect), paint)] : [];
  }
  if (!curve) return [];
  const traced = (side: number) =>
    curve.places.map((place, k) => {
      const value = (curve.values[k] ?? NaN) + (side && side * (curve.band[k] ?? NaN));
      const height = side && logY && value <= 0 ? -Infinity : onAxis(value, logY);
      return frame.pixel(onAxis(place, logX), height);
    });
  const edge = (side: number) =>
    traced(side)
      .filter(([, y]) => !Number.isNaN(y))
      .map(([x, y]): Point => [x, clamp(y, frame.top, frame.bottom)]);
  const band = [...edge(1), ...edge(-1).reverse()];
  return [
    ...(band.length ? [area([band], { fill: colour, opacity: BAND_OPACITY })] : []),
    lines(clipLine(traced(0), frame.rect), paint),
  ];
}

export function fitPlot(picture: FitPicture, size: Size, theme: Theme): Mark[] {
  const { data, curve, logX, logY, run } = picture;
  const colour = run === null ? theme.muted : colourOf(theme, run);
  const fitted = data.y.map((_, k) => curve?.fitted[k] ?? NaN);
  const across = (data.x ?? fitted).map((value) => onAxis(value, logX));
  const spread = (k: number) => data.sigma?.[k] ?? 0;
  const bars = data.y.map(
    (y, k): Range => [onAxis(y - spread(k), logY), onAxis(y + spread(k), logY)],
  );
  const heights = data.y.map((y) => onAxis(y, logY));
  const x = rangeOf(data.x ? across : data.y.map((y) => onAxis(y, logX)));
  const y = rangeOf([...heights, ...bars.flat()]);

  const whole = plotRect(size);
  const lower = Math.round(whole.height * RESIDUALS_SHARE);
  const main = new Frame({ ...whole, height: whole.height - lower - GAP }, { x, y });
  const residuals = data.y.map((value, k) => value - at(fitted, k));
  const sizes = residuals.map((value, k) => Math.abs(value) + spread(k)).filter(Number.isFinite);
  const reach = 1.15 * (extent(sizes)?.[1] || 1);
  const strip = new Frame(
    { ...whole, y: main.bottom + GAP, height: lower },
    { x, y: [-reach, reach] },
  );

  const bottom = (logX ? logScale : linearScale)(x, ticksAcross(main), data.xLabel);
  const side = (logY ? logScale : uprightScale)(y, ticksUp(main), data.yLabel);
  const stripScales: Scales = [bottom, residualScale(reach, lower)];
  return [
    gridLines(main, [bottom, side], theme),
    gridLines(strip, stripScales, theme),
    ...axes(main, [{ ticks: [], title: '' }, side], theme),
    ...axes(strip, stripScales, theme),
    segment([strip.left, strip.y(0)], [strip.right, strip.y(0)], { stroke: colour, width: 1.2 }),
    group(
      [
        ...points(
          main,
          heights.map((height, k) => [at(across, k), height]),
          data.sigma && bars,
          theme,
        ),
        ...curveMarks(main, picture, colour, theme),
      ],
      { clip: [corners(main.rect)] },
    ),
    ...points(
      strip,
      residuals.map((value, k) => [at(across, k), value]),
      data.sigma && residuals.map((value, k) => [value - spread(k), value + spread(k)]),
      theme,
    ),
  ];
}

/** The strip is too low for a title that names a power of ten, so each label carries its own. */
function residualScale(reach: number, height: number): Scales[1] {
  const power = 10 ** Math.floor(Math.log10(reach));
  const step = power * ([5, 2].find((multiple) => multiple * power <= reach) ?? 1);
  const size = Number(step.toPrecision(1));
  const label = size >= 0.01 && size < 1e4 ? String(size) : size.toExponential().replace('+', '');
  return {
    title: height < 60 ? 'res.' : 'residual',
    ticks: [
      { value: -step, label: `−${label}` },
      { value: 0, label: '0' },
      { value: step, label },
    ],
  };
}
