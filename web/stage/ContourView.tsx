import { useMemo } from 'preact/hooks';
import { contourPlot, planeProjection } from '../plot/contour';
import { Frame } from '../plot/frame';
import type { Viewport } from '../state/document';
import { describeContours } from './describe';
import { firstSimplex } from './grips';
import { rect, shown } from './looking';
import { Plane } from './Plane';
import { moment, scene, theme } from './subject';
import { useGround } from './useGround';

export function useFrame(viewport: Viewport): Frame {
  const pixels = rect.value;
  return useMemo(() => new Frame(pixels, viewport), [pixels, viewport]);
}

export function ContourView({ viewport }: { viewport: Viewport }) {
  const frame = useFrame(shown.value ?? viewport);
  const sample = useGround();
  const { value: terrain, stale } = sample;
  const [what, when, look, simplex] = [scene.value, moment.value, theme.value, firstSimplex.value];
  return (
    <Plane
      frame={frame}
      draw={() =>
        contourPlot(what, terrain && { terrain, stale }, { ...when, simplex }, frame, look)
      }
      label={describeContours(viewport, stale ? undefined : terrain)}
      sample={sample}
      place={({ point }) => planeProjection(frame, what.axes).point(point, NaN)}
    />
  );
}
