/** A problem in miniature: its ground and its paths, with no words. */

import { filledContours } from './contour/bands';
import { constraintLines, curvesIn } from './contour/constraints';
import { infeasibleOn, planeProjection } from './contour/contour';
import type { ContourMap } from './contour/contourMap';
import { type Curve, curveFrame, curveProjection, curveStrokes } from './curve/curve';
import type { Frame } from './drawing/frame';
import { corners } from './drawing/geometry';
import { Labeller } from './drawing/labels';
import { area, lines, type Mark } from './drawing/marks';
import { along, type Theme } from './drawing/theme';
import { foreground } from './runs/foreground';
import { allRoutes, type Projection } from './runs/paths';
import type { Scene } from './runs/scene';

function paths(scene: Scene, projection: Projection, theme: Theme): Mark[] {
  const routes = allRoutes(scene, projection);
  return foreground(
    scene,
    { step: Infinity, shapes: [] },
    routes,
    new Labeller(projection.rect),
    theme,
  );
}

export const contourThumbnail = (
  scene: Scene,
  contourMap: ContourMap,
  frame: Frame,
  theme: Theme,
): Mark[] => [
  ...filledContours(contourMap, frame.rect, theme),
  ...infeasibleOn(contourMap, scene, frame.rect, theme),
  ...constraintLines(curvesIn(contourMap.boundaries ?? [], frame.rect, frame.rect), theme),
  ...paths(scene, planeProjection(frame, scene.axes), theme),
];

export function curveThumbnail(
  scene: Scene,
  curve: Curve,
  { rect, viewport }: Frame,
  theme: Theme,
): Mark[] {
  const frame = curveFrame({ ...scene, tracks: [] }, curve, viewport.x, rect);
  return [
    area([corners(rect)], { fill: along(theme.filledContours, 0.8) }),
    lines(curveStrokes(curve, frame), { stroke: theme.contour, width: 2.5 }),
    ...paths(scene, curveProjection(curve, frame), theme),
  ];
}
