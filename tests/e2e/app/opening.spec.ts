import { expect, test } from '../support';
import { functionField, verdict } from '../support/page';
import { button, field, stepHeading, summaries } from '../support/parts';

test('the examples are drawn before Python is up, and what is typed meanwhile is solved', async ({
  page,
}) => {
  let release = () => {};
  const held = new Promise<void>((resolve) => (release = resolve));
  await page.route('**/*.wasm', (route) => held.then(() => route.continue()));
  await page.goto('./');
  await expect(summaries(page)).toHaveCount(2);
  await expect(stepHeading(page)).toContainText('Step 1 ');
  await expect(page.getByRole('application')).toHaveAttribute('data-stale', 'false');
  await expect(page.getByRole('progressbar', { name: 'Starting Python' })).toBeVisible();

  await button(page, 'Examples').click();
  await expect(page.getByRole('dialog').locator('canvas').nth(3)).toBeVisible();
  await page.getByRole('button', { name: 'Newton climbs a hill' }).click();
  await expect(verdict(page, 'maximum')).toBeVisible();

  await functionField(page).fill('(x - 3)^2 + y^2');
  await field(page, 'Start').fill('5, 5');
  await expect(summaries(page)).toHaveCount(0);
  release();
  await expect(verdict(page, 'minimum')).toContainText('(3, 0)');
  await expect(field(page, 'Start')).toHaveValue('5, 5');
});
