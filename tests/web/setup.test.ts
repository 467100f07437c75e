import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { engines } from '../../package.json';
import { inRoot, root } from '../../scripts/paths.mjs';

const { satisfies, minVersion } = createRequire(import.meta.url)('semver');
const read = (path: string) => readFileSync(inRoot(path), 'utf8');
const oldestNodes = engines.node.split('||').map((range) => minVersion(range));

test('every locked package takes the oldest Nodes that we do', () => {
  const locked = Object.entries<{ engines?: { node?: string }; optional?: boolean }>(
    JSON.parse(read('package-lock.json')).packages,
  );
  const refusing = locked.filter(
    ([, { engines, optional }]) =>
      !optional && oldestNodes.some((node) => !satisfies(node, engines?.node ?? '*')),
  );
  expect(refusing.map(([name]) => name)).toEqual([]);
});

test.each(['README.md', 'docs/hosting.md'])('%s names each of those Nodes', (path) => {
  for (const { major, minor } of oldestNodes) expect(read(path)).toContain(`${major}.${minor}`);
});

test('a checkout on Windows has the bytes that are committed', () => {
  const git = (...words: string[]) =>
    execFileSync('git', ['-c', 'core.autocrlf=true', 'cat-file', ...words], { cwd: root });
  for (const path of ['package.json', 'tests/fixtures/format-1/files/unicode.utf8-bom-crlf.json']) {
    expect(git('--filters', `HEAD:${path}`)).toEqual(git('blob', `HEAD:${path}`));
  }
});
