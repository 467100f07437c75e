import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { inRoot } from '../../scripts/paths.mjs';
import { serve } from '../../scripts/static-server.mjs';
import { dist, expect, test } from '../../tests/e2e/support';
import { median, record, rounded } from './figures';
import { instrument, ROSENBROCK } from './probe';

const ROUNDS = 7;
const STOCK = inRoot('node_modules/pyodide');

const STOCK_PAGE: Record<string, [type: string, text: string]> = {
  'index.html': [
    'text/html',
    `<script>booted = new Promise((resolve) => {
      new Worker('boot.js', { type: 'module' }).onmessage = () => resolve(performance.now());
    })</script>`,
  ],
  'boot.js': [
    'text/javascript',
    `import { loadPyodide } from './pyodide.mjs'; await loadPyodide(); postMessage(null);`,
  ],
};

const gzipped = (folder: string, files: string[]) =>
  files.reduce((sum, file) => sum + gzipSync(readFileSync(join(folder, file))).length, 0);

test('the time to the first verdict', async ({ browser, host }) => {
  const stock = await serve(STOCK);
  stock.intercept = (file, response) => {
    const [type, text] = STOCK_PAGE[file] ?? [];
    return Boolean(type && response.writeHead(200, { 'Content-Type': type }).end(text));
  };
  /** In a new profile, so with nothing cached or compiled. */
  const time = async (url: string, promise: string) => {
    const page = await browser.newPage({ serviceWorkers: 'allow' });
    await instrument(page);
    await page.goto(url, { waitUntil: 'commit' });
    await page.waitForFunction(`'probe' in window && document.readyState !== 'loading'`);
    const taken: number = await page.evaluate(promise);
    await page.close();
    return taken;
  };
  const ours: number[] = [];
  const theirs: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    theirs.push(await time(stock.url, 'booted'));
    ours.push(await time(host.url + ROSENBROCK, 'probe.firstVerdict'));
  }
  await stock.stop();
  record({
    name: 'Navigation to first verdict, over stock Pyodide’s boot',
    value: median(ours) / median(theirs),
    unit: 'times',
    target: 0.5,
    beside: `${rounded(median(ours))} ms against ${rounded(median(theirs))} ms, medians of ${ROUNDS}`,
  });
});

test.describe(() => {
  test.use({ serviceWorkers: 'allow' });

  test('the size of a first visit', async ({ page, host }) => {
    await page.goto('./');
    await expect(page.getByRole('button', { name: 'Ready offline' })).toBeVisible();
    const stock = ['pyodide.mjs', 'pyodide.asm.mjs', 'pyodide.asm.wasm', 'python_stdlib.zip'];
    record({
      name: 'First visit, gzipped, with the offline copy',
      value: gzipped(dist, host.requests) / 1e6,
      unit: 'MB',
      target: 6.5,
      beside: `stock Pyodide alone ${rounded(gzipped(STOCK, stock) / 1e6)} MB`,
    });

    const scripts = (files: string[]) =>
      files.filter((file) => /^assets\/(?!worker).*js$/.test(file));
    const atStart = readFileSync(join(dist, 'index.html'), 'utf8').match(/assets\/[^"]+/g) ?? [];
    const beforeCaching = host.requests.slice(0, host.requests.indexOf('sw.js'));
    record({
      name: 'Our start-up JavaScript, gzipped',
      value: gzipped(dist, scripts(atStart)) / 1e3,
      unit: 'kB',
      target: 150,
      beside: `${rounded(gzipped(dist, scripts(beforeCaching)) / 1e3)} kB with what the first result loads (KaTeX)`,
    });
    const single = statSync(join(dist, 'thalweg-offline.html')).size;
    record({ name: 'The single file', value: single / 1e6, unit: 'MB', target: 10 });
  });
});
