import { expect, test } from '../support';
import { functionField } from '../support/page';
import { button, field, open, picker, region, stepHeading, summaries } from '../support/parts';

test('a lecture: a step size by slider, the rule, a race, and a clicker', async ({ page }) => {
  await open(page, '#f=x^2+4y^2&start=4,1&method=gradient-descent&step=0.1');
  await expect(stepHeading(page)).toContainText('Step 1 ');
  await page.getByRole('slider', { name: 'Length of a move' }).press('ArrowRight');
  await expect(field(page, 'Step')).toHaveValue('0.11');
  await expect(region(page, 'Explanation')).toContainText('0.11');

  await button(page, 'The rule').click();
  await expect(
    region(page, 'The method’s rule').locator('[aria-current="true"]').first(),
  ).toBeVisible();

  await button(page, 'Add run').click();
  await expect(summaries(page)).toHaveCount(2);
  const counts: number[] = [];
  for (const summary of await summaries(page).all()) {
    await summary.getByRole('button').first().click();
    counts.push(Number.parseInt(await summary.locator('.counts').innerText(), 10));
  }
  await button(page, 'Race').click();
  await button(page, 'Last step').click();
  await expect(page.locator('.player-count')).toHaveText(`${counts[0]} / ${counts[0]}`);
  await expect(stepHeading(page)).toContainText(`Step ${counts[1]} `);
  await page.getByRole('radio', { name: 'By evaluations' }).check();
  await expect(page.getByRole('slider', { name: 'Evaluations' })).toBeVisible();
  await button(page, 'Race').click();

  await button(page, 'Present').click();
  await expect(functionField(page)).toHaveCount(0);
  await picker(page, 'Speed').focus();
  for (const [key, step] of [
    ['PageDown', 2],
    ['PageDown', 3],
    ['PageUp', 2],
  ] as const) {
    await page.keyboard.press(key);
    await expect(stepHeading(page)).toContainText(`Step ${step} `);
  }
  await expect(page).toHaveURL(/#./);
  const link = page.url();
  await page.goto('about:blank');
  await page.goto(link);
  await expect(stepHeading(page)).toContainText('Step 2 ');
  await expect(functionField(page)).toHaveCount(0);
  await page.keyboard.press('Escape');
  await expect(functionField(page)).toBeVisible();
});
