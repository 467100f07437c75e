import { expect, test } from '../support';
import { verdict } from '../support/page';
import { button, cells, field, open, picker, region, summaries } from '../support/parts';

test('constraints: typed, worked, stepped through, and without multipliers', async ({ page }) => {
  const subjectTo = field(page, 'Subject to');
  await open(page, '#f=x^2+y^2&start=0,0');

  await test.step('a chain is two constraints, each with its state and price', async () => {
    await subjectTo.fill('1 <= x + y <= 3');
    await expect(verdict(page, 'minimum')).toContainText('at (0.5, 0.5)');
    await expect(summaries(page).getByRole('row')).toHaveText([/Price/, /active-1$/, /slack0$/]);
    await expect(page.locator('.scene-plot').getByRole('img')).toHaveAccessibleName(
      /c₁: 1 ≤ x \+ y.*infeasible.*∇f, ∇c₁/,
    );
  });

  await test.step('the working gives the sign convention and the shadow prices', async () => {
    await button(page, 'Lagrangian and KKT conditions').click();
    const working = region(page, 'Working');
    await expect(working).toContainText(/λ ≥ 0 for a ≥ constraint.*Stationarity/s);
    await expect(working).toContainText('1 <= x + y lowers the minimum by about 1 a unit');
    await page.keyboard.press('Escape');
  });

  await test.step('an answer on the edge of a strict inequality gets a sentence', async () => {
    await subjectTo.fill('x + y > 1');
    await expect(summaries(page)).toContainText('typed as strict');
  });

  await test.step('the penalty method has its textbook table and its worked steps', async () => {
    await subjectTo.fill('x + y = 1');
    await picker(page, 'Method').selectOption('penalty');
    await expect(summaries(page)).toContainText('moved by at most tol');
    await page.getByRole('slider', { name: 'Step' }).fill('2');
    await expect(region(page, 'Explanation')).toContainText('With the weight r = 10');
    await button(page, 'Table').click();
    await expect
      .poll(async () => (await cells(page, 'Iterations')).slice(1, 3).map((row) => row.join(' ')))
      .toEqual([
        expect.stringMatching(/^1 1 .*0\.333333/),
        expect.stringMatching(/^2 10 .*0\.47619/),
      ]);
  });

  await test.step('a constrained maximum is no success', async () => {
    await open(page, '#f=x+y&constraints=x^2+y^2=2&start=1,1&method=sqp');
    await expect(verdict(page, 'maximum')).toContainText('a local maximum, not a minimum');
  });

  await test.step('where no multipliers exist, it says so', async () => {
    await open(page, '#f=x+y&constraints=x^2+y^2<=0');
    await expect(verdict(page, 'minimum')).toContainText('No Lagrange multipliers exist');
  });
});
