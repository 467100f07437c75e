import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { writeFile } from '../../../web/document/file';
import { readLink, writeLink } from '../../../web/document/link';
import { readDocument } from '../../../web/document/read';
import type { ProblemDocument } from '../../../web/document/types';
import { ignoredNote, versioned } from '../../../web/document/version';
import { fixture, fixtures, plain, readFile, refusalOf } from './support';

const sweep = { methods: ['bfgs'], option: '', values: [1] };
const USES: Partial<ProblemDocument>[] = [
  { constants: { a: 0 } },
  { constraints: ['x >= 1'] },
  { task: 'critical' },
  { data: 'x y\n1 2' },
  { sigma: 'dy' },
  { sweeps: [{ ...sweep, constant: 'a' }] },
];

test.each(USES)('%j makes a link and a file format 2', (use) => {
  const expected = { ...plain, ...use, v: 2 };
  expect(readLink(writeLink({ ...plain, ...use }))).toEqual({ document: expected });
  expect(JSON.parse(writeFile({ ...plain, ...use }))).toEqual(expected);
});

test('blank keys are left out, and the document is format 1 again', () => {
  const blank = { constants: {}, constraints: ['', ' '], data: '', sigma: undefined };
  const sweeps = [{ ...sweep, constant: '' }];
  expect(versioned({ ...plain, ...blank, v: 2, task: 'optimize', sweeps })).toStrictEqual({
    ...plain,
    sweeps: [sweep],
  });
});

describe('in format 1, a key of format 2', () => {
  test.each([...USES, { constants: 'of any shape' }])('%j is ignored, named and kept', (use) => {
    const opened = readDocument({ ...plain, ...use });
    const [key = ''] = 'sweeps' in use ? ['constant'] : Object.keys(use);
    expect(opened.sweeps?.[0] ?? opened).not.toHaveProperty(key);
    expect(ignoredNote(opened)).toBe(
      `In format 1, “${key}” has no effect. To use it, write "v": 2.`,
    );
    expect(JSON.parse(writeFile(opened))).toEqual({ ...plain, ...use });
  });

  test('stays without effect when an edit makes the document format 2', () => {
    const opened = readDocument({ ...plain, constraints: ['x >= 1'] });
    const saved = readDocument(JSON.parse(writeFile({ ...opened, constants: { a: 1 } })));
    expect([saved.v, saved.constraints, ignoredNote(saved)]).toEqual([2, undefined, undefined]);
  });
});

test.each(fixtures('edited'))('%s opens as the file that was edited', async (path) => {
  const expected = JSON.parse(readFileSync(fixture('files/constants.json', 2), 'utf8'));
  expect(await readFile(new Blob([readFileSync(path, 'utf8')]))).toEqual(expected);
});

test('a semicolon within brackets does not part a link’s constraints', () => {
  expect(readLink('#f=x&constraints=[1%202;3%204]*[x;y]<=[5;6];x>=0')).toMatchObject({
    document: { constraints: ['[1 2;3 4]*[x;y]<=[5;6]', 'x>=0'] },
  });
});

test.each([
  ['#f=x&constants=a', /constant “a” is not written as a=2/],
  ['#f=x&constants=a=1;a=2', /“a” twice/],
  ['#f=x&task=roots', /task is “roots”/],
])('%s is refused with its cause', async (hash, cause) => {
  expect((await refusalOf(() => readLink(hash))).message).toMatch(cause);
});
