/** Imports nothing but Node's own modules, since it runs before any other is installed. */

import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { inRoot } from '../paths.mjs';
import { run } from './run.mjs';

/** @param {string} path */
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** @param {string} name */
const manifestOf = (name) => inRoot('node_modules', name, 'package.json');

export async function ensureNodeModules() {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19) || major === 21 || (major === 22 && minor < 12)) {
    throw new Error(`Thalweg needs Node 20.19+ or 22.12+, and this is ${process.versions.node}.`);
  }
  const { dependencies, devDependencies } = readJson(inRoot('package.json'));
  const installed = Object.entries({ ...dependencies, ...devDependencies }).every(
    ([name, version]) =>
      existsSync(manifestOf(name)) && readJson(manifestOf(name)).version === version,
  );
  if (installed) return;
  console.log('Installing Node modules…');
  // On Windows `npm` is a batch file, which cannot be spawned, so its script is run instead.
  const script = process.env.npm_execpath;
  const npm = script?.endsWith('npm-cli.js') ? [process.execPath, script] : ['npm'];
  await run([...npm, 'ci', '--include=dev', '--no-audit', '--no-fund']);
}

/**
 * The command that runs an installed package's program, on any platform.
 * @param {string} name
 */
export function nodeTool(name) {
  const { bin } = readJson(manifestOf(name));
  const [script] = typeof bin === 'string' ? [bin] : Object.values(bin);
  return [process.execPath, join(dirname(manifestOf(name)), script)];
}
