/** Gives the page the engine's answers about the examples, to show while Python starts. */

import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inRoot } from '../paths.mjs';
import { run } from '../setup/run.mjs';
import { cached } from './cache.mjs';
import { compiledLibrary } from './library.mjs';

const MODULE = 'virtual:python/recordings';
const recorder = inRoot('scripts/build/record.mjs');

/**
 * By formula. They are made again whenever the Python or an example changes.
 * @returns {Promise<Record<string, import('../../web/engine/recordings').Recording>>}
 */
export async function recordedExamples() {
  const { zip } = await compiledLibrary();
  const examples = readdirSync(inRoot('public/examples')).map((name) =>
    inRoot('public/examples', name),
  );
  const inputs = [recorder, inRoot('scripts/build/engine.mjs'), zip, ...examples.sort()];
  const folder = await cached('recordings', inputs, (draft) =>
    run([process.execPath, recorder, zip, draft]),
  );
  return JSON.parse(readFileSync(join(folder, 'recordings.json'), 'utf8'));
}

/**
 * Only the served site has them. The offline copy holds assets/, and so only the opening one.
 * @returns {import('vite').Plugin}
 */
export function recordings() {
  return {
    name: 'thalweg:recordings',
    resolveId: (id) => (id === MODULE ? `\0${id}` : null),
    async load(id) {
      if (id !== `\0${MODULE}`) return null;
      const { command, mode } = this.environment.config;
      const all = command === 'build' && mode !== 'single-file' ? await recordedExamples() : {};
      const opening = JSON.parse(readFileSync(inRoot('public/examples/rosenbrock.json'), 'utf8')).f;
      const urls = Object.entries(all).map(([f, recording]) => {
        const source = JSON.stringify(recording);
        const hash = createHash('sha256').update(source).digest('hex').slice(0, 10);
        const fileName = `${f === opening ? 'assets' : 'recordings'}/example-${hash}.json`;
        this.emitFile({ type: 'asset', fileName, source });
        return [f, fileName];
      });
      return `export const urls = new Map(${JSON.stringify(urls)}), opening = ${JSON.stringify(opening)};`;
    },
  };
}
