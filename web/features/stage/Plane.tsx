/** A plot that pans, zooms, reads out values and has handles to drag. */

import { useSignal } from '@preact/signals';
import { useEffect, useRef } from 'preact/hooks';
import type { Frame } from '../../plot/drawing/frame';
import { contains, type Point } from '../../plot/drawing/geometry';
import type { Mark } from '../../plot/drawing/marks';
import type { DragHandle } from '../../state/plots/dragHandles';
import { isSurveying } from '../../state/plots/framing';
import { placeStart } from '../../state/plots/placing';
import { fit, panBy, zoomBy } from '../../state/plots/steering';
import { shown, stageSize, target } from '../../state/plots/viewport';
import { Canvas } from '../../widgets/plots/Canvas';
import { pointerIn } from '../../widgets/plots/measure';
import { DragHandleButtons, pointUnder } from './DragHandleButtons';
import { ARROWS, onKeys } from './keys';
import './overlays.css';
import { dragging } from '../../state/plots/scene';
import type { Latest } from '../../widgets/plots/useLatest';
import { Readout } from './Readout';
import { useClick } from './useClick';

export const ZOOM_STEP = 1.6;
const PAN_PIXELS = 50;

const VIEW_KEYS: Record<string, (() => void) | undefined> = {
  '+': () => zoomBy(ZOOM_STEP),
  '=': () => zoomBy(ZOOM_STEP),
  '-': () => zoomBy(1 / ZOOM_STEP),
  '0': fit,
};

export const viewKey = (key: string) => VIEW_KEYS[key];

interface Props {
  frame: Frame;
  draw: () => Mark[];
  label: string;
  /** How the sample under the plot is getting on. */
  sample: Omit<Latest<unknown>, 'value'>;
  place: (handle: DragHandle) => Point;
}

export function Plane({ frame, draw, label, sample: { busy, stale, error }, place }: Props) {
  const element = useRef<HTMLDivElement>(null);
  const pointer = useSignal<Point | null>(null);
  useEffect(() => {
    const attached = import('./zooming').then(
      ({ attachZooming }) => element.current && attachZooming(element.current),
    );
    return () => void attached.then((detach) => detach?.());
  }, []);
  const { press, click } = useClick((pixel) => {
    if (contains(frame.rect, pixel)) placeStart((point) => pointUnder(pixel, frame, point));
  });
  const forget = () => {
    pointer.value = null;
  };
  const track = (event: PointerEvent & { currentTarget: Element }) => {
    pointer.value = dragging.peek() ? null : pointerIn(event.currentTarget, event);
  };
  return (
    <div
      ref={element}
      class="plot-surface"
      role="application"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes keys, as its label says
      tabIndex={0}
      aria-label="Plot. The arrow keys pan, plus and minus zoom, and 0 fits the path."
      data-busy={busy || isSurveying.value || shown.value !== target.value}
      data-stale={stale}
      onKeyDown={onKeys((key) => {
        const arrow = ARROWS[key];
        const act = arrow
          ? () => panBy([arrow[0] * PAN_PIXELS, arrow[1] * PAN_PIXELS])
          : viewKey(key);
        // Without a pointer, the value is read at the centre.
        if (act) pointer.value = [(frame.left + frame.right) / 2, (frame.top + frame.bottom) / 2];
        return act;
      })}
      onDblClick={(event) => {
        if (event.target instanceof HTMLCanvasElement)
          zoomBy(event.shiftKey ? 0.5 : 2, pointerIn(event.currentTarget, event));
      }}
      onClick={click}
      onPointerDown={(event) => {
        press(event);
        track(event);
      }}
      onPointerMove={track}
      onBlur={forget}
      onPointerCancel={forget}
      onPointerLeave={({ pointerType }) => {
        // A tap's reading stays, since a finger cannot hover.
        if (pointerType !== 'touch') forget();
      }}
    >
      <Canvas draw={draw} size={stageSize.value} label={label} />
      <DragHandleButtons frame={frame} place={place} />
      <Readout frame={frame} pointer={pointer} />
      {error && <p class="plot-note">This cannot be drawn. {error}</p>}
    </div>
  );
}
