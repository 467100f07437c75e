import { defineConfig } from '@playwright/test';
import tests from '../../playwright.config';

/** Playwright only drives these. They assert no speed: report.ts prints each beside its target. */
export default defineConfig({
  ...tests,
  // The tests' flags turn off the optimising of WebAssembly, which a user's browser has.
  use: { ...tests.use, launchOptions: { ...tests.use?.launchOptions, args: [] } },
  testDir: '.',
  testMatch: '*.bench.ts',
  outputDir: '../../test-results/benchmarks',
  workers: 1,
  timeout: 300_000,
  expect: { timeout: 90_000 },
  reporter: './report.ts',
});
