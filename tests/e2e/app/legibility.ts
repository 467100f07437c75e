/** Runs in the page: finds text that overlaps, is cut off, or breaks a number across lines. */
export function illegibleText(): string[] {
  type Box = { left: number; top: number; right: number; bottom: number };
  /** Pixels of rounding and of a glyph's side bearing. */
  const SLACK = 1.5;
  /** The share of a line's box above and below its letters. */
  const LEADING = 0.2;
  const NUMBER = /(?<![\w.])-?\d[\d.]*(?:e-?\d+)?/g;

  const faults: string[] = [];
  const pieces: { box: Box; text: string; owner: Element }[] = [];
  const root = document.querySelector('dialog[open]') ?? document.body;
  const quoted = (text: string) => `“${text.trim().slice(0, 40)}”`;

  const isShown = (element: Element) => {
    for (let at: Element | null = element; at; at = at.parentElement)
      if (getComputedStyle(at).clipPath !== 'none') return false;
    return element.checkVisibility({ opacityProperty: true, visibilityProperty: true });
  };

  /** What can be scrolled to is out of sight, but not cut off. */
  function add(owner: Element, text: string, rect: DOMRect): void {
    const inset = LEADING * rect.height;
    const box = {
      left: rect.left,
      right: rect.right,
      top: rect.top + inset,
      bottom: rect.bottom - inset,
    };
    for (let at: Element | null = owner; at && at !== root; at = at.parentElement) {
      const { overflowX, overflowY } = getComputedStyle(at);
      const edge = at.getBoundingClientRect();
      const confines = at.matches('button, label');
      for (const [overflow, low, high] of [
        [overflowX, 'left', 'right'],
        [overflowY, 'top', 'bottom'],
      ] as const) {
        if (overflow === 'visible' && !confines) continue;
        const sticksOut = box[low] < edge[low] - SLACK || box[high] > edge[high] + SLACK;
        if (sticksOut && !/auto|scroll/.test(overflow)) faults.push(`${quoted(text)} is cut off`);
        [box[low], box[high]] = [Math.max(box[low], edge[low]), Math.min(box[high], edge[high])];
        if (box[low] >= box[high]) return;
      }
    }
    if (box.left < -SLACK || box.right > innerWidth + SLACK)
      faults.push(`${quoted(text)} is off the screen`);
    pieces.push({ box, text, owner });
  }

  const range = document.createRange();
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    const [owner, text] = [node.parentElement, node.textContent ?? ''];
    if (!owner || !text.trim() || owner.closest('.katex, select, mark') || !isShown(owner))
      continue;
    range.selectNodeContents(node);
    for (const rect of range.getClientRects()) add(owner, text, rect);
    for (const { 0: number, index } of text.matchAll(NUMBER)) {
      range.setStart(node, index);
      range.setEnd(node, index + number.length);
      const lines = new Set([...range.getClientRects()].map(({ top }) => Math.round(top)));
      if (lines.size > 1) faults.push(`${number} breaks across lines`);
    }
  }
  for (const formula of root.querySelectorAll('.katex-base'))
    if (formula.textContent && isShown(formula))
      add(formula, formula.textContent, formula.getBoundingClientRect());

  const ruler = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
  for (const field of root.querySelectorAll<HTMLInputElement | HTMLSelectElement>(
    'select, input:not([type=radio], [type=range], [type=checkbox], [type=file])',
  )) {
    if (!isShown(field)) continue;
    const text =
      field instanceof HTMLSelectElement ? (field.selectedOptions[0]?.text ?? '') : field.value;
    const style = getComputedStyle(field);
    ruler.font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
    const room =
      field.clientWidth -
      Number.parseFloat(style.paddingLeft) -
      Number.parseFloat(style.paddingRight);
    if (ruler.measureText(text).width > room + SLACK)
      faults.push(`${quoted(text)} is cut off in its field`);
    add(field, text, field.getBoundingClientRect());
  }

  pieces.forEach((one, index) => {
    for (const other of pieces.slice(index + 1)) {
      const [a, b] = [one.box, other.box];
      const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
      const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
      // Rows pass under a table's opaque heading.
      const underHeading = one.owner.closest('thead') && other.owner.closest('tbody');
      if (across > SLACK && down > SLACK && !underHeading)
        faults.push(`${quoted(one.text)} overlaps ${quoted(other.text)}`);
    }
  });
  return [...new Set(faults)];
}
