/** Where the plot is looking: at the whole path, after the steps, or where the reader has put it. */

import { batch, computed, effect, signal, untracked } from '@preact/signals';
import type { Viewport } from '../../document/types';
import { Frame, plotRect } from '../../plot/drawing/frame';
import type { Point, Range, Rect, Size } from '../../plot/drawing/geometry';
import {
  framed,
  isDrawable,
  partWay,
  pathsBox,
  refitted,
  stepBox,
  stillFrames,
  surroundings,
} from '../../plot/runs/framing';
import { editView, opened, problem, view } from '../store';
import { firstSimplex } from './dragHandles';
import {
  axes,
  computedByValue,
  dragging,
  moment,
  plotKind,
  scene,
  sliceName,
  tracks,
  unfinished,
  variables,
  waiting,
} from './scene';

const GLIDE_MS = 280;
/** The shape of the 3-D surface's base. */
export const SQUARE: Size = { width: 1, height: 1 };

export const stageSize = signal<Size>({ width: 720, height: 520 });
export const rect = computed(() => plotRect(stageSize.value));

/** The viewport during a gesture. It goes into the document when the gesture settles. */
const held = signal<Viewport | null>(null);
const saved = computedByValue(() => view.value.viewport ?? null);
const fits = signal(0);

export const following = computed(() => view.value.follow === true && plotKind.value !== 'basins');
export const isFitted = computed(() => !saved.value && !following.value);

const wholeBox = computed(() => pathsBox(scene.value, firstSimplex.value ?? []));

/** What should be in view, when the reader has not chosen. */
const boxToShow = computed(
  (): Range[] => (following.value && stepBox(scene.value, moment.value)) || wholeBox.value,
);

const forSize = (viewport: Viewport, size: Size) =>
  axes.value.length > 1 ? refitted(viewport, size) : viewport;

/** The viewport for a picture of another size, such as an exported one. */
export function viewportFor(size: Size): Viewport {
  return saved.value && !following.value
    ? forSize(saved.value, size)
    : framed(boxToShow.value, size);
}

let last: { viewport: Viewport; occasion: unknown[]; isFinal: boolean } | undefined;

/** Null until there is something to frame. It moves only when it no longer serves. */
export const target = computedByValue((): Viewport | null => {
  const isMap = plotKind.value === 'basins';
  const occasion = [opened.value, axes.value, fits.value, following.value, isMap];
  const kept = last?.occasion.every((part, i) => part === occasion[i]) ? last : undefined;
  const isFinal = !unfinished.value;
  const choose = () => {
    if (held.value) return held.value;
    if (kept && dragging.value) return kept.viewport;
    const size = plotKind.value === 'surface' ? SQUARE : rect.value;
    if (saved.value && !following.value) return forSize(saved.value, size);
    const box = isMap ? surroundings(scene.value, boxToShow.value) : boxToShow.value;
    const ideal = framed(box, size);
    if (tracks.value.every(({ stale }) => stale)) {
      if (waiting.value) return kept?.viewport;
      if (kept) return forSize(kept.viewport, size);
    }
    // A path that is still growing is no reason to close in on it.
    const wanted = kept && !isFinal && !following.value ? forSize(kept.viewport, size) : ideal;
    // A view made for half a path is not kept for the whole, or a link would open differently each time.
    const serves = kept && (kept.isFinal || !isFinal) && stillFrames(kept.viewport, box, wanted);
    return serves ? kept.viewport : ideal;
  };
  const viewport = variables.value.length ? choose() : undefined;
  last = viewport && (viewport === kept?.viewport ? kept : { viewport, occasion, isFinal });
  return viewport ?? null;
});

const gliding = signal<Viewport | null>(null);

/** The viewport on screen, which may be on its way to the target. */
export const shown = computed(() => gliding.value ?? target.value);
export const moving = computed(() => held.value !== null || following.value);

/** Shows a viewport at once, unless it is too narrow or too wide to draw. */
export function hold(viewport: Viewport): void {
  const isLine = axes.value.length === 1;
  if (isDrawable(viewport.x) && (isLine || isDrawable(viewport.y)))
    held.value = isLine ? { x: viewport.x, y: [0, 1] } : viewport;
}

export function settle(): void {
  batch(() => {
    if (held.value) editView({ viewport: held.value, follow: undefined });
    held.value = null;
  });
}

/** Moves the view to what is now at some pixels of the plot. */
function moveTo(pixels: Rect): void {
  if (!target.value) return;
  const viewport = new Frame(rect.value, target.value).viewportOf(pixels);
  batch(() => {
    hold(viewport);
    settle();
  });
}

export function zoomBy(factor: number, about?: Point): void {
  const { x, y, width, height } = rect.value;
  const [across, down] = about ?? [x + width / 2, y + height / 2];
  moveTo({
    x: across + (x - across) / factor,
    y: down + (y - down) / factor,
    width: width / factor,
    height: height / factor,
  });
}

export function panBy([across, down]: Point): void {
  moveTo({ ...rect.value, x: rect.value.x + across, y: rect.value.y + down });
}

export function fit(): void {
  batch(() => {
    fits.value++;
    editView({ viewport: undefined, follow: undefined, camera: undefined });
  });
}

export function follow(on: boolean): void {
  editView({ viewport: undefined, follow: on || undefined });
}

function glideToTargets(): () => void {
  let before = { viewport: target.peek(), name: sliceName.peek(), rect: rect.peek() };
  return effect(() => {
    const to = target.value;
    const from = gliding.peek() ?? before.viewport;
    const isSamePlot = before.name === sliceName.peek() && before.rect === rect.peek();
    before = { viewport: to, name: sliceName.peek(), rect: rect.peek() };
    const isCalm = matchMedia('(prefers-reduced-motion: reduce)').matches;
    gliding.value = to && isSamePlot && !isCalm && !held.peek() ? from : null;
    if (!from || !to || !gliding.peek()) return;
    const began = performance.now();
    let request = requestAnimationFrame(function advance() {
      const left = 1 - (performance.now() - began) / GLIDE_MS;
      gliding.value = left > 0 ? partWay(from, to, 1 - left ** 3) : null;
      if (left > 0) request = requestAnimationFrame(advance);
    });
    return () => cancelAnimationFrame(request);
  });
}

/** A view chosen for one function would hide the path of the next. */
function refitNewFunctions(): () => void {
  const formula = computed(() => problem.value.f);
  let document: unknown;
  return effect(() => {
    formula.value;
    const isEdit = document === opened.value;
    document = opened.value;
    if (isEdit && saved.peek()) untracked(() => editView({ viewport: undefined }));
  });
}

/** Returns the function that stops it. */
export function startViewport(): () => void {
  const stops = [glideToTargets(), refitNewFunctions()];
  return () => {
    for (const stop of stops) stop();
  };
}
