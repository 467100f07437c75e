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

export function typeset(tex: string, element: HTMLElement, block: boolean): void {
  // KaTeX's own display mode never breaks a line; inline mode breaks at operators.
  if (block)
    element.replaceChildren(...statements(tex).map((part) => rendered(part, '\\displaystyle ')));
  else element.replaceChildren(rendered(tex, ''));
}
