import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { inRoot } from '../../../scripts/paths.mjs';
import { expect, test } from '../support';

test('the site serves the wheel that the micropip line names', async ({ host }) => {
  const docs = readFileSync(inRoot('docs/hosting.md'), 'utf8');
  const [, name] = /micropip\.install\(".*\/(.+\.whl)"\)/.exec(docs) ?? [];
  const wheel = await (await fetch(host.url + name)).arrayBuffer();
  expect(Object.keys(unzipSync(new Uint8Array(wheel)))).toContain('thalweg/py.typed');
});
