import { useMemo } from 'preact/hooks';
import type { Viewport } from '../../document/types';
import { type Curve, curveFrame, curvePlot, curveProjection } from '../../plot/curve/curve';
import { widened } from '../../plot/drawing/geometry';
import { describeCurve } from '../../state/plots/describe';
import { sampleCurve } from '../../state/plots/sampling';
import { moment, scene, theme } from '../../state/plots/scene';
import { functionSlice, sliceName } from '../../state/plots/slice';
import { rect, shown } from '../../state/plots/viewport';
import { useLatest } from '../../widgets/plots/useLatest';
import { Plane } from './Plane';

/** The sample reaches past both sides, so that a pan has some curve to bring into view. */
const OVERHANG = 2;
const POINTS = 2401;

export function CurveView({ viewport }: { viewport: Viewport }) {
  const [what, when, look, source, pixels] = [
    scene.value,
    moment.value,
    theme.value,
    functionSlice.value,
    rect.value,
  ];
  const sample = useLatest<Curve>(
    sliceName.value,
    source &&
      (async (deliver, signal) =>
        deliver(await sampleCurve(source, widened(viewport.x, OVERHANG), POINTS, { signal }))),
    [source, viewport],
  );
  const { value, stale } = sample;
  const curve = useMemo(() => value && { ...value, stale }, [value, stale]);
  const now = shown.value ?? viewport;
  const frame = useMemo(() => curveFrame(what, curve, now.x, pixels), [what, curve, now, pixels]);
  return (
    <Plane
      frame={frame}
      draw={() => curvePlot(what, curve, when, frame, pixels, look)}
      label={describeCurve(viewport, stale ? undefined : curve)}
      sample={sample}
      place={({ kind, point }) => {
        const [x, y] = curveProjection(curve, frame).point(point, NaN);
        return [x, kind !== 'end' && y >= frame.top && y <= frame.bottom ? y : frame.bottom];
      }}
    />
  );
}
