/** Makes docs/screenshot.png from the built site. Run `npm run build` first. */

import { chromium } from '@playwright/test';
import { inRoot } from './paths.mjs';
import { findChromium } from './setup/find.mjs';
import { serve } from './static-server.mjs';

const host = await serve(inRoot('dist'));
const browser = await chromium.launch({ executablePath: findChromium() });
try {
  const page = await browser.newPage({
    viewport: { width: 1366, height: 768 },
    deviceScaleFactor: 1.5,
    colorScheme: 'light',
    reducedMotion: 'reduce',
    serviceWorkers: 'block',
  });
  page.setDefaultTimeout(120_000);
  await page.goto(`${host.url}#example=rosenbrock`);
  await page.locator('[data-verdict]').nth(1).waitFor();
  await page.getByRole('slider', { name: 'Step' }).fill('2');
  await page.getByRole('slider', { name: 'Step' }).blur();
  await page.getByRole('heading', { name: 'Step 2 ' }).waitFor();
  await page.locator('.explanation .katex').first().waitFor();
  await page.waitForFunction('!document.querySelector("[aria-busy=true]")');
  await page.evaluate('document.fonts.ready');
  await page.screenshot({ path: inRoot('docs/screenshot.png') });
} finally {
  await browser.close();
  await host.stop();
}
