import { expect, test } from '../support';
import { expectAccessible } from '../support/axe';
import { button, linkTo, readFixture, solved } from '../support/documents';

for (const [colorScheme, width] of [
  ['light', 1366],
  ['dark', 375],
] as const) {
  test(`the dialogs and the report fit ${width} px, ${colorScheme}, and axe finds nothing`, async ({
    page,
  }) => {
    await page.setViewportSize({ width, height: 760 });
    await page.emulateMedia({ colorScheme });
    await page.addInitScript(
      (entries) => Object.assign(localStorage, entries),
      readFixture('storage.json'),
    );
    await page.goto(linkTo({ ...readFixture('files/full.json'), view: { every: 20 } }));
    await solved(page, 2);
    await expectAccessible(page, '.keep-notices');
    for (const name of ['Share', 'Open', 'Save', 'Export']) {
      await page.keyboard.press('Escape');
      await button(page, name).click();
      const body = page.getByRole('dialog', { name }).locator('.dialog-body');
      if (name === 'Export') await body.getByText('Install the package').click();
      expect(await body.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
      await expectAccessible(page, 'dialog');
    }
    await button(page, 'Open report').click();
    const report = page.getByRole('main', { name: 'Report' });
    expect(await report.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
    await expectAccessible(page, '.report-preview');
  });
}
