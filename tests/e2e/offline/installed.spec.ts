import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import type { Page } from '@playwright/test';
import { dist, expect, test } from '../support';
import { functionField, SADDLE, verdict } from '../support/page';

test.use({ serviceWorkers: 'allow' });

const readyOffline = (page: Page) => page.getByRole('button', { name: 'Ready offline' });

test('after one light visit, everything works with the server gone', async ({
  page,
  host,
  context,
}, testInfo) => {
  await page.goto('./');
  await expect(readyOffline(page)).toBeVisible();

  // This host lets nothing be cached, so a file that is asked for twice is counted twice.
  const sizes = host.requests.map((file) => gzipSync(readFileSync(join(dist, file))).length);
  expect(sizes.reduce((a, b) => a + b)).toBeLessThan(6_500_000);
  expect(host.requests.filter((file) => /\.(wasm|woff|ttf)$/.test(file))).toHaveLength(1);

  const devtools = await context.newCDPSession(page);
  const { installabilityErrors } = await devtools.send('Page.getInstallabilityErrors');
  expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([]);

  await host.stop();
  await page.goto(`./?from=notes${SADDLE}`);
  await expect(verdict(page, 'saddle')).toBeVisible();
  const assets = readdirSync(join(dist, 'assets'));
  const fetchAll = (names: string[]) =>
    Promise.all(names.map(async (name) => (await fetch(`assets/${name}`)).status));
  expect(await page.evaluate(fetchAll, assets)).toEqual(assets.map(() => 200));

  await readyOffline(page).click();
  const downloading = page.waitForEvent('download');
  await page.getByRole('link', { name: 'Download thalweg-offline.html' }).click();
  const copy = testInfo.outputPath((await downloading).suggestedFilename());
  await (await downloading).saveAs(copy);
  await page.goto(`${pathToFileURL(copy)}#f=cos(x)+cos(y)&start=0,0&method=newton`);
  await expect(verdict(page, 'maximum')).toBeVisible();
});

/** A copy of the site whose page is marked, and has one more file, as a later release would. */
function laterRelease(folder: string): string {
  cpSync(dist, folder, { recursive: true });
  const edit = (file: string, from: RegExp, to: string) => {
    const text = readFileSync(join(folder, file), 'utf8');
    expect(text).toMatch(from);
    writeFileSync(join(folder, file), text.replace(from, to));
  };
  edit('index.html', /<html/, '<html data-release="later"');
  edit('sw.js', /url:"index.html",revision:"/, 'url:"new.txt",revision:"1"},{$&later');
  writeFileSync(join(folder, 'new.txt'), 'new');
  return folder;
}

test('an update is offered only once it is whole, and keeps the work', async ({
  page,
  host,
}, testInfo) => {
  const update = page.getByRole('button', { name: 'Update', exact: true });
  const look = () =>
    page.evaluate(async () => {
      const { installing } = await (await navigator.serviceWorker.ready).update();
      return new Promise((resolve) =>
        installing?.addEventListener('statechange', () => resolve(installing.state)),
      );
    });
  await page.goto(`./${SADDLE}`);
  await expect(readyOffline(page)).toBeVisible();
  await expect(update).toBeHidden();

  host.folder = laterRelease(testInfo.outputPath('later'));
  host.intercept = (file, response) => file === 'new.txt' && !!response.writeHead(404).end();
  expect(await look()).toBe('redundant');
  await page.reload();
  await expect(verdict(page, 'saddle')).toBeVisible();
  await expect(page.locator('html')).not.toHaveAttribute('data-release');
  await expect(update).toBeHidden();

  host.intercept = () => false;
  await expect(async () => {
    await page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
    await expect(update).toBeVisible({ timeout: 2000 });
  }).toPass();
  await host.stop();
  await functionField(page).fill('(x-3)^2 + (y+2)^2');
  await update.click();
  await expect(page.locator('html')).toHaveAttribute('data-release', 'later');
  await expect(functionField(page)).toHaveValue('(x-3)^2 + (y+2)^2');
  await expect(verdict(page, 'minimum')).toBeVisible();
  await expect(update).toBeHidden();
});
