import type { Page } from '@playwright/test';
import axe from 'axe-core';
import { expect } from '.';

/** Of one part of the page, or of all of it. A faded, outdated result is waited out. */
export async function expectAccessible(page: Page, selector?: string): Promise<void> {
  await expect(page.locator('.fades[aria-busy="true"]')).toHaveCount(0);
  if (await page.evaluate('!window.axe')) await page.evaluate(axe.source);
  const part = selector ? JSON.stringify(selector) : 'document';
  const { violations } = await page.evaluate<axe.AxeResults>(
    `axe.run(${part}, { resultTypes: ['violations'] })`,
  );
  const faults = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  expect(faults).toEqual([]);
}
