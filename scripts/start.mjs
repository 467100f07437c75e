/** `npm start`: sets up, builds and serves the site. PORT chooses the port. */

import { inRoot } from './paths.mjs';
import { main, run } from './setup/run.mjs';
import { serve } from './static-server.mjs';

const USUAL_PORT = 4173;

await main(async () => {
  await run([process.execPath, 'scripts/build.mjs'], { live: true });
  const { PORT } = process.env;
  const host = await serve(inRoot('dist'), { port: Number(PORT ?? USUAL_PORT) }).catch((error) => {
    if (PORT || error.code !== 'EADDRINUSE') throw error;
    return serve(inRoot('dist'));
  });
  console.log(`\nThalweg is at ${host.url}  (Ctrl+C stops it)`);
});
