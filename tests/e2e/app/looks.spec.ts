import { readdirSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { inRoot } from '../../../scripts/paths.mjs';
import { expect, test } from '../support';
import { expectAccessible } from '../support/axe';
import { functionField, verdict } from '../support/page';
import { button, open, region, stepHeading, summaries } from '../support/parts';

const overflow = (page: Page) =>
  page.evaluate(() => {
    const { scrollWidth, scrollHeight } = document.documentElement;
    return { across: scrollWidth > innerWidth, down: scrollHeight > innerHeight };
  });

const PANELS = {
  Table: 'Iterations',
  Compare: 'Comparison of the runs',
  Sweep: 'Sweep results',
  Derivatives: 'Partial derivatives',
};

for (const [device, colorScheme, width, height] of [
  ['a laptop', 'light', 1366, 768],
  ['a phone', 'dark', 375, 700],
] as const)
  test(`every panel fits ${device}, ${colorScheme}, and axe finds nothing`, async ({ page }) => {
    await page.setViewportSize({ width, height });
    await page.emulateMedia({ colorScheme });
    await open(page, '#example=box');
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    for (const [name, shown] of Object.entries(PANELS)) {
      await button(page, name).click();
      await expect(region(page, shown)).toBeVisible();
      await expectAccessible(page);
      expect(await overflow(page)).toEqual({ across: false, down: device === 'a phone' });
    }
    for (const name of ['Help', 'Examples']) {
      await button(page, name).click();
      await expect(page.getByRole('dialog', { name })).toBeVisible();
      await expectAccessible(page);
      await page.keyboard.press('Escape');
      await expect(button(page, name)).toBeFocused();
    }
    await functionField(page).fill('sinn(x)');
    await expect(page.locator('mark')).toBeVisible();
    await expectAccessible(page);
  });

test('the opening page shows everything at once, and the gallery opens by keyboard', async ({
  page,
}) => {
  await open(page, '');
  for (const part of [
    functionField(page),
    button(page, 'Play'),
    summaries(page).last(),
    stepHeading(page),
    button(page, 'Table'),
  ])
    await expect(part).toBeInViewport({ ratio: 1 });

  await button(page, 'Examples').press('Enter');
  const gallery = page.getByRole('dialog');
  await expect(gallery.getByRole('listitem')).toHaveCount(
    readdirSync(inRoot('public/examples')).length,
  );
  await expect(gallery.locator('canvas').first()).toBeVisible();
  await expect(gallery.getByText('Finding the curved valley')).toBeInViewport({ ratio: 1 });
  await gallery.getByRole('button', { name: 'Newton climbs a hill' }).press('Enter');
  await expect(verdict(page, 'maximum')).toContainText('A maximum, not a minimum');
  await expect(page).toHaveTitle(/Newton climbs a hill/);

  await page.goto('./#example=camel');
  await expect(
    page.getByRole('table', { name: 'Distinct optima' }).locator('tbody tr'),
  ).toHaveCount(6);

  await button(page, 'Dark theme').click();
  await page.reload();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
});

test('the embedded view fits a frame and links to the full page', async ({ page }) => {
  await page.setViewportSize({ width: 720, height: 480 });
  await open(page, '#example=saddle&embed');
  await expect(functionField(page)).toHaveCount(0);
  for (const part of [
    button(page, 'Play'),
    stepHeading(page),
    page.getByRole('link', { name: 'Open in Thalweg' }),
  ])
    await expect(part).toBeInViewport();
  expect(await overflow(page)).toEqual({ across: false, down: false });
  await expectAccessible(page);
});
