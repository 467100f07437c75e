import { defineConfig } from '@playwright/test';
import { findChromium } from './scripts/setup/find.mjs';

/** The tests drive dist/, so run `npm run build` first. Each serves it on a free port. */
export default defineConfig({
  testDir: 'tests/e2e',
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  workers: Number(process.env.THALWEG_WORKERS ?? 1),
  reporter: 'list',
  timeout: 120_000,
  expect: { timeout: 30_000 },
  use: {
    viewport: { width: 1366, height: 768 },
    // Installing the offline copy takes time that only its own tests need to spend.
    serviceWorkers: 'block',
    actionTimeout: 60_000,
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: findChromium(),
      // Each test starts Python anew, and ends before optimising its WebAssembly has paid off.
      args: ['--js-flags=--liftoff-only'],
    },
  },
});
