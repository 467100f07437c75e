/** The 3-D surface, with the paths draped over it. */

import type { Bounds, Goal, Viewport } from '../../document/types';
import { planeProjection, STALE_OPACITY } from '../contour/contour';
import { bandOf, type Grid, withinBounds } from '../contour/grid';
import { Frame } from '../drawing/frame';
import { at, between, distance, type Point, type Size, sequence } from '../drawing/geometry';
import { Ink, Labeller } from '../drawing/labels';
import { group, lines, type Mark } from '../drawing/marks';
import { remember } from '../drawing/remember';
import { along, blend, colourOf, type Theme } from '../drawing/theme';
import { variableLabel } from '../drawing/ticks';
import { drawPaths, type Route, type Routes, route } from '../runs/paths';
import { drawnUpTo, type Moment, type Scene } from '../runs/scene';
import { drawShapes } from '../runs/shapes';
import { polylines, type Stroke } from '../runs/trace';
import { floorAndAxes } from './floorAndAxes';
import { mesh } from './mesh';
import { type Camera, Eye, heightsOf, interpolated } from './solid';

export interface Surface {
  viewport: Viewport;
  grid: Grid;
  levels: number[];
}

/** Paths are thinned on a flat map of this many pixels, and then lifted in pieces of a few. */
const MAP = 500;
const PIECE = 6;
const TINTS = 48;

function raise(
  { viewport, grid, levels }: Surface,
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
  return { heights, whole: lifted(grid), shown: lifted(allowed), rings: levels.map(heights.of) };
}

type Raised = ReturnType<typeof raise>;

function skin({ shown, rings }: Raised, goal: Goal, eye: Eye, theme: Theme): Mark[] {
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
  return mesh(shown, rings, colourAt, eye, theme);
}

const onMap = (scene: Scene, viewport: Viewport) =>
  route(
    scene.tracks,
    planeProjection(new Frame({ x: 0, y: 0, width: MAP, height: MAP }, viewport), scene.axes),
  );

/** The routes as they are seen, and apart from them the strokes that the surface hides. */
function drape({ whole, shown }: Raised, flat: Routes, eye: Eye, size: Size) {
  const spot = ([x, y]: Point): [number, number, number] => [
    x / MAP,
    1 - y / MAP,
    interpolated(whole, x / MAP, 1 - y / MAP),
  ];
  const lift = (point: Point) => eye.see(...spot(point));
  const ink = new Ink();
  const split = flat.routes.map(({ track, strokes, at: place }) => {
    const [seen, hidden]: [Stroke[], Stroke[]] = [[], []];
    let last: [flat: Point, lifted: Point] | undefined;
    for (const { from, to, step } of strokes) {
      let start = last?.[0] === from ? last[1] : lift(from);
      const count = Math.ceil(distance(from, to) / PIECE) || 1;
      for (const point of sequence(count, (i) =>
        i === count - 1 ? to : between(from, to, (i + 1) / count),
      )) {
        const end = lift(point);
        if (Number.isFinite(start[1] + end[1]))
          (eye.hides(shown, ...spot(point)) ? hidden : seen).push({ from: start, to: end, step });
        start = end;
      }
      last = [to, start];
    }
    ink.add(polylines(seen));
    const way: Route = { track, strokes: seen, at: (step) => lift(place(step)) };
    return { way, hidden };
  });
  const point = (coordinates: number[]) => lift(flat.placing.point(coordinates, NaN));
  const routes: Routes = {
    routes: split.map(({ way }) => way),
    placing: { rect: { x: 0, y: 0, ...size }, point },
    ink,
  };
  return { routes, split };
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
  const { routes, split } = drapeOf(raised, onMapOf(scene, surface.viewport), eye, size);
  const labeller = new Labeller(routes.placing.rect, routes.ink);
  const paths = drawPaths(routes, moment, labeller, theme);
  // A straight arrow between two heights would point the wrong way over curved ground.
  const standing = moment.shapes.filter(({ kind }) => kind === 'point' || kind === 'simplex');
  const shapes = drawShapes({ ...moment, shapes: standing }, scene.axes, routes, labeller, theme);
  paths.label();
  shapes.label();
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
    ...shapes.under,
    ...paths.lines,
    ...shapes.over,
    ...paths.markers,
    ...labeller.marks,
  ];
}
