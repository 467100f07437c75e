import type { ServerResponse } from 'node:http';
import { expect, test } from '../support';
import { functionField, SADDLE, verdict } from '../support/page';
import { spoil } from '../support/spoiling';

const missing = (response: ServerResponse) => response.writeHead(404).end();

test('the page names each file that fails, keeps what was typed, and recovers on Retry', async ({
  page,
  host,
}) => {
  const retry = page.getByRole('button', { name: 'Retry' });
  const notice = page.getByRole('alert').filter({ has: retry });

  spoil(host, /\.wasm$/, missing);
  await page.goto(`./${SADDLE}`);
  await expect(notice).toContainText(/pyodide.*\.wasm is missing.*404/);
  await functionField(page).fill('(x-3)^2 + (y+2)^2');

  spoil(host, /library/, (response) => {
    const headers = { 'Content-Type': 'text/html', 'Cache-Control': 'max-age=3600' };
    response.writeHead(200, headers).end('<!doctype html>A host’s own front page');
  });
  await retry.click();
  await expect(notice).toContainText(/library.* arrived damaged/);

  spoil(host, /\.wasm$/, (response, body) => {
    response.write(body.subarray(0, 1000), () => response.destroy());
  });
  await retry.click();
  await expect(notice).toContainText(/wasm did not arrive/);

  spoil(host, /worker/, missing);
  await retry.click();
  await expect(notice).toContainText('script is missing');

  host.intercept = () => false;
  await retry.click();
  await expect(verdict(page, 'minimum')).toBeVisible();
  await expect(functionField(page)).toHaveValue('(x-3)^2 + (y+2)^2');
});

test('progress follows the bytes, and a download that hangs is given up', async ({
  page,
  host,
}) => {
  await page.clock.install();
  spoil(host, /\.wasm$/, (response, body) => response.write(body.subarray(0, body.length / 2)));
  await page.goto(`./${SADDLE}`);
  const bar = page.getByRole('progressbar', { name: 'Starting Python' });
  await expect(bar).toHaveAttribute('value', /^0\.[45]/);
  await expect(functionField(page)).toBeEditable();

  await expect(async () => {
    await page.clock.fastForward(21_000);
    await expect(page.getByText(/wasm stopped arriving/)).toBeVisible({ timeout: 500 });
  }).toPass();
});

test('a host that gives WebAssembly the wrong type still works', async ({ page, host }) => {
  spoil(host, /\.wasm$/, (response, body) => {
    response.writeHead(200, { 'Content-Type': 'text/plain' }).end(body);
  });
  await page.goto(`./index.html?from=notes${SADDLE}`);
  await expect(verdict(page, 'saddle')).toBeVisible();
});

test('the policy forbids inline scripts', async ({ page, faults }) => {
  await page.goto('./');
  await page.evaluate(() => {
    const script = document.createElement('script');
    script.textContent = 'document.body.dataset.ran = "yes"';
    document.body.append(script);
  });
  await expect.poll(() => faults).toEqual(['CSP: script-src-elem blocked inline']);
  await expect(page.locator('body')).not.toHaveAttribute('data-ran');
  faults.length = 0;
});
