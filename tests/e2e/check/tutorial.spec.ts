import { expect, test } from '../support';
import { functionField, verdict } from '../support/page';
import { button, field, open, picker, region, stepHeading, summaries } from '../support/parts';

const SHEET = 'Minimize f(x, y) = x² + 2y² − 2xy − 4x, starting from (0, 0).';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

test('the tutorial can be followed from the sheet to the report', async ({ page }) => {
  await open(page, '');
  await page.evaluate((text) => navigator.clipboard.writeText(text), SHEET);
  await functionField(page).press('ControlOrMeta+a');
  await functionField(page).press('ControlOrMeta+v');
  await expect(field(page, 'Start')).toHaveValue('(0, 0)');
  await picker(page, 'Method').selectOption('steepest-descent');
  await expect(verdict(page, 'minimum')).toContainText(/Steepest.*at \(4, 2\).*proved/s);
  await expect(stepHeading(page)).toContainText('Step 1 ');

  await button(page, 'Check my calculation').click();
  await field(page, 'Your steps, one a line').fill('2, 0\n2, 1\n1, 1');
  await expect(page.locator('[data-check="differs"]')).toContainText('sign');
  await field(page, 'Your steps, one a line').fill('2, 0\n2, 1\n3, 1');
  await expect(page.locator('[data-check="agrees"]')).toBeVisible();

  await page.getByText('Critical points', { exact: true }).click();
  await expect(region(page, 'Critical points')).toContainText(/\(4, 2\).*Hessian/s);
  await page.getByText('Minimise', { exact: true }).click();

  await field(page, 'Subject to').fill('x + y <= 4');
  await expect(page.getByRole('button', { name: /penalty/i })).toBeVisible();
  await picker(page, 'Method').selectOption('auto');
  await expect(verdict(page, 'minimum')).toContainText('at (2.8, 1.2)');
  await expect(summaries(page).getByRole('row').last()).toHaveText(/active-0\.8$/);

  await button(page, 'Export').click();
  await button(page, 'Open report').click();
  await expect(page.getByRole('main', { name: 'Report' })).toContainText('Lagrangian');
});
