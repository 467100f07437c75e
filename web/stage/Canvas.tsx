import { signal } from '@preact/signals';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Painter } from '../plot/canvas';
import type { Size } from '../plot/geometry';
import type { Mark } from '../plot/marks';
import { pageScale } from './measure';
import './stage.css';

/** It changes when the page is zoomed or the window moves to another screen. */
const pixelRatio = signal(1);

function watchPixelRatio(): void {
  pixelRatio.value = devicePixelRatio;
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', watchPixelRatio, {
    once: true,
  });
}
if (typeof matchMedia === 'function') watchPixelRatio();

interface Props {
  /** Called at most once a frame, however often the component is rendered. */
  draw: () => Mark[];
  size: Size;
  /** The text alternative. Without one the picture is decoration. */
  label?: string;
}

export function Canvas({ draw, size, label }: Props) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const painter = useRef<Painter | null>(null);
  const pending = useRef<(() => void) | null>(null);
  const ratio = pixelRatio.value;
  useLayoutEffect(() => {
    // A frame once asked for is kept: asking afresh from within each frame would put it off for ever.
    if (!pending.current)
      requestAnimationFrame(() => {
        const paint = pending.current;
        pending.current = null;
        paint?.();
      });
    pending.current = () => {
      if (!canvas.current) return;
      painter.current ??= new Painter(canvas.current);
      painter.current.paint(draw(), size, ratio * pageScale());
    };
  });
  return (
    <canvas ref={canvas} class="plot-canvas" role={label ? 'img' : undefined} aria-label={label} />
  );
}
