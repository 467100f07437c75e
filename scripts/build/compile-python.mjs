/** Usage: compile-python.mjs stdlib OUT.zip, or compile-python.mjs library STDLIB.zip FOLDER */

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { unzipSync, zipSync } from 'fflate';
import { loadPyodide } from 'pyodide';
import { inRoot } from '../paths.mjs';
import { main } from '../setup/run.mjs';

// A fixed hash seed makes the build repeatable. Column numbers serve only to underline source.
const env = { PYTHONHASHSEED: '0', PYTHONNODEBUGRANGES: '1' };

/** @param {string} [stdLibURL] */
const boot = (stdLibURL) => loadPyodide({ env, ...(stdLibURL && { stdLibURL }) });

/** @param {string} [stdlib] */
async function bootCompiler(stdlib) {
  const pyodide = await boot(stdlib);
  pyodide.runPython(readFileSync(inRoot('scripts/build/bytecode.py'), 'utf8'));
  return pyodide;
}

/** @type {(path: string, files: Record<string, Uint8Array>) => void} */
const writeZip = (path, files) =>
  writeFileSync(path, zipSync(files, { level: 0, mtime: '2000-01-01T00:00' }));

/**
 * Trims by trial: boots with everything, imports what the package needs, and keeps what was loaded.
 * @type {(stdlib: string, folder: string) => Promise<void>}
 */
async function compileLibrary(stdlib, folder) {
  const compiler = await bootCompiler(stdlib);
  compiler.mountNodeFS('/package', inRoot('py'));
  compiler.mountNodeFS('/stand-ins', inRoot('scripts/build/stand-ins'));
  const [zip, needs] = compiler.runPython('compile_ours("/package", "/stand-ins")').toJs();
  const ours = Object.entries(unzipSync(zip));
  // A package would be found before the single module that stands in for it.
  const replaced = ours.map(([name]) => name.replace(/\.pyc$/, '/'));
  const standard = Object.entries(unzipSync(readFileSync(stdlib))).filter(
    ([name]) => !replaced.some((prefix) => name.startsWith(prefix)),
  );
  const library = join(folder, 'library.zip');
  writeZip(library, Object.fromEntries([...standard, ...ours]));

  const trial = await boot(library);
  for (const name of JSON.parse(needs)) trial.pyimport(name);
  const origins = trial.runPython(`
    import sys
    " ".join(str(getattr(getattr(m, "__spec__", 0), "origin", "")) for m in sys.modules.values())`);
  const used = standard.filter(([name]) => origins.includes(`.zip/${name}`));
  writeZip(library, Object.fromEntries([...used, ...ours]));
  // Gzipped whole it is smaller, and the browser inflates it faster than Python would. It is not
  // called .gz because some hosts would then have the browser inflate it on the way.
  writeFileSync(join(folder, 'library.bin'), gzipSync(readFileSync(library), { level: 9 }));

  const methods = trial.pyimport('thalweg._display.views').method_infos();
  writeFileSync(join(folder, 'methods.json'), trial.pyimport('json').dumps(methods));
}

await main(async () => {
  const [task, stdlib = '', folder = ''] = process.argv.slice(2);
  if (task === 'library') await compileLibrary(stdlib, folder);
  else writeFileSync(stdlib, (await bootCompiler()).runPython('compile_stdlib()').toJs());
});
