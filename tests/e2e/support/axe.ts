import type { Page } from '@playwright/test';
import axe from 'axe-core';
import { expect } from '../support';

export async function expectAccessible(page: Page, selector: string): Promise<void> {
  if (await page.evaluate('!window.axe')) await page.evaluate(axe.source);
  const run = `axe.run(${JSON.stringify(selector)}, { resultTypes: ['violations'] })`;
  const { violations } = await page.evaluate<axe.AxeResults>(run);
  expect(violations.map(({ id, nodes }) => [id, nodes[0]?.html])).toEqual([]);
}
