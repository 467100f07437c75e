import { execFileSync } from 'node:child_process';
import type { Browser, Page } from '@playwright/test';
import { expect, test } from '../../tests/e2e/support';
import { button } from '../../tests/e2e/support/documents';
import { functionField } from '../../tests/e2e/support/page';
import { median, record, rounded, spread } from './figures';
import { atRest, gaugeWorker, open, ROSENBROCK } from './probe';

const LONG_RUN = '&method=gradient-descent&step=0.00001&max_iter=200000';
const MB = 1e6;

/** The resident size of the largest renderer, which holds the page and its worker. */
async function tabBytes(browser: Browser): Promise<number> {
  const devtools = await browser.newBrowserCDPSession();
  const { processInfo } = await devtools.send('SystemInfo.getProcessInfo');
  const sizes = processInfo
    .filter(({ type }) => type === 'renderer')
    .map(({ id }) =>
      process.platform === 'win32'
        ? Number(execFileSync('powershell', [`(Get-Process -Id ${id}).WorkingSet64`]))
        : 1024 * Number(execFileSync('ps', ['-o', 'rss=', '-p', String(id)])),
    );
  return Math.max(...sizes);
}

async function scriptBytes(page: Page): Promise<number> {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await devtools.send('Runtime.getHeapUsage');
  return usedSize + backingStorageSize;
}

interface TraceEvent {
  pid: number;
  tid: number;
  /** Microseconds for which the thread had a core. */
  tdur?: number;
  args?: { name?: string };
}

/** The most processor time, in milliseconds, that one task of the main thread takes in `work`. */
async function dearestTask(browser: Browser, page: Page, work: () => Promise<unknown>) {
  await browser.startTracing(page, { categories: ['toplevel'] });
  await work();
  const events: TraceEvent[] = JSON.parse(String(await browser.stopTracing())).traceEvents;
  const threads = events.filter(({ args }) => args?.name === 'CrRendererMain');
  const times = events
    .filter((event) => threads.some(({ pid, tid }) => pid === event.pid && tid === event.tid))
    .map(({ tdur = 0 }) => tdur);
  const dearest = times.reduce((most, time) => Math.max(most, time), 0);
  expect(dearest, 'the trace holds the main thread’s tasks').toBeGreaterThan(0);
  return dearest / 1000;
}

test('a run of 200,000 steps', async ({ page, host, browser }) => {
  const gauges = gaugeWorker(host, page);
  await open(page, `#f=x^2+y^2&start=0,0${LONG_RUN}`);
  const idle = await tabBytes(browser);
  const { longest, taken } = await page.evaluate(async () => {
    // Long tasks are reported only from 50 ms up, so the gaps in a quick timer stand for them.
    let longest = 0;
    let last = performance.now();
    const timer = setInterval(() => {
      longest = Math.max(longest, performance.now() - last);
      last = performance.now();
    }, 4);
    const tasks: number[] = [];
    const observer = new PerformanceObserver((list) => {
      tasks.push(...list.getEntries().map(({ duration }) => duration));
    });
    observer.observe({ type: 'longtask' });
    const taken = await probe.edit('100(y-x^2)^2+(1-x)^2');
    await new Promise((resolve) => setTimeout(resolve, 1000));
    clearInterval(timer);
    return { longest: { gap: longest, tasks }, taken };
  });
  await expect(page.getByRole('slider', { name: 'Step' })).toHaveAttribute('max', '200000');
  record({
    name: '200,000 steps: main-thread tasks over 50 ms',
    value: longest.tasks.length,
    unit: 'tasks',
    target: 0,
    beside: `longest wait for the thread ${rounded(longest.gap)} ms; the run took ${rounded(taken / 1000)} s`,
  });
  record({
    name: '200,000 steps: the tab’s resident memory',
    value: (await tabBytes(browser)) / MB,
    unit: 'MB',
    target: 400,
    beside: `${rounded(idle / MB)} MB before; Python’s heap ${rounded((await gauges()).reserved / MB)} MB`,
  });

  await button(page, 'Export').click();
  await expect(button(page, 'Download CSV')).toBeEnabled();
  const exports: number[] = [];
  for (let round = 0; round < 3; round++) {
    const time = async (download: HTMLElement) => {
      const began = performance.now();
      const status = () => download.closest('section')?.querySelector('[role="status"]');
      const saved = probe.when(() => status()?.textContent?.startsWith('Saved 200,001 rows'));
      download.click();
      return (await saved) - began;
    };
    exports.push(await button(page, 'Download CSV').evaluate(time));
  }
  await page.keyboard.press('Escape');
  record({
    name: '200,000 steps: export as CSV',
    value: median(exports) / 1000,
    unit: 's',
    target: 2,
  });

  record({
    name: '200,000 steps: processor time of the dearest task',
    value: await dearestTask(browser, page, () =>
      page.evaluate(() => probe.edit('99(y-x^2)^2+(1-x)^2')),
    ),
    unit: 'ms',
    target: 50,
  });

  const stops: number[] = [];
  for (let k = 1; k <= 10; k++) {
    await functionField(page).fill(`${100 + k}(y-x^2)^2+(1-x)^2`);
    const stop = page.getByRole('button', { name: 'Stop', exact: true });
    await expect(page.getByText(/\d,\d{3} iterations, f/)).toBeVisible();
    const time = async (button: HTMLElement) => {
      const began = performance.now();
      const halted = probe.report(({ type }) => type === 'cancelled');
      button.click();
      return Math.max(...(await Promise.all([halted, probe.drawn()]))) - began;
    };
    stops.push(await stop.evaluate(time));
  }
  const name = 'Stop, until it is drawn and Python has halted';
  record({ name, value: median(stops), unit: 'ms', target: 100, beside: spread(stops) });
});

test('memory over 1,000 edits', async ({ page, host }) => {
  const gauges = gaugeWorker(host, page);
  await open(page, `${ROSENBROCK}&method=bfgs`);
  const afterEdits = async (from: number, to: number) => {
    await page.evaluate(
      async ({ from, to }) => {
        for (let k = from; k < to; k++) await probe.edit(`${100 + k / 100}(y-x^2)^2+(1-x)^2`);
      },
      { from, to },
    );
    await atRest(page);
    return { ...(await gauges()), script: await scriptBytes(page) };
  };
  // The first edits fill the caches.
  const before = await afterEdits(1, 100);
  const after = await afterEdits(100, 1100);
  const growth = (name: string, key: 'inUse' | 'script') =>
    record({
      name: `1,000 edits: growth of ${name}`,
      value: (after[key] - before[key]) / MB,
      unit: 'MB',
      target: 2,
      beside: `from ${rounded(before[key] / MB)} MB`,
    });
  growth('Python’s memory in use', 'inUse');
  growth('the page’s JavaScript heap', 'script');
  record({
    name: '1,000 edits: Python proxies leaked',
    value: after.proxies - before.proxies,
    unit: 'proxies',
    target: 0,
    beside: `${before.proxies} alive at the start`,
  });
});
