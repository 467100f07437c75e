/** All that stands on the ground of a plot, whether that is contours, a curve or a surface. */

import type { Labeller } from '../drawing/labels';
import type { Mark } from '../drawing/marks';
import type { Theme } from '../drawing/theme';
import { drawBoxes, isBox, labelBoxes } from './boxes';
import { drawCritical } from './critical';
import { drawGradients } from './gradients';
import { type AllRoutes, drawPaths } from './paths';
import { drawnUpTo, type Moment, type Scene } from './scene';
import { drawShapes } from './shapes';
import { drawSweep } from './sweep';

/** The labels go into the labeller, once every symbol has taken its place. */
export function foreground(
  scene: Scene,
  moment: Moment,
  { runs, sweep }: AllRoutes,
  labeller: Labeller,
  theme: Theme,
): Mark[] {
  const { axes, critical } = scene;
  const { placing } = runs;
  const paths = drawPaths(runs, moment, labeller, theme);
  const others = { ...moment, shapes: moment.shapes.filter((shape) => !isBox(shape)) };
  const shapes = drawShapes(others, axes, runs, labeller, theme);
  const answered = scene.tracks.filter(
    (track) => track.selected && !track.stale && drawnUpTo(track, moment) >= track.path.count - 1,
  );
  const findings = [
    ...(axes.length > 1 ? answered : []).map((track) =>
      drawGradients(track, axes, placing, labeller, theme),
    ),
    ...(critical ? [drawCritical(critical, placing, labeller, theme)] : []),
  ];
  for (const part of [...findings, paths, shapes]) part.label();
  const boxes = moment.shapes.filter(isBox);
  labelBoxes(boxes, axes, placing, labeller, theme);
  return [
    ...drawBoxes(boxes, axes, placing, scene.bounds, theme),
    ...drawSweep(scene.sweep ?? [], sweep, theme),
    ...shapes.under,
    ...paths.lines,
    ...shapes.over,
    ...findings.flatMap(({ marks }) => marks),
    ...paths.markers,
  ];
}
