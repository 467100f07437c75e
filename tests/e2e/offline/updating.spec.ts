import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { dist, expect, test } from '../support';
import { button, linkTo, withoutPython } from '../support/documents';
import { functionField, SADDLE, verdict } from '../support/page';

const readyOffline = (page: Page) => page.getByRole('button', { name: 'Ready offline' });
const oldPage = () => readFileSync(join(dist, 'index.html'));

/** A copy of the site whose page is marked, with a stylesheet renamed and one more file. */
function laterRelease(folder: string): string {
  cpSync(dist, folder, { recursive: true });
  const edit = (file: string, from: string | RegExp, to: string) => {
    const text = readFileSync(join(folder, file), 'utf8');
    expect(text).toMatch(from);
    writeFileSync(join(folder, file), text.replace(from, to));
  };
  const styles = readdirSync(join(dist, 'assets')).find((name) => /^index.*css$/.test(name)) ?? '';
  renameSync(join(folder, 'assets', styles), join(folder, 'assets/later.css'));
  for (const file of ['index.html', 'sw.js']) edit(file, styles, 'later.css');
  edit('index.html', '<html', '<html data-release="later"');
  edit(
    'sw.js',
    /"revision":"\w+","url":"index.html"/,
    '"url":"new.txt","revision":"1"},{"revision":"2","url":"index.html"',
  );
  writeFileSync(join(folder, 'new.txt'), 'new');
  return folder;
}

test.describe(() => {
  test.use({ serviceWorkers: 'allow' });

  test('an update is offered only once it is whole, and keeps the work', async ({
    page,
    host,
  }, testInfo) => {
    const update = button(page, 'Update');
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
    host.intercept = (file, response) => file === 'index.html' && !!response.end(oldPage());
    expect(await look(), 'from a host that lags').toBe('redundant');
    // Files that were stored then are not fetched again, so this one is asked for afresh.
    await page.evaluate(async () => {
      for (const name of await caches.keys()) {
        await (await caches.open(name)).delete('new.txt', { ignoreSearch: true });
      }
    });
    host.intercept = (file, response) => file === 'new.txt' && !!response.writeHead(404).end();
    expect(await look(), 'from a host that lacks a file').toBe('redundant');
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

  test('a link in a newer format offers the update, and a broken copy mends itself', async ({
    page,
    host,
  }, testInfo) => {
    await page.goto(`./${SADDLE}`);
    await expect(readyOffline(page)).toBeVisible();
    await page.goto(linkTo({ v: 1000 }));
    await button(page, 'Update Thalweg').click();
    await expect(page.getByRole('alert')).toContainText('no newer version yet');
    host.folder = laterRelease(testInfo.outputPath('later'));
    await button(page, 'Try again').click();
    await expect(page.locator('html')).toHaveAttribute('data-release', 'later');
    await expect(page.getByRole('alert'), 'the link is tried again').toContainText('format 1000');

    await functionField(page).fill('x^4 + 1');
    await page.evaluate(async (html) => {
      for (const name of await caches.keys()) {
        const cache = await caches.open(name);
        const [stored] = await cache.keys('index.html', { ignoreSearch: true });
        const headers = { 'Content-Type': 'text/html' };
        if (stored) await cache.put(stored, new Response(html, { headers }));
      }
    }, String(oldPage()));
    host.requests.length = 0;
    await page.reload({ waitUntil: 'commit' });
    await expect.poll(() => host.requests).toContain('index.html');
    await expect(page.locator('html')).toHaveAttribute('data-release', 'later');
    await expect(functionField(page)).toHaveValue('x^4 + 1');
  });
});

test('a page whose script is missing says so, and starts once it is there', async ({
  page,
  host,
}) => {
  await withoutPython(page);
  let refusals = 2;
  host.intercept = (file, response) =>
    /^assets\/index.*js$/.test(file) && refusals-- > 0 && !!response.writeHead(404).end();
  await page.goto('./#f=x^6', { waitUntil: 'commit' });
  await expect(page.getByRole('alert')).toContainText('files did not arrive');
  await expect(functionField(page)).toHaveValue('x^6');
});

test('a browser that is too old is told so', async ({ page }) => {
  await withoutPython(page);
  await page.addInitScript('delete window.DecompressionStream');
  await page.goto('./');
  await expect(page.getByRole('alert')).toHaveText(/too old for Thalweg.*Safari 16\.4/);
  await expect(functionField(page)).toBeHidden();
});
