/** Runs the formula and method tests inside Pyodide, on our wheel as micropip installs it. */

import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { loadPyodide } from 'pyodide';
import { cached } from './build/cache.mjs';
import { compiledStdlib } from './build/library.mjs';
import { builtWheel, wheelName } from './build/wheel.mjs';
import { inRoot } from './paths.mjs';
import { ensurePython, pip } from './setup/python.mjs';
import { main, run } from './setup/run.mjs';
import { serve } from './static-server.mjs';

/** The wheels of micropip and pytest. The npm package of Pyodide has neither. */
async function toolWheels() {
  const requirements = inRoot('requirements/pyodide.txt');
  const folder = await cached('pyodide-wheels', [requirements], async (draft) => {
    await ensurePython('build');
    const forPyodide = ['--python-version', '3.14', '--platform', 'any', '--only-binary', ':all:'];
    await run([...pip, 'download', ...forPyodide, '--no-deps', '-r', requirements, '-d', draft]);
  });
  return readdirSync(folder).map((name) => join(folder, name));
}

await main(async () => {
  const wheels = await toolWheels();
  const host = await serve(dirname(await builtWheel()));
  const pyodide = await loadPyodide({ stdLibURL: await compiledStdlib() });
  pyodide.FS.mkdirTree('/wheels');
  for (const wheel of wheels)
    pyodide.FS.writeFile(`/wheels/${basename(wheel)}`, readFileSync(wheel));
  // The sources are left out, so that only the installed wheel can be imported.
  pyodide.mountNodeFS('/project/tests', inRoot('tests'));
  pyodide.mountNodeFS('/project/docs', inRoot('docs'));
  pyodide.FS.writeFile('/project/pyproject.toml', readFileSync(inRoot('pyproject.toml')));
  pyodide.runPython(readFileSync(inRoot('scripts/pyodide_tests.py'), 'utf8'));
  await pyodide.globals.get('install')(host.url + wheelName);
  await host.stop();
  process.exit(pyodide.globals.get('run_tests')(...process.argv.slice(2)));
});
