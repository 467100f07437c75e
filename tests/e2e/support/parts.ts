import type { Page } from '@playwright/test';
import { expect } from '.';

export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
export const field = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true });
export const picker = (page: Page, name: string) =>
  page.getByRole('combobox', { name, exact: true });
export const region = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
export const summaries = (page: Page) => page.locator('[data-verdict]');
export const stepHeading = (page: Page) => region(page, 'Explanation').getByRole('heading');

/** Opens a link. After the first, the page stays loaded and only the problem changes. */
export async function open(page: Page, link: string): Promise<void> {
  await page.goto(`./${link}`);
  await expect(summaries(page).first()).toBeVisible();
}

/** The text of each cell of the rows drawn in a region's table. */
export const cells = (page: Page, name: string) =>
  region(page, name)
    .locator('tbody tr')
    .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent)));
