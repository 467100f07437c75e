/** KaTeX and its fonts, kept apart so that they load after the page has started. */

import katex from 'katex';
import 'katex/dist/katex.min.css';
import { statements } from './statements';

function rendered(tex: string, style: string): HTMLElement {
  const element = document.createElement('span');
  try {
    katex.render(style + tex, element, { trust: false, strict: false });
  } catch {
    element.textContent = tex;
  }
  return element;
}

/** In a chain such as `c = b - r = 5 - 3 = 2`, a line then breaks at a relation if it can. */
function groupSides(formula: HTMLElement): HTMLElement {
  const pieces = [...formula.querySelectorAll('.katex-html > *')];
  const endsSide = (piece: Element) => !!piece.querySelector(':scope > .mrel');
  if (pieces.filter(endsSide).length < 2) return formula;
  let side: HTMLElement | undefined;
  for (const piece of pieces) {
    if (!side) {
      side = Object.assign(document.createElement('span'), { className: 'tex-side' });
      piece.before(side);
    }
    side.append(piece);
    if (endsSide(piece)) side = undefined;
  }
  return formula;
}

export function typeset(tex: string, element: HTMLElement, block: boolean): void {
  // KaTeX's own display mode never breaks a line; inline mode breaks at operators.
  if (block)
    element.replaceChildren(
      ...statements(tex).map((part) => groupSides(rendered(part, '\\displaystyle '))),
    );
  else element.replaceChildren(rendered(tex, ''));
}
