/** Usage: compile-python.mjs stdlib OUT.zip, or compile-python.mjs library STDLIB.zip FOLDER */

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadPyodide } from 'pyodide';
import { inRoot } from '../paths.mjs';

const [task, stdlib = '', folder = ''] = process.argv.slice(2);

// A fixed hash seed makes the bytecode of sets, and so the build, repeatable.
const env = { PYTHONHASHSEED: '0' };
const pyodide = await loadPyodide(task === 'stdlib' ? { env } : { env, stdLibURL: stdlib });
const loadedAtBoot = pyodide.runPython('import sys; list(sys.modules)');

try {
  pyodide.runPython(readFileSync(inRoot('scripts/build/bytecode.py'), 'utf8'));
  /** @type {(name: string, ...values: unknown[]) => any} */
  const call = (name, ...values) => pyodide.globals.get(name)(...values);
  if (task === 'stdlib') {
    writeFileSync(stdlib, call('compile_stdlib').toJs());
  } else {
    pyodide.mountNodeFS('/source', inRoot('py'));
    writeFileSync(join(folder, 'methods.json'), call('describe_methods', '/source'));
    writeFileSync(
      join(folder, 'library.zip'),
      call('build_library', '/source', loadedAtBoot).toJs(),
    );
  }
} catch (error) {
  // Left uncaught, it would print all of Pyodide's minified source.
  console.error(String(error));
  process.exit(1);
}
