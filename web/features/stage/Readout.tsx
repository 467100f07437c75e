/** The point under the pointer, and the function's exact value there. */

import type { ReadonlySignal } from '@preact/signals';
import { formatNumber } from '../../base/format';
import type { Frame } from '../../plot/drawing/frame';
import { contains, type Point, span } from '../../plot/drawing/geometry';
import { variableLabel } from '../../plot/drawing/ticks';
import { tidy } from '../../state/plots/dragHandles';
import { axes, dragging, variables } from '../../state/plots/scene';
import { functionSlice, sliceName } from '../../state/plots/slice';
import { valueAt } from '../../state/plots/values';
import { inRems } from '../../widgets/plots/measure';
import { useLatest } from '../../widgets/plots/useLatest';

export function Readout({
  frame,
  pointer,
}: {
  frame: Frame;
  pointer: ReadonlySignal<Point | null>;
}) {
  const { viewport, rect } = frame;
  const source = functionSlice.value;
  const pixel = pointer.value;
  const isOver = pixel !== null && contains(rect, pixel) && !dragging.value;
  const [x, y] = frame.value(pixel ?? [0, 0]);
  const place = [
    tidy(x, (3 * span(viewport.x)) / rect.width),
    tidy(y, (3 * span(viewport.y)) / rect.height),
  ];
  const { value: found, stale } = useLatest<{ place: number[]; value: number }>(
    sliceName.value,
    source && isOver
      ? async (deliver, signal) =>
          deliver({ place, value: await valueAt(source, place, { signal, priority: 'high' }) })
      : null,
    [source, ...place],
  );
  if (!isOver || !found || stale) return null;
  const parts = axes.value.map(
    (variable, i) =>
      `${variableLabel(variables.value[variable] ?? '')} = ${formatNumber(found.place[i] ?? null, 15)}`,
  );
  return (
    <>
      <span class="plot-sight" style={inRems(pixel)} />
      <p
        class="plot-readout"
        data-side={pixel[1] < rect.y + 50 && pixel[0] > rect.width / 2 ? 'left' : 'right'}
      >
        {parts.join(', ')}
        <strong>
          {Number.isNaN(found.value) ? 'f is undefined' : `f = ${formatNumber(found.value)}`}
        </strong>
      </p>
    </>
  );
}
