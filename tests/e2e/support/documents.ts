import { readFileSync } from 'node:fs';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Locator, Page } from '@playwright/test';
import { inRoot } from '../../../scripts/paths.mjs';
import { expect } from '.';

export const fixture = (path: string) => inRoot('tests/fixtures/format-1', path);
export const readFixture = (path: string) => JSON.parse(readFileSync(fixture(path), 'utf8'));

export const linkTo = (document: unknown) =>
  `./#z=${deflateRawSync(JSON.stringify(document)).toString('base64url')}`;
export const inLink = (link: string) =>
  JSON.parse(inflateRawSync(Buffer.from(link.split('#z=')[1] ?? '', 'base64url')).toString());

export const button = (within: Page | Locator, name: string) =>
  within.getByRole('button', { name, exact: true });

export const clipboard = (page: Page) => page.evaluate(() => navigator.clipboard.readText());
export const CLIPBOARD = { permissions: ['clipboard-read', 'clipboard-write'] };

/** Keeping must work while Python is still loading, and these tests are quicker without it. */
export const withoutPython = (page: Page) => page.context().route('**/*.wasm', () => {});

export const solved = (page: Page, runs: number) =>
  expect(page.locator('[data-verdict]')).toHaveCount(runs);

export async function downloaded(page: Page, name: string) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  const path = await download.path();
  return { name: download.suggestedFilename(), path, text: readFileSync(path, 'utf8') };
}

export const cellsOf = (rows: Locator) =>
  rows.evaluateAll((all) =>
    all.map((row) => Array.from(row.children, (cell) => cell.textContent ?? '')),
  );
