/** A problem in miniature: its ground and its paths, with no words. */

import { planeProjection } from './contour';
import { type Curve, curveFrame, curveProjection, curveStrokes } from './curve';
import type { Frame } from './frame';
import { corners } from './geometry';
import { Labeller } from './labels';
import { area, lines, type Mark } from './marks';
import { drawPaths, type Projection, route } from './paths';
import { relief } from './relief';
import type { Scene } from './scene';
import type { Terrain } from './terrain';
import { along, type Theme } from './theme';

function paths({ tracks }: Scene, projection: Projection, theme: Theme): Mark[] {
  const drawn = drawPaths(
    route(tracks, projection),
    Infinity,
    new Labeller(projection.rect),
    theme,
  );
  return [...drawn.lines, ...drawn.markers];
}

export const terrainThumbnail = (
  scene: Scene,
  terrain: Terrain,
  frame: Frame,
  theme: Theme,
): Mark[] => [
  ...relief(terrain, frame.rect, theme),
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
    area([corners(rect)], { fill: along(theme.relief, 0.8) }),
    lines(curveStrokes(curve, frame), { stroke: theme.contour, width: 2.5 }),
    ...paths(scene, curveProjection(curve, frame), theme),
  ];
}
