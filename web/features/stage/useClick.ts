import { useEffect, useRef } from 'preact/hooks';
import { distance, type Point } from '../../plot/drawing/geometry';
import { pointerIn } from '../../widgets/plots/measure';

/** A second click within this long makes a double click, which zooms instead. */
const DOUBLE_CLICK_MS = 280;
/** In pixels. A pointer that has moved further was panning. */
const STEADY = 4;

type Pointing = MouseEvent & { currentTarget: Element };

/** Calls `act` for a lone click on a canvas. */
export function useClick(act: (at: Point) => void) {
  const pressed = useRef<Point>([NaN, NaN]);
  const timer = useRef<ReturnType<typeof setTimeout> | undefined>(undefined);
  useEffect(() => () => clearTimeout(timer.current), []);
  return {
    press(event: Pointing) {
      clearTimeout(timer.current);
      pressed.current = pointerIn(event.currentTarget, event);
    },
    click(event: Pointing) {
      const at = pointerIn(event.currentTarget, event);
      const isLone = event.detail < 2 && distance(at, pressed.current) < STEADY;
      if (isLone && event.target instanceof HTMLCanvasElement)
        timer.current = setTimeout(() => act(at), DOUBLE_CLICK_MS);
    },
  };
}
