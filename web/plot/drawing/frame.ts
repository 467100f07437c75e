/** The mapping between a viewport in the problem's units and a rectangle of pixels. */

import type { Viewport } from '../../document/types';
import { around, middle, mix, type Point, type Rect, type Size, span } from './geometry';

export class Frame {
  constructor(
    readonly rect: Rect,
    readonly viewport: Viewport,
  ) {}

  x(value: number): number {
    const range = this.viewport.x;
    return this.rect.x + ((value - range[0]) / (range[1] - range[0])) * this.rect.width;
  }

  y(value: number): number {
    const range = this.viewport.y;
    return this.rect.y + ((range[1] - value) / (range[1] - range[0])) * this.rect.height;
  }

  pixel(x: number, y: number): Point {
    return [this.x(x), this.y(y)];
  }

  value([x, y]: Point): Point {
    const { rect, viewport } = this;
    return [
      mix(viewport.x[0], viewport.x[1], (x - rect.x) / rect.width),
      mix(viewport.y[1], viewport.y[0], (y - rect.y) / rect.height),
    ];
  }

  /** Where another viewport lies in this frame. */
  rectOf({ x, y }: Viewport): Rect {
    const [left, top] = this.pixel(x[0], y[1]);
    return { x: left, y: top, width: this.x(x[1]) - left, height: this.y(y[0]) - top };
  }

  viewportOf({ x, y, width, height }: Rect): Viewport {
    const [left, top] = this.value([x, y]);
    const [right, bottom] = this.value([x + width, y + height]);
    return { x: [left, right], y: [bottom, top] };
  }

  get left(): number {
    return this.rect.x;
  }

  get top(): number {
    return this.rect.y;
  }

  get right(): number {
    return this.rect.x + this.rect.width;
  }

  get bottom(): number {
    return this.rect.y + this.rect.height;
  }
}

/** What is left of a picture for its data. The margins are fixed, so the view never jumps. */
export function plotRect({ width, height }: Size, right = 12): Rect {
  const [left, top, bottom] = [56, 8, 38];
  return {
    x: left,
    y: top,
    width: Math.max(20, Math.round(width - left - right)),
    height: Math.max(20, Math.round(height - top - bottom)),
  };
}

/** Widens one axis until a unit is as long across as up. */
export function equalScales({ x, y }: Viewport, size: Size): Viewport {
  const unit = Math.max(span(x) / size.width, span(y) / size.height);
  return { x: around(middle(x), unit * size.width), y: around(middle(y), unit * size.height) };
}
