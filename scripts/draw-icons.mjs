/** Redraws the PNG icons in public/ from icon.svg. */

import { readFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { inRoot } from './paths.mjs';
import { findChromium } from './setup/find.mjs';

const svg = readFileSync(inRoot('public/icon.svg'), 'utf8');
// A launcher cuts its own shape from a maskable icon, so that one fills its square.
const icons = [
  { name: 'icon-192', size: 192, style: '' },
  { name: 'icon-512', size: 512, style: '' },
  { name: 'icon-maskable', size: 512, style: 'background: #14485c; padding: 12%' },
];

const browser = await chromium.launch({ executablePath: findChromium() });
for (const { name, size, style } of icons) {
  const page = await browser.newPage({ viewport: { width: size, height: size } });
  await page.setContent(`<body style="margin: 0; ${style}">${svg}</body>`);
  await page.screenshot({ path: inRoot('public', `${name}.png`), omitBackground: true });
}
await browser.close();
