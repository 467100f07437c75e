/**
 * Import `test` and `expect` from here. The built site is served under a sub-path, so open it
 * with a relative address: `page.goto('./#f=x^2&start=1')`.
 */

import { type BrowserContext, test as base, expect } from '@playwright/test';
import { inRoot } from '../../../scripts/paths.mjs';
import { type Host, serve } from '../../../scripts/static-server.mjs';

export { expect };

export const dist = inRoot('dist');

/** Adds to `faults` each page error, breach of the CSP and request that leaves the site. */
async function watch(context: BrowserContext, origin: string, faults: string[]): Promise<void> {
  context.on('weberror', (error) => faults.push(`Page error: ${error.error().stack}`));
  context.on('request', (request) => {
    const url = new URL(request.url());
    if (/^(http|ws)/.test(url.protocol) && url.origin !== origin) {
      faults.push(`Request off the origin: ${url}`);
    }
  });
  await context.exposeFunction('reportBreach', (what: string) => faults.push(`CSP: ${what}`));
  await context.addInitScript(`addEventListener('securitypolicyviolation', (event) =>
    reportBreach(event.violatedDirective + ' blocked ' + event.blockedURI))`);
}

interface Fixtures {
  /** This test's own server, which it may stop or make misbehave. */
  host: Host;
  /** The test fails if any is left here at its end. */
  faults: string[];
  /** Another browser profile, with nothing stored, watched like the first. */
  freshProfile: () => Promise<BrowserContext>;
}

export const test = base.extend<Fixtures>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from here
  host: async ({}, use) => {
    const host = await serve(dist, { base: '/courses/optimisation/' });
    await use(host);
    await host.stop();
  },
  baseURL: ({ host }, use) => use(host.url),
  // biome-ignore lint/correctness/noEmptyPattern: as above
  faults: async ({}, use) => {
    const faults: string[] = [];
    await use(faults);
    expect(faults).toEqual([]);
  },
  context: async ({ context, host, faults }, use) => {
    await watch(context, new URL(host.url).origin, faults);
    await use(context);
  },
  freshProfile: async ({ browser, host, faults }, use) => {
    const opened: BrowserContext[] = [];
    await use(async () => {
      const context = await browser.newContext();
      opened.push(context);
      await watch(context, new URL(host.url).origin, faults);
      return context;
    });
    await Promise.all(opened.map((context) => context.close()));
  },
});
