import { picture, ranges, settled } from '../stage/stage';
import { expect, test } from '../support';
import { expectAccessible } from '../support/axe';
import { functionField } from '../support/page';
import { button, field, open, region, stepHeading, summaries } from '../support/parts';

const CAMEL = '(4-2.1x^2+x^4/3)x^2+x*y+(4y^2-4)y^2';

test('critical points are listed and marked, and the lowest point is proved', async ({ page }) => {
  const list = region(page, 'Critical points');
  const heading = list.locator('[data-complete]');

  await test.step('every point, with its test worked out', async () => {
    await page.goto('./#f=x*y*(1-x-y)&task=critical');
    await expect(heading).toContainText('4 critical points proved complete');
    await expect(picture(page)).toHaveAccessibleName(/It marks 4 critical points/);
    await settled(page);
    for (const [low, high] of await ranges(page)) {
      expect([low < 0, high > 1, high - low < 4]).toEqual([true, true, true]);
    }
    await list.getByRole('button', { name: /Local maximum/ }).click();
    await expect(list).toContainText('So this is a local maximum.');
    await expect(list.locator('.match')).toHaveCount(3);
    await expectAccessible(page, '.critical');
  });

  await test.step('a curve is a curve, and is not called complete', async () => {
    await functionField(page).fill('(x^2+y^2-1)^2');
    await expect(heading).toContainText('1 critical point and 1 curve');
    await expect(heading).not.toContainText('proved complete');
    await expect(picture(page)).toHaveAccessibleName(/and 1 curve of them/);
  });

  await test.step('Lagrange’s points, and the extremes', async () => {
    await functionField(page).fill('x*y');
    await field(page, 'Subject to').fill('x^2+y^2=2');
    await expect(heading).toContainText('4 Lagrange points proved complete');
    await expect(heading).toContainText('The greatest value on the region is 1');
  });

  await test.step('is it the lowest?', async () => {
    await open(page, `#f=${CAMEL}&bounds=(-3,3),(-2,2)&start=1.8,-0.9&method=bfgs`);
    await expect(picture(page)).not.toHaveAccessibleName(/critical point/);
    await expect(summaries(page).locator('.proved')).toHaveText('proved');
    await button(page, 'Is it the lowest?').click();
    await expect(summaries(page).last()).toContainText('Global minimum found');
    await expect(summaries(page).last()).toContainText('BFGS did not find the lowest');
    const player = page.getByRole('slider').last();
    await player.press('End');
    await player.press('ArrowLeft');
    await expect(stepHeading(page)).toContainText(/bound|locate/);
    await expect(picture(page)).toHaveAccessibleName(/All is ruled out but \d+ of the boxes/);
  });
});
