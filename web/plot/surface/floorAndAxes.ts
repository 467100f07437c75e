/** The floor and the three axes around the 3-D surface. */

import type { Viewport } from '../../document/types';
import {
  distance,
  heading,
  type Point,
  type Range,
  sequence,
  span,
  towards,
} from '../drawing/geometry';
import { area, lines, type Mark, segment, text, textWidth } from '../drawing/marks';
import type { Theme } from '../drawing/theme';
import { linearScale, numberLabel, roundest } from '../drawing/ticks';
import type { Eye, Heights } from './solid';

const CORNERS: Point[] = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

/** `place` takes a share along the axis and a share across the floor. */
function floorAxis(
  range: Range,
  name: string,
  place: (share: number, side: number) => Point,
  near: number,
  theme: Theme,
) {
  const length = distance(place(0, near), place(1, near));
  const { ticks, title } = linearScale(range, length / 75, name);
  const shares = ticks.map(({ value }) => (value - range[0]) / span(range));
  const grid = lines(
    shares.map((share) => [place(share, 0), place(share, 1)]),
    { stroke: theme.grid },
  );
  if (length < 60) return { grid, labels: [] };
  const outwards = heading(place(0, near), place(1, near)) + Math.PI / 2;
  const [edge, centre] = [place(0.5, near), place(0.5, 0.5)];
  const isOut = distance(towards(edge, outwards, 1), centre) > distance(edge, centre);
  const beside = (share: number, content: string, gap: number) => {
    const reach = gap + (Math.abs(Math.cos(outwards)) * textWidth(content)) / 2;
    return towards(place(share, near), outwards, isOut ? reach : -reach);
  };
  const labels = [
    ...ticks.map(({ label }, i) =>
      text(label, beside(shares[i] ?? 0, label, 11), { fill: theme.muted, size: 11.5 }),
    ),
    text(title, beside(0.5, title, 36), {
      fill: theme.ink,
      size: title.length > 2 ? 12 : 14,
      italic: title.length <= 2,
    }),
  ];
  return { grid, labels };
}

function heightAxis(
  { of, valueAt, compressed }: Heights,
  [across, along]: Point,
  eye: Eye,
  theme: Theme,
): Mark[] {
  const [foot, top] = [eye.see(across, along, 0), eye.see(across, along, 1)];
  const count = Math.floor(distance(foot, top) / 36);
  if (count < 1) return [];
  const values = compressed
    ? sequence(count + 1, (i) =>
        roundest([
          valueAt(Math.max(0, i - 0.25) / count),
          valueAt(Math.min(count, i + 0.25) / count),
        ]),
      )
    : [];
  const { ticks, title } = compressed
    ? {
        ticks: values.map((value) => ({ value, label: numberLabel(value, 3) })),
        title: 'f, compressed',
      }
    : linearScale([valueAt(0), valueAt(1)], count, 'f');
  const lettering = { halo: theme.paper, size: 11.5 };
  return [
    segment(foot, top, { stroke: theme.axis }),
    ...ticks.flatMap(({ value, label }) => {
      const [x, y] = eye.see(across, along, of(value));
      const at: Point = [Math.max(x - 6, textWidth(label, 11.5)), y];
      return [
        segment([x - 4, y], [x, y], { stroke: theme.axis }),
        text(label, at, { ...lettering, fill: theme.muted, align: 'end' }),
      ];
    }),
    text(title, [Math.max(top[0], textWidth(title) / 2), Math.max(7, top[1] - 15)], {
      ...lettering,
      fill: theme.ink,
      size: 12,
      italic: title === 'f',
    }),
  ];
}

export function floorAndAxes(
  viewport: Viewport,
  names: string[],
  heights: Heights,
  eye: Eye,
  theme: Theme,
) {
  const floor = (across: number, along: number) => eye.see(across, along, 0);
  const x = floorAxis(viewport.x, names[0] ?? '', floor, Number(eye.toward[1] > 0), theme);
  const y = floorAxis(
    viewport.y,
    names[1] ?? '',
    (share, side) => floor(side, share),
    Number(eye.toward[0] > 0),
    theme,
  );
  const leftmost: Point = [Number(eye.toward[1] > 0), Number(eye.toward[0] < 0)];
  return {
    behind: [
      x.grid,
      y.grid,
      area([CORNERS.map((corner) => floor(...corner))], { stroke: theme.axis }),
    ],
    before: [...x.labels, ...y.labels, ...heightAxis(heights, leftmost, eye, theme)],
  };
}
