import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { expect, test } from '../support';
import { button, downloaded, fixture, readFixture, withoutPython } from '../support/documents';
import { functionField, verdict } from '../support/page';

const kept = (page: Page, list: string) =>
  page.getByRole('list', { name: list }).locator('.kept-open > :first-child');

async function expectRecent(page: Page, names: string[]) {
  await button(page, 'Open').click();
  await expect(kept(page, 'Recent work')).toHaveText(names);
  await page.keyboard.press('Escape');
}

test('edits of a link survive an immediate reload and a closed tab', async ({ page, context }) => {
  await withoutPython(page);
  await page.goto('./#f=x^2&start=1');
  await functionField(page).fill('x^4');
  await functionField(page).fill('x^4 + (');
  await page.reload();
  await expect(functionField(page)).toHaveValue('x^4 + (');
  await functionField(page).fill('x^6');
  await Promise.all([page.waitForEvent('close'), page.close({ runBeforeUnload: true })]);

  const next = await context.newPage();
  await next.goto('./');
  await expect(functionField(next)).toHaveValue('x^6');
  await expectRecent(next, ['x^6']);
});

test('a link or an example leaves the user’s work within reach', async ({ page, context }) => {
  await withoutPython(page);
  await page.goto('./');
  await functionField(page).fill('x^2 + 1');
  await page.goto('./#example=box');
  await button(page, 'Back to my work').click();
  await expect(functionField(page)).toHaveValue('x^2 + 1');

  const other = await context.newPage();
  await other.goto('./#f=y^2');
  await functionField(other).fill('y^2 + 2');
  await expectRecent(other, ['y^2 + 2', 'x^2 + 1']);
  await button(other, 'Back to my work').click();
  await expect(functionField(other)).toHaveValue('x^2 + 1');

  // Both tabs now show the same entry.
  await functionField(page).fill('x^2 + 3');
  await expectRecent(page, ['x^2 + 3', 'y^2 + 2']);
  await functionField(other).fill('x^2 + 4');
  await expectRecent(other, ['x^2 + 4', 'x^2 + 3', 'y^2 + 2']);
  await page.reload();
  await expect(functionField(page)).toHaveValue('x^2 + 3');
});

test('problems are kept, opened, renamed and deleted by name', async ({ page }) => {
  await withoutPython(page);
  const newer = { 'thalweg.problem.later': '{"v":2,"used":9e12}' };
  await page.addInitScript((entries) => Object.assign(localStorage, entries), {
    ...readFixture('storage.json'),
    ...newer,
  });
  await page.goto('./');
  await expect(page.getByRole('textbox', { name: 'Start' })).toHaveValue('1/3, -pi');
  await button(page, 'Save').click();
  await page.getByRole('textbox', { name: 'Name' }).fill('Bowl');
  await page.keyboard.press('Enter');
  await functionField(page).fill('x^2 + 9y^2');

  await button(page, 'Open').click();
  await expect(kept(page, 'Named problems')).toHaveText(['Bowl', 'Lab 2']);
  await button(page, 'Rename Lab 2').click();
  await page.keyboard.type('Lab 3\n');
  await button(page, 'Delete Lab 3').click();
  await expect(kept(page, 'Named problems')).toHaveText(['Bowl']);
  await button(page, 'Undo').click();
  await expect(kept(page, 'Named problems')).toHaveText(['Bowl', 'Lab 3']);
  await kept(page, 'Named problems').first().click();
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await expect(functionField(page)).toHaveValue('x^2 + y^2');
  expect(await page.evaluate(() => ({ ...localStorage }))).toMatchObject(newer);
});

test('files open by picker and by drop, are saved whole, and are refused with a cause', async ({
  page,
}) => {
  const choose = async (path: string) => {
    await button(page, 'Open').click();
    const chooser = page.waitForEvent('filechooser');
    await button(page, 'Choose a file…').click();
    await (await chooser).setFiles(fixture(path));
  };
  await page.goto('./');
  await choose('files/typed.json');
  await expect(verdict(page, 'minimum')).toContainText('BFGS');
  await button(page, 'Save').click();
  const { text } = await downloaded(page, 'Download file');
  expect(JSON.parse(text)).toEqual(readFixture('files/typed.json'));

  for (const [name, message] of [
    ['cut-off', 'file is cut off'],
    ['garbled-type', '“runs[0].start” should be a list of numbers'],
    ['newer', 'file is in a newer format'],
    ['oversized-runs', 'file is too large'],
  ] as const) {
    await choose(`refused/${name}.json`);
    await expect(page.getByRole('alert')).toContainText(message);
    await expect(functionField(page)).toHaveValue('x^2 + y^2');
  }

  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], 'dropped.json'));
      return transfer;
    },
    [...readFileSync(fixture('files/unicode.utf16le-bom.json'))],
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await expect(verdict(page, 'minimum')).toContainText('(1, 0)');
  await expect(
    page.getByRole('heading', { name: readFixture('files/unicode.json').title }),
  ).toBeVisible();
});

test('blocked storage is named, and the page works and reloads without it', async ({ page }) => {
  await page.addInitScript(() => {
    for (const name of ['localStorage', 'sessionStorage']) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException('Access is denied.', 'SecurityError');
        },
      });
    }
  });
  await page.goto('./#f=x^2&start=1');
  await functionField(page).fill('(x-7)^2');
  await expect(page.getByRole('alert')).toContainText('blocks storage');
  await expect(page).toHaveURL(/#z=/);
  await page.reload();
  await expect(verdict(page, 'minimum')).toContainText(/(at|near) 7(?!\d)/);
});

test('full storage is named, and keeping resumes once there is room', async ({ page }) => {
  await withoutPython(page);
  await page.goto('./');
  await page.evaluate(() => {
    for (let size = 1 << 22; size >= 1; size >>= 1) {
      try {
        localStorage.setItem(`filler${size}`, 'x'.repeat(size));
      } catch {}
    }
  });
  await functionField(page).fill('x^2 + 8');
  await expect(page.getByRole('alert')).toContainText('storage is full');
  await button(page, 'Save').click();
  await button(page, 'Keep in this browser').click();
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('storage is full');

  await page.evaluate(() => localStorage.clear());
  await button(page, 'Keep in this browser').click();
  await expect(page.getByText('Kept “x^2 + 8”')).toBeVisible();
  await expect(page.getByRole('alert')).toHaveCount(0);
});
