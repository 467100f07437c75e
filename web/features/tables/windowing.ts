/** Which rows of a long table to draw, and where. Lengths are in pixels. */

/** Browsers refuse much taller elements, so beyond this a pixel of scroll passes more rows. */
const TALLEST = 8e6;
/** Rows drawn beyond each edge; also the grain in which the window moves. */
export const SPARE = 12;

export interface Frame {
  rowCount: number;
  rowHeight: number;
  /** The height in which rows show, below the heading. */
  height: number;
}

function measure({ rowCount, rowHeight, height }: Frame) {
  const full = rowCount * rowHeight;
  const total = Math.min(full, TALLEST);
  return { total, squeeze: total < full ? (full - height) / (total - height) : 1 };
}

export function rowWindow(frame: Frame, scrollTop: number) {
  const { total, squeeze } = measure(frame);
  const scrolled = Math.max(0, Math.min(scrollTop, total - frame.height));
  const top = (scrolled * squeeze) / frame.rowHeight;
  const from = Math.max(0, (Math.floor(top / SPARE) - 1) * SPARE);
  const to = Math.min(frame.rowCount, from + Math.ceil(frame.height / frame.rowHeight) + 3 * SPARE);
  return { from, to, total, offset: scrolled - (top - from) * frame.rowHeight };
}

/** The nearest scroll position that shows the whole row. */
export function scrollToShow(frame: Frame, scrollTop: number, row: number): number {
  const { squeeze } = measure(frame);
  const latest = Math.floor((row * frame.rowHeight) / squeeze);
  const earliest = Math.ceil(((row + 1) * frame.rowHeight - frame.height) / squeeze);
  return Math.min(latest, Math.max(earliest, scrollTop));
}
