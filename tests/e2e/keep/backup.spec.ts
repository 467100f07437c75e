import { expect, test } from '../support';
import { button, downloaded, readFixture, withoutPython } from '../support/documents';
import { functionField } from '../support/page';

test('storage that is not promised is named, and all of it goes to a file and back', async ({
  page,
  freshProfile,
}) => {
  await withoutPython(page);
  await page.addInitScript((entries) => {
    Object.assign(localStorage, entries);
    const answers = [true, false];
    navigator.storage.persist = async () => answers.shift() ?? false;
  }, readFixture('storage.json'));
  await page.goto('./#f=a*x^2&constants=a=2');
  for (const name of ['Promised', 'Not promised']) {
    await expect(button(page, 'Download all')).toHaveCount(0);
    await button(page, 'Save').click();
    await page.getByRole('textbox', { name: 'Name' }).fill(name);
    await page.keyboard.press('Enter');
    await expect(page.getByText(`Kept “${name}”`)).toBeVisible();
  }
  await expect(page.getByText('The browser may clear it')).toBeVisible();
  const backup = await downloaded(page, 'Download all');

  const other = await (await freshProfile()).newPage();
  await withoutPython(other);
  await other.goto(page.url().replace(/#.*/, ''));
  for (const outcome of [/Restored 4 problems under Open\.\s*$/, /Restored 0 .* 4 already here/]) {
    await button(other, 'Open').click();
    await other.getByRole('dialog').locator('input[type="file"]').setInputFiles(backup.path);
    await expect(other.getByText(outcome)).toBeVisible();
  }
  await button(other, 'Open').click();
  await other.getByRole('button', { name: /^Promised/ }).click();
  await expect(functionField(other)).toHaveValue('a*x^2');
  await button(other, 'Save').click();
  const { text } = await downloaded(other, 'Download file');
  expect(JSON.parse(text)).toMatchObject({ v: 2, constants: { a: 2 } });
});

test('a table too long for a link is shared as a file', async ({ page }) => {
  await withoutPython(page);
  await page.goto('./');
  const data = `x,y\n${Array.from({ length: 10_000 }, (_, i) => `${i},${2 * i}`).join('\n')}`;
  const fit = { v: 2, task: 'fit', f: 'y = a*x', data, runs: [{ method: 'auto' }] };
  const buffer = Buffer.from(JSON.stringify(fit));
  await button(page, 'Open').click();
  const picker = page.getByRole('dialog').locator('input[type="file"]');
  await picker.setInputFiles({ name: 'long.json', mimeType: 'application/json', buffer });
  await expect(functionField(page)).toHaveValue(fit.f);
  await button(page, 'Share').click();
  await expect(page.getByText('This table is too long for a link')).toBeVisible();
  expect(JSON.parse((await downloaded(page, 'Download problem file')).text)).toMatchObject(fit);
});
