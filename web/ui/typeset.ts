/** KaTeX and its fonts, kept apart so that they load after the page has started. */

import katex from 'katex';
import 'katex/dist/katex.min.css';

export function typeset(tex: string, element: HTMLElement, display: boolean): void {
  try {
    // KaTeX's own display mode never breaks a line; inline mode breaks at operators.
    katex.render(display ? `\\displaystyle ${tex}` : tex, element, { trust: false, strict: false });
  } catch {
    element.textContent = tex;
  }
}
