/** The 3-D surface, with the paths draped over it. */

import type { Bounds, Goal, Viewport } from '../../document/types';
import { gradientArrows } from '../contour/arrows';
import { labelConstraints } from '../contour/constraints';
import { STALE_OPACITY } from '../contour/contour';
import type { Boundary } from '../contour/contourMap';
import { bandOf, type Grid, withinBounds } from '../contour/grid';
import { at, type Size, sequence } from '../drawing/geometry';
import { Labeller } from '../drawing/labels';
import { group, lines, type Mark } from '../drawing/marks';
import { remember } from '../drawing/remember';
import { along, blend, colourOf, type Theme } from '../drawing/theme';
import { variableLabel } from '../drawing/ticks';
import { foreground } from '../runs/foreground';
import { drawnUpTo, type Moment, type Scene } from '../runs/scene';
import { polylines } from '../runs/trace';
import { drape, onMap } from './draping';
import { floorAndAxes } from './floorAndAxes';
import { mesh } from './mesh';
import { type Camera, Eye, heightsOf } from './solid';

export interface Surface {
  viewport: Viewport;
  grid: Grid;
  levels: number[];
  /** Their slacks are sampled at the same places as `grid`. */
  boundaries?: Boundary[];
}

const TINTS = 48;

function raise(
  { viewport, grid, levels, boundaries = [] }: Surface,
  goal: Goal,
  axes: number[],
  bounds: Bounds | null,
) {
  const allowed = withinBounds(
    grid,
    viewport,
    axes.map((variable) => bounds?.[variable]),
  );
  const heights = heightsOf(allowed, goal);
  const lifted = (source: Grid) => ({ ...source, values: source.values.map(heights.of) });
  return {
    heights,
    whole: lifted(grid),
    shown: lifted(allowed),
    rings: levels.map(heights.of),
    boundaries,
  };
}

type Raised = ReturnType<typeof raise>;

function skin({ shown, rings, boundaries }: Raised, goal: Goal, eye: Eye, theme: Theme): Mark[] {
  const stops = [0, ...rings, 1];
  const tints = sequence(TINTS + 1, (i) =>
    blend(along(theme.filledContours, i / TINTS), theme.contour, 0.13),
  );
  const mixed = new Map<number, string>();
  const colourAt = (height: number, shade: number) => {
    const band = bandOf(rings, height);
    const part = (height - at(stops, band)) / (at(stops, band + 1) - at(stops, band)) || 0;
    const share = (band + part) / (rings.length + 1);
    const tint = Math.round((goal === 'max' ? 1 - share : share) * TINTS);
    // Steps too small to see let most cells reuse a colour, which is dear to mix.
    const key = tint * 128 + Math.round(shade * 100);
    const colour = mixed.get(key) ?? blend(tints[tint] ?? theme.paper, theme.shadow, shade);
    mixed.set(key, colour);
    return colour;
  };
  return mesh(shown, rings, boundaries, colourAt, eye, theme);
}

const raisedOf = remember(raise);
const eyeOf = remember((camera: Camera, size: Size) => new Eye(camera, size));
const skinOf = remember(skin);
const onMapOf = remember(onMap);
const drapeOf = remember(drape);

export function surfacePlot(
  scene: Scene,
  surface: Surface & { stale: boolean },
  moment: Moment,
  camera: Camera,
  size: Size,
  theme: Theme,
): Mark[] {
  const raised = raisedOf(surface, scene.goal, scene.axes, scene.bounds);
  const eye = eyeOf(camera, size);
  const names = scene.axes.map((variable) => variableLabel(scene.variables[variable] ?? ''));
  const { behind, before } = floorAndAxes(surface.viewport, names, raised.heights, eye, theme);
  const body = group(skinOf(raised, scene.goal, eye, theme), {
    cached: true,
    opacity: surface.stale ? STALE_OPACITY : 1,
  });
  if (surface.stale) return [...behind, body];
  const flat = onMapOf(scene, surface.viewport);
  const { routes, split, curves, arrows } = drapeOf(raised, flat, eye, size, !!scene.arrows);
  const labeller = new Labeller(routes.runs.placing.rect, routes.runs.ink);
  const standing = foreground(scene, moment, routes, labeller, theme);
  labelConstraints(curves, labeller, theme);
  const behindHills = split.map(({ way: { track }, hidden }) =>
    lines(polylines(hidden, 0, drawnUpTo(track, moment)), {
      stroke: colourOf(theme, track.run),
      width: 1.3,
      dash: [2, 4],
      opacity: track.stale ? 0.15 : 0.6,
    }),
  );
  return [
    ...behind,
    body,
    ...before,
    ...behindHills,
    gradientArrows(arrows, theme),
    ...standing,
    ...labeller.marks,
  ];
}
