/** `npm run bench`: measures each figure beside its peer. Add `-- browser` or `-- desktop` for one half. */

import { ensureNodeModules, nodeTool } from './setup/node.mjs';
import { CHROMIUM, ensurePrograms } from './setup/programs.mjs';
import { ensurePython, python } from './setup/python.mjs';
import { main, run } from './setup/run.mjs';

const live = { live: true };

/** @type {Record<string, () => Promise<void>>} */
const halves = {
  async browser() {
    await ensureNodeModules();
    await ensurePrograms([CHROMIUM]);
    await run([process.execPath, 'scripts/build.mjs']);
    await run([...nodeTool('@playwright/test'), 'test', '--config', 'benchmarks/browser'], live);
  },
  async desktop() {
    await ensurePython('test');
    await run([python, '-m', 'benchmarks.desktop'], live);
  },
};

await main(async () => {
  const asked = process.argv.slice(2);
  for (const name of asked.length > 0 ? asked : Object.keys(halves)) {
    const half = halves[name];
    if (!half) throw new Error(`There is no benchmark "${name}". Choose browser or desktop.`);
    await half();
    console.log();
  }
});
