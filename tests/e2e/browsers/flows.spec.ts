/** The main flows, in the browsers that the other tests do not use. */

import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { dist, expect, test } from '../support';
import { firefox, type Tab, webkit } from '../support/browsers';
import { hasSnapshot, SADDLE } from '../support/page';

function userOf(tab: Tab) {
  const textOf = (selector: string) =>
    tab.run((selector) => {
      const all = document.querySelectorAll<HTMLElement>(selector);
      return Array.from(all, (node) => node.textContent).join('\n');
    }, selector);
  const click = (name: string) => {
    const named = (button: HTMLButtonElement) => (button.ariaLabel ?? button.textContent) === name;
    const button = Array.from(document.querySelectorAll('button')).find(named);
    if (button?.disabled === false) button.click();
    return button?.disabled === false;
  };
  return {
    sees: (selector: string, text: RegExp) => expect.poll(() => textOf(selector)).toMatch(text),
    presses: (name: string) => expect.poll(() => tab.run(click, name), name).toBe(true),
    follows: (hash: string) => tab.run((hash) => void location.assign(hash), hash),
    types: (formula: string) =>
      tab.run((formula) => {
        const field = document.querySelector('textarea') as HTMLTextAreaElement;
        field.value = formula;
        field.dispatchEvent(new InputEvent('input', { bubbles: true }));
      }, formula),
  };
}

/** Puts each file that the page offers into the page, in place of a download. */
function catchDownloads(): void {
  const shown = document.head.appendChild(document.createElement('output'));
  HTMLAnchorElement.prototype.click = () => {};
  URL.createObjectURL = (blob) => {
    (blob as Blob).text().then((text) => {
      shown.textContent = text.slice(0, 200);
    });
    return '';
  };
}

for (const [name, open] of Object.entries({ firefox, webkit })) {
  test(`${name} solves, exports, keeps and works offline`, { tag: `@${name}` }, async ({
    host,
  }) => {
    test.slow();
    const tab = await open();
    const user = userOf(tab);
    try {
      await tab.load(host.url + SADDLE);
      await user.sees('[data-verdict="saddle"]', /0\.12\d+.*1\.95\d+/);
      await user.sees('.katex', /x/);

      await user.follows('#f=x*y&goal=max&constants=c=100&constraints=2x+y<=c&start=10,10');
      await user.sees('[data-verdict="maximum"]', /\(25, 50\)/);
      await tab.run(catchDownloads, null);
      await user.presses('Export');
      await user.presses('Download CSV');
      await user.sees('head output', /^\ufeff?k,/);
      await user.presses('Contour plot as PNG');
      await user.sees('head output', /PNG/);
      await user.presses('Open report');
      await user.sees('.report', /Lagrangian.*Worked steps/s);

      await user.follows('#f=y=a*exp(k*x)&data=x,y%0A0,2%0A1,5.4%0A2,14.8%0A3,40.2');
      await user.sees('[data-verdict="minimum"]', /1\.9966 ± 0\.0088/);

      await user.follows('#f=x^2');
      await user.types('(x-7)^2');
      await user.sees('[data-verdict="minimum"]', /at 7/);
      await user.sees('[data-offline="ready"]', /Ready offline/);
      await expect.poll(() => tab.run(hasSnapshot, null)).toBe(true);
      await host.stop();
      await tab.load(host.url);
      await user.sees('[data-verdict="minimum"]', /at 7/);
      expect(await tab.run(hasSnapshot, null), 'the snapshot was not given up').toBe(true);

      await tab.load(pathToFileURL(join(dist, 'thalweg-offline.html')).href + SADDLE);
      await user.sees('[data-verdict="saddle"]', /0\.12\d+.*1\.95\d+/);
    } finally {
      await tab.close();
    }
  });
}
