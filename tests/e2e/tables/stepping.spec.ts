import { expect, test } from '../support';
import { button, cells, open, picker, region, stepHeading, summaries } from '../support/parts';

test('the Hooke-Jeeves table reads as the worked example, and is tied to the player', async ({
  page,
}) => {
  await open(page, '#example=hooke-jeeves');
  await expect
    .poll(async () => (await cells(page, 'Iterations')).slice(1).map((row) => row.slice(0, 8)))
    .toEqual([
      ['1', '(7, 3)', '(7, 3)', '(6, 2)', '85', '52', 'yes', '1'],
      ['2', '(6, 2)', '(5, 1)', '(4, 0)', '52', '16', 'yes', '1'],
      ['3', '(4, 0)', '(2, -2)', '(1, -1)', '16', '5', 'yes', '1'],
      ['4', '(1, -1)', '(-2, -2)', '(-1, -1)', '5', '5', 'no', '1'],
      ['5', '(1, -1)', '(1, -1)', '(0.5, -0.5)', '5', '1.25', 'yes', '0.5'],
      ['6', '(0.5, -0.5)', '(0, 0)', '(0, 0)', '1.25', '0', 'yes', '0.5'],
      ['7', '(0, 0)', '(-0.5, 0.5)', '(0, 0)', '0', '0', 'no', '0.5'],
    ]);

  const current = page.locator('[aria-current="step"] > :first-child');
  const isAt = async (step: number) => {
    await expect(stepHeading(page)).toContainText(`Step ${step} `);
    await expect(current).toHaveText(String(step));
  };
  await page.getByRole('cell', { name: '(2, -2)' }).click();
  await isAt(3);
  await expect(region(page, 'Explanation').locator('annotation').first()).toContainText('x_p');
  for (const [key, step] of [
    ['ArrowDown', 4],
    ['ArrowRight', 5],
    ['Home', 0],
    ['End', 7],
    ['ArrowLeft', 6],
  ] as const) {
    await page.keyboard.press(key);
    await isAt(step);
  }
  for (const [name, step] of [
    ['Previous step', 5],
    ['Last step', 7],
    ['First step', 0],
    ['Next step', 1],
  ] as const) {
    await button(page, name).click();
    await isAt(step);
  }
  await page.getByRole('slider', { name: 'Step' }).fill('2');
  await picker(page, 'Speed').selectOption('0.5');
  await page.getByRole('slider', { name: 'Step' }).press('Space');
  await button(page, 'Pause').click();
  await picker(page, 'Speed').selectOption('20');
  await button(page, 'Play').click();
  await isAt(7);
  await expect(button(page, 'Play')).toBeVisible();
});

test('a table of 200,000 steps draws only the rows in view, with digits and every k-th row', async ({
  page,
}) => {
  await page.goto('./#f=x^2&start=1&method=gradient-descent&step=1e-6&max_iter=200000');
  await summaries(page).waitFor();
  await button(page, 'Table').click();
  await expect(page.locator('[aria-current="step"] > :first-child')).toHaveText('1');
  await button(page, 'Last step').click();
  await expect(page.getByRole('cell', { name: '200000', exact: true })).toBeInViewport();
  expect((await cells(page, 'Iterations')).length).toBeLessThan(60);

  await region(page, 'Iterations').evaluate((table) => table.scrollTo(0, 26 * 100_000));
  const row = page
    .getByRole('row')
    .filter({ has: page.getByRole('cell', { name: '100002', exact: true }) });
  await expect(row).toBeInViewport();
  await expect(row).toContainText(((1 - 2e-6) ** 100_002).toPrecision(6));

  await page.getByLabel('Digits').fill('2');
  await page.getByLabel('Every').fill('60000');
  await expect
    .poll(async () => (await cells(page, 'Iterations')).map((texts) => [texts[0], texts.at(-1)]))
    .toEqual([
      ['0', '1'],
      ['60000', '0.79'],
      ['120000', '0.62'],
      ['180000', '0.49'],
      ['200000', '0.45'],
    ]);
});
