import { useRef } from 'preact/hooks';
import type { Size } from '../../plot/drawing/geometry';
import type { Mark } from '../../plot/drawing/marks';
import { Canvas } from './Canvas';
import { useSize } from './measure';

interface Props {
  class: string;
  label: string;
  draw: (size: Size) => Mark[];
}

/** A picture that takes whatever room its class gives it. */
export function Chart({ class: name, label, draw }: Props) {
  const room = useRef<HTMLDivElement>(null);
  const size = useSize(room);
  return (
    <div class={name} ref={room}>
      {size && <Canvas draw={() => draw(size)} size={size} label={label} />}
    </div>
  );
}
