import type { Point } from '../../plot/drawing/geometry';

/** Each arrow key's direction on the screen. */
export const ARROWS: Record<string, Point | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Makes a key handler. A key that `act` takes goes no further, so the player does not see it too. */
export const onKeys =
  (act: (key: string, event: KeyboardEvent) => (() => void) | undefined) =>
  (event: KeyboardEvent) => {
    if (event.target !== event.currentTarget || event.altKey || event.ctrlKey || event.metaKey)
      return;
    const action = act(event.key, event);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  };
