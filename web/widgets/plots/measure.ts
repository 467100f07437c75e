/** Plots are drawn in sixteenths of a rem, so their lettering grows with the page's. */

import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Point, Size } from '../../plot/drawing/geometry';

export const pageScale = (): number =>
  Number.parseFloat(getComputedStyle(document.documentElement).fontSize) / 16 || 1;

export const inRems = ([x, y]: Point) => ({ left: `${x / 16}rem`, top: `${y / 16}rem` });

export function pointerIn(element: Element, { clientX, clientY }: MouseEvent): Point {
  const { left, top } = element.getBoundingClientRect();
  const scale = pageScale();
  return [(clientX - left) / scale, (clientY - top) / scale];
}

/** Null until the element has been laid out with some room. */
export function useSize(ref: RefObject<HTMLElement | null>): Size | null {
  const [size, setSize] = useState<Size | null>(null);
  useLayoutEffect(() => {
    const element = ref.current;
    if (!element) return;
    const measure = () => {
      const scale = pageScale();
      const [width, height] = [element.clientWidth / scale, element.clientHeight / scale];
      if (width && height)
        setSize((old) => (old?.width === width && old.height === height ? old : { width, height }));
    };
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    return () => observer.disconnect();
  }, [ref]);
  return size;
}
