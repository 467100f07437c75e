import { defineConfig } from 'vitest/config';
import { contentSecurityPolicy, woff2Only } from './scripts/build/page-plugins.mjs';
import { pyodideForBrowsers, python } from './scripts/build/python-plugin.mjs';

export default defineConfig({
  base: './',
  plugins: [python(), contentSecurityPolicy()],
  css: { postcss: { plugins: [woff2Only] } },
  worker: { format: 'es', plugins: () => [pyodideForBrowsers()] },
  optimizeDeps: { exclude: ['pyodide'] },
  server: { watch: { ignored: ['**/.venv/**', '**/.cache/**'] } },
  build: { target: 'es2023', modulePreload: { polyfill: false }, reportCompressedSize: false },
  test: { include: ['tests/web/**/*.test.{ts,tsx}'], testTimeout: 60_000 },
});
