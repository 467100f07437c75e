import { defineConfig } from '@playwright/test';
import tests from '../../playwright.config';

/** Playwright only drives these. They assert no speed: report.ts prints each beside its target. */
export default defineConfig({
  ...tests,
  testDir: '.',
  testMatch: '*.bench.ts',
  outputDir: '../../test-results/benchmarks',
  workers: 1,
  timeout: 300_000,
  expect: { timeout: 90_000 },
  reporter: './report.ts',
});
