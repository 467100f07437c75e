/** Each variable against the iteration: a panel each if there is room, or else all in one. */

import { axes, gridLines, type Scales, ticksAcross, ticksUp } from '../drawing/axes';
import { Frame, plotRect } from '../drawing/frame';
import {
  contains,
  extent,
  grown,
  type Point,
  type Rect,
  type Size,
  sequence,
  widened,
} from '../drawing/geometry';
import { withWidth } from '../drawing/heights';
import { runLine, runMarker } from '../drawing/markers';
import { group, lines, type Mark, type Paint, segment, shortened, text } from '../drawing/marks';
import { along, colourOf, type Theme } from '../drawing/theme';
import { countScale, uprightScale, variableLabel } from '../drawing/ticks';
import { rangeReached } from '../runs/framing';
import type { Scene } from '../runs/scene';
import { polylines, trace } from '../runs/trace';
import { coordinate, inDrawingOrder, type Track } from '../runs/track';

const LEAST_PANEL: Size = { width: 170, height: 115 };
const MOST_PANELS = 9;
const NAME_ROOM = 46;
/** Past this many numbers, only evenly spaced steps are read. */
const MOST_READ = 400_000;

interface Series {
  track: Track;
  variable: number;
  paint: Paint & { stroke: string };
}

export interface Panels {
  marks: Mark[];
  cursor: (step: number) => Mark[];
}

function panel(series: Series[], title: string, rect: Rect, total: number, theme: Theme) {
  const last = Math.max(1, ...series.map(({ track }) => track.path.count - 1));
  const stride = Math.ceil((last * total) / MOST_READ) | 1;
  const range = extent(series.flatMap(({ track, variable }) => rangeReached(track, variable)));
  const frame = new Frame(rect, {
    x: [0, last * 1.02],
    y: widened(withWidth(range ?? [0, 0]), 1.2),
  });
  const scales: Scales = [
    countScale(frame.viewport.x, ticksAcross(frame), 'iterations'),
    uprightScale(frame.viewport.y, ticksUp(frame), title),
  ];
  const place = ({ track, variable }: Series, step: number): Point =>
    frame.pixel(step, coordinate(track.path, step, variable));
  const curves = series.map((one) => {
    const { path, stale, run } = one.track;
    const stepOf = (i: number) => Math.min(i * stride, path.count - 1);
    const strokes = trace(
      Math.ceil((path.count - 1) / stride) + 1,
      (i) => frame.x(stepOf(i)),
      (i) => frame.y(coordinate(path, stepOf(i), one.variable)),
      rect,
    );
    const dots = sequence(last < rect.width / 12 && total < 30 ? path.count : 0, (step) =>
      place(one, step),
    )
      .filter((at) => contains(rect, at))
      .map((at) => runMarker(run, at, 2.5, { fill: one.paint.stroke }));
    return group([lines(polylines(strokes), one.paint), ...dots], { opacity: stale ? 0.25 : 1 });
  });
  const current = series.filter(({ track }) => track.selected && !track.stale);
  const cursor = (step: number): Mark[] => [
    ...current
      .slice(0, 1)
      .map(() =>
        segment([frame.x(step), frame.top], [frame.x(step), frame.bottom], { stroke: theme.axis }),
      ),
    ...current
      .filter((one) => contains(grown(rect, 1), place(one, step)))
      .map((one) =>
        runMarker(one.track.run, place(one, step), 4, {
          fill: one.paint.stroke,
          stroke: theme.paper,
        }),
      ),
  ];
  return {
    marks: [gridLines(frame, scales, theme), ...axes(frame, scales, theme), ...curves],
    cursor,
    frame,
    place,
  };
}

/** Names at the lines' ends, pushed apart; of a crowd, only as many as fit. */
function endNames(ends: { name: string; y: number; colour: string }[], frame: Frame): Mark[] {
  const every = Math.ceil((ends.length * 13) / frame.rect.height);
  const kept = ends
    .filter(({ y }, i) => i % every === 0 && Number.isFinite(y))
    .sort((a, b) => Math.round(a.y) - Math.round(b.y));
  let floor = frame.top;
  return kept.map(({ name, y, colour }, i) => {
    const level = Math.min(Math.max(y, floor), frame.bottom - 13 * (kept.length - 1 - i));
    floor = level + 13;
    return text(shortened(name, 6), [frame.right + 5, level], {
      fill: colour,
      align: 'start',
      size: 11.5,
    });
  });
}

function together({ variables, tracks }: Scene, size: Size, theme: Theme): Panels {
  const track = tracks.find(({ selected }) => selected);
  const series = variables.flatMap((_, variable): Series[] => {
    const stroke = along(theme.order, variable / Math.max(1, variables.length - 1));
    return track ? [{ track, variable, paint: { stroke, width: 1.5 } }] : [];
  });
  const { marks, cursor, frame, place } = panel(
    series,
    'value',
    plotRect(size, NAME_ROOM),
    series.length,
    theme,
  );
  const ends = series.map((one) => ({
    name: variableLabel(variables[one.variable] ?? ''),
    y: place(one, one.track.path.count - 1)[1],
    colour: one.paint.stroke,
  }));
  return { marks: [...marks, ...endNames(ends, frame)], cursor };
}

export function variablesPlot(scene: Scene, size: Size, theme: Theme): Panels {
  const count = scene.variables.length;
  const columns = Math.ceil(
    count / Math.max(1, Math.min(3, Math.floor(size.height / LEAST_PANEL.height))),
  );
  const cell = { width: size.width / columns, height: size.height / Math.ceil(count / columns) };
  if (count > MOST_PANELS || cell.width < LEAST_PANEL.width) return together(scene, size, theme);
  const panels = scene.variables.map((name, variable) => {
    const rect = plotRect(cell);
    rect.x += Math.round((variable % columns) * cell.width);
    rect.y += Math.round(Math.floor(variable / columns) * cell.height);
    const series = inDrawingOrder(scene.tracks).map((track) => ({
      track,
      variable,
      paint: { ...runLine(track.run, track.selected, theme), stroke: colourOf(theme, track.run) },
    }));
    return panel(series, variableLabel(name), rect, count * series.length, theme);
  });
  return {
    marks: panels.flatMap(({ marks }) => marks),
    cursor: (step) => panels.flatMap(({ cursor }) => cursor(step)),
  };
}
