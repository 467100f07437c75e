/** What most tests of loading and of working offline look for. */

import type { Page } from '@playwright/test';

/** Southwell's method ends on a saddle of Himmelblau's function, at (-0.128, -1.954). */
export const SADDLE = '#f=(x^2+y-11)^2+(x+y^2-7)^2&start=1,1&method=southwell';

export const verdict = (page: Page, kind: string) =>
  page.locator(`[data-verdict="${kind}"]`).first();

export const functionField = (page: Page) =>
  page.getByRole('textbox', { name: 'Function', exact: true });

/** To be run in the page. */
export const hasSnapshot = async () => {
  const name = (await caches.keys()).find((each) => each.includes('snapshot'));
  const stored = name ? await (await caches.open(name)).matchAll() : [];
  return stored.some(({ ok }) => ok);
};
