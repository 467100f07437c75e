/** Lays what is drawn on the flat plane over the 3-D surface. */

import type { Viewport } from '../../document/types';
import { gradientStrokes } from '../contour/arrows';
import { curvesIn } from '../contour/constraints';
import { planeProjection } from '../contour/contour';
import type { Boundary } from '../contour/contourMap';
import type { Grid } from '../contour/grid';
import { Frame } from '../drawing/frame';
import { clipLine, inPieces, type Point, type Size } from '../drawing/geometry';
import { Ink } from '../drawing/labels';
import { type AllRoutes, allRoutes, type Route, type Routes } from '../runs/paths';
import type { Scene } from '../runs/scene';
import { polylines, type Stroke } from '../runs/trace';
import { type Eye, interpolated } from './solid';

/** Heights from 0 to 1. `shown` has none beyond the bounds. */
interface Raised {
  whole: Grid;
  shown: Grid;
  boundaries: Boundary[];
}

/** Paths are thinned on a flat map of this many pixels, and then lifted in pieces of a few. */
const MAP = 500;
const FLAT = { x: 0, y: 0, width: MAP, height: MAP };
const PIECE = 6;

export const onMap = (scene: Scene, viewport: Viewport) =>
  allRoutes(scene, planeProjection(new Frame(FLAT, viewport), scene.axes));

/** The routes as they are seen, and apart from them the strokes that the surface hides. */
function drapeRoutes({ whole, shown }: Raised, flat: Routes, eye: Eye, size: Size) {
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
      for (const point of inPieces([from, to], PIECE).slice(1)) {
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
  const lie = (line: Point[]) => inPieces(line, PIECE).map(lift);
  const bent = (points: number[][]) =>
    clipLine(
      points.map((x) => flat.placing.point(x, NaN)),
      FLAT,
    ).flatMap(lie);
  const routes: Routes = {
    routes: split.map(({ way }) => way),
    placing: { rect: { x: 0, y: 0, ...size }, point, bent, units: flat.placing.units },
    ink,
  };
  /** The parts of lines on the flat map that no hill hides. */
  const inSight = (lines: Point[][]) =>
    lines.flatMap((line) =>
      clipLine(
        inPieces(line, PIECE).map(
          (at): Point => (eye.hides(shown, ...spot(at)) ? [NaN, NaN] : lift(at)),
        ),
        routes.placing.rect,
      ),
    );
  return { routes, split, inSight };
}

export function drape(raised: Raised, flat: AllRoutes, eye: Eye, size: Size, hasArrows: boolean) {
  const { routes: runs, split, inSight } = drapeRoutes(raised, flat.runs, eye, size);
  const curves = curvesIn(raised.boundaries, FLAT, FLAT);
  return {
    routes: { runs, sweep: drapeRoutes(raised, flat.sweep, eye, size).routes },
    split,
    curves: curves.map((curve) => ({ ...curve, pieces: inSight(curve.pieces) })),
    arrows: hasArrows ? inSight(gradientStrokes(raised.shown, FLAT)) : [],
  };
}
