/** Instruments for the real page. They watch from outside, so the site carries none of them. */

import type { Page } from '@playwright/test';
import type { Host } from '../../scripts/static-server.mjs';
import { expect } from '../../tests/e2e/support';
import { runFirstInWorker } from '../../tests/e2e/support/spoiling';

export const ROSENBROCK = '#f=100(y-x^2)^2+(1-x)^2&start=-1.2,1';

interface Probe {
  /** Resolves with the time when `holds` first does. It is tried at each change of the page. */
  when(holds: () => unknown): Promise<number>;
  /** Resolves with the time at which the next frame has been drawn. */
  drawn(): Promise<number>;
  /** Resolves with the time of the worker's next report that `fits`. */
  report(fits: (report: { type: string; data?: { summary?: object } }) => unknown): Promise<number>;
  /** Types a formula, and resolves with the time that its path and first contours took to show. */
  edit(formula: string): Promise<number>;
  firstVerdict: Promise<number>;
  /** The time at which a verdict and the contours had both been drawn. */
  firstPicture: Promise<number>;
}

declare global {
  var probe: Probe;
}

function installProbe(): void {
  const reports = new EventTarget();
  globalThis.Worker = class extends Worker {
    constructor(...values: ConstructorParameters<typeof Worker>) {
      super(...values);
      this.addEventListener('message', ({ data }) => {
        reports.dispatchEvent(new CustomEvent('report', { detail: data }));
      });
    }
  };
  const when: Probe['when'] = (holds) =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (!holds()) return;
        observer.disconnect();
        resolve(performance.now());
      });
      observer.observe(document, {
        subtree: true,
        childList: true,
        attributes: true,
        characterData: true,
      });
    });
  const has = (selector: string) => document.querySelector(selector);
  const isDrawn = () => has('[data-verdict]') && has('[role="application"][data-stale="false"]');

  globalThis.probe = {
    when,
    firstVerdict: when(() => has('[data-verdict]')),
    firstPicture: when(isDrawn).then(() => probe.drawn()),
    drawn: () =>
      new Promise((resolve) => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => resolve(performance.now());
        requestAnimationFrame(() => port2.postMessage(null));
      }),
    report: (fits) =>
      new Promise((resolve) => {
        reports.addEventListener('report', function listen(event) {
          if (!fits((event as CustomEvent).detail)) return;
          reports.removeEventListener('report', listen);
          resolve(performance.now());
        });
      }),
    async edit(formula) {
      const field = has('textarea') as HTMLTextAreaElement;
      const answered = probe.report((report) => report.data?.summary);
      const began = performance.now();
      field.value = formula;
      field.dispatchEvent(new InputEvent('input', { bubbles: true }));
      await answered;
      await when(isDrawn);
      return (await probe.drawn()) - began;
    },
  };
}

export const instrument = (page: Page) => page.addInitScript(installProbe);

export async function atRest(page: Page): Promise<void> {
  await expect(page.locator('[data-verdict]')).toBeVisible();
  await expect(page.getByRole('application')).toHaveAttribute('data-busy', 'false');
}

export async function open(page: Page, link: string): Promise<void> {
  await instrument(page);
  await page.goto(`./${link}`);
  await atRest(page);
}

/** Runs first in the worker. Pyodide registers every proxy of a Python object for finalising. */
const WORKER_GAUGES = `
  const instantiate = WebAssembly.instantiate;
  WebAssembly.instantiate = async (...values) => {
    const made = await instantiate(...values);
    if (made.exports?.mallinfo) self.python = made.exports;
    return made;
  };
  self.proxies = 0;
  self.FinalizationRegistry = class extends FinalizationRegistry {
    register(...values) { self.proxies++; super.register(...values); }
    unregister(token) { self.proxies--; return super.unregister(token); }
  };
  self.gauges = () => {
    const info = (self.info ??= python.malloc(64));
    python.mallinfo(info);
    const inUse = new Uint32Array(python.memory.buffer, info, 10)[7];
    return { proxies, inUse, reserved: python.memory.buffer.byteLength };
  };
`;

/** Call before the page opens. The function that it returns reads Python's memory, in bytes. */
export function gaugeWorker(host: Host, page: Page) {
  runFirstInWorker(host, WORKER_GAUGES);
  return async (): Promise<{ proxies: number; inUse: number; reserved: number }> => {
    const [worker] = page.workers();
    if (!worker) throw new Error('The page has no worker.');
    return worker.evaluate('gauges()');
  };
}
