/** `npm test`: sets up and runs every check. `npm test -- pytest vitest` runs only those named. */

import { availableParallelism } from 'node:os';
import { delimiter, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { inRoot } from './paths.mjs';
import { ensureNodeModules, nodeTool } from './setup/node.mjs';
import { ensurePrograms, PROGRAMS } from './setup/programs.mjs';
import { ensurePython, python, venvPrograms } from './setup/python.mjs';
import { attempt, main } from './setup/run.mjs';

const lanes = Math.min(availableParallelism(), 4);
const env = {
  PATH: `${venvPrograms}${delimiter}${process.env.PATH}`,
  THALWEG_WORKERS: process.env.THALWEG_WORKERS ?? String(lanes),
};

/**
 * The checks that run side by side, the slowest first.
 * @returns {Record<string, string[]>}
 */
const checks = () => ({
  pytest: [python, '-m', 'pytest', '-q', '--numprocesses', String(lanes)],
  build: [process.execPath, 'scripts/build.mjs'],
  pyodide: [process.execPath, 'scripts/pyodide-tests.mjs'],
  vitest: [...nodeTool('vitest'), 'run'],
  mypy: [python, '-m', 'mypy', '--strict'],
  tsc: nodeTool('typescript'),
  biome: [...nodeTool('@biomejs/biome'), 'check', '--error-on-warnings'],
  'import-linter': [join(venvPrograms, 'lint-imports')],
  ruff: [python, '-m', 'ruff', 'check'],
  'ruff-format': [python, '-m', 'ruff', 'format', '--check'],
});

/** @type {string[]} */
const failed = [];

/** @type {(name: string, command: string[], live?: boolean) => Promise<void>} */
async function check(name, command, live = false) {
  const began = Date.now();
  // For that check alone: others test the installed package, which the source would hide.
  const source = name === 'import-linter' && { PYTHONPATH: inRoot('py') };
  const { ok, output } = await attempt(command, { env: { ...env, ...source }, live });
  const seconds = Math.round((Date.now() - began) / 1000);
  const tally =
    /\d+ passed.*(?![\s\S]*\d+ passed)/.exec(stripVTControlCharacters(output))?.[0] ?? '';
  if (!ok) failed.push(name);
  console.log(ok ? `ok      ${name} (${seconds} s) ${tally}` : `${output}\nFAILED  ${name}`);
}

await main(async () => {
  await ensureNodeModules();
  const names = [...Object.keys(checks()), 'browser'];
  const asked = process.argv.slice(2);
  const unknown = asked.find((name) => !names.includes(name));
  if (unknown) throw new Error(`There is no check "${unknown}". Choose from: ${names.join(', ')}.`);
  const chosen = new Set(asked.length > 0 ? asked : names);
  if (chosen.has('browser')) chosen.add('build');

  const [missing] = await Promise.all([
    chosen.has('browser') ? ensurePrograms(PROGRAMS) : [],
    ensurePython('test'),
  ]);

  const queue = Object.entries(checks()).filter(([name]) => chosen.has(name));
  const lane = async () => {
    for (let next = queue.shift(); next; next = queue.shift()) await check(...next);
  };
  await Promise.all(Array.from({ length: lanes }, lane));

  if (chosen.has('browser') && !failed.includes('build')) {
    const tags = missing.map(({ tag }) => tag).join('|');
    const leftOut = tags ? ['--grep-invert', tags] : [];
    await check('browser', [...nodeTool('@playwright/test'), 'test', ...leftOut], true);
  }
  for (const { name, tag } of missing) {
    console.log(`NOT RUN the browser tests tagged ${tag}. To run them, install ${name}.`);
  }
  if (failed.length > 0) throw new Error(`\nFailed: ${failed.join(', ')}`);
  console.log(`\nEvery check${missing.length > 0 ? ' that could be run' : ''} passed.`);
});
