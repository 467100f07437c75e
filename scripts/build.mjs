/** `npm run build`: sets up, and writes the site to dist/. */

import { inRoot } from './paths.mjs';
import { ensureNodeModules } from './setup/node.mjs';
import { main } from './setup/run.mjs';

await main(async () => {
  await ensureNodeModules();
  console.log('Building the site…');
  const { buildSite } = await import('./build/site.mjs');
  await buildSite(inRoot('dist'));
  console.log('The site is in dist/.');
});
