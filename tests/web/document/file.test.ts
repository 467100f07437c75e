import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { writeFile } from '../../../web/document/file';
import { withNumbers } from '../../../web/document/typed';
import { fixture, fixtures, plain, readFile, refusalOf } from './support';

const blobOf = (path: string) => new Blob([new Uint8Array(readFileSync(path))]);

test.each(fixtures('files'))('%s opens, and saves to the same problem', async (path) => {
  const stored = JSON.parse(readFileSync(path.replace(/\.utf[\w-]+\.json$/, '.json'), 'utf8'));
  const opened = await readFile(blobOf(path));
  const readings = Object.entries<{ value: unknown }>(stored.typed ?? {}).map(
    ([path, { value }]) => [path, value] as const,
  );
  expect(JSON.parse(writeFile(withNumbers(opened, new Map(readings))))).toEqual(stored);
});

test.each(fixtures('refused'))('%s is refused as its name says', async (path) => {
  const { fault } = await refusalOf(() => readFile(blobOf(path)));
  expect(basename(path).slice(0, fault.length)).toBe(fault);
});

test.each(['unicode.json', 'unicode.utf16le-bom.json'])(
  '%s is cut off wherever it is cut',
  async (name) => {
    const whole = blobOf(fixture(`files/${name}`));
    for (let end = 2; end < whole.size - 6; end++) {
      const { fault } = await refusalOf(() => readFile(whole.slice(0, end)));
      expect([end, fault]).toEqual([end, 'cut-off']);
    }
  },
);

test('a file over the cap is refused, and a huge one unread', async () => {
  const explained = async (file: Blob) => (await refusalOf(() => readFile(file))).explain('file');
  expect(await explained(new Blob([' '.repeat(2_000_001)]))).toBe(
    'This file is too large: it holds more than 2,000,000 bytes.',
  );
  expect(await explained({ size: 50_000_001 } as Blob)).toContain('50,000,000 bytes');
});

test('a fit’s table of 200,000 rows is saved and opened, even with a comment added', async () => {
  const data = '0.123456\t7.654321\n'.repeat(200_000);
  const file = new Blob(['// Lab 3\n', writeFile({ ...plain, task: 'fit', data })]);
  expect((await readFile(file)).data === data).toBe(true);
});

test('a saved file has one key and one run a line', () => {
  expect(writeFile({ ...plain, title: undefined })).toBe(
    '{\n  "v": 1,\n  "f": "x^2",\n  "runs": [\n    {"method":"golden","interval":[-1,2]}\n  ]\n}\n',
  );
});
