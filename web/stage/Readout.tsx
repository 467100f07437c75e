/** The point under the pointer, and the function's exact value there. */

import type { ReadonlySignal } from '@preact/signals';
import type { Frame } from '../plot/frame';
import { contains, type Point, span } from '../plot/geometry';
import { variableLabel } from '../plot/ticks';
import { formatNumber } from '../ui/format';
import { tidy } from './grips';
import { inRems } from './measure';
import { valueAt } from './sampling';
import { axes, dragging, landscape, landscapeName, variables } from './subject';
import { useLatest } from './useLatest';

export function Readout({
  frame,
  pointer,
}: {
  frame: Frame;
  pointer: ReadonlySignal<Point | null>;
}) {
  const { viewport, rect } = frame;
  const source = landscape.value;
  const pixel = pointer.value;
  const isOver = pixel !== null && contains(rect, pixel) && !dragging.value;
  const [x, y] = frame.value(pixel ?? [0, 0]);
  const place = [
    tidy(x, (3 * span(viewport.x)) / rect.width),
    tidy(y, (3 * span(viewport.y)) / rect.height),
  ];
  const { value: found, stale } = useLatest<{ place: number[]; value: number }>(
    landscapeName.value,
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
