import { readFileSync } from 'node:fs';
import Ajv from 'ajv/dist/2020';
import { expect, test } from 'vitest';
import { examples } from '../../../web/document/examples';
import { readDocument } from '../../../web/document/read';
import { Refusal } from '../../../web/document/refusal';
import { SCHEMA } from '../../../web/document/schema';
import { versioned } from '../../../web/document/version';
import { fixtures } from './support';

const keywords = ['wanted', 'counts', 'listed', 'since', 'range', 'lenient'].map((k) => `x-${k}`);
const isValid = new Ajv({ keywords, allowUnionTypes: true }).compile(SCHEMA);
const stored = fixtures('files')
  .filter((path) => !/\.utf[^/\\]*$/.test(path))
  .map((path) => JSON.parse(readFileSync(path, 'utf8')));

function* changed(value: unknown): Generator<unknown> {
  yield* ['max', 3, true, [], [1, 2], ['x'], [[1, null]], {}];
  if (typeof value !== 'object' || value === null) return;
  for (const [key, item] of Object.entries(value)) {
    for (const other of changed(item)) {
      yield Object.assign(Array.isArray(value) ? [...value] : { ...value }, { [key]: other });
    }
  }
}

test('every stored problem and example is valid, and of the oldest format that holds it', () => {
  for (const document of [...stored, ...examples.map((example) => example.document)]) {
    expect([document.f, isValid(document), isValid.errors]).toEqual([document.f, true, null]);
    expect(versioned(document)).toEqual(document);
  }
});

test('the reader and a standard validator agree, whichever value is changed', () => {
  const opens = (document: unknown) => {
    try {
      return isValid(readDocument(document)) || 'into an invalid document';
    } catch (error) {
      if (error instanceof Refusal) return false;
      throw error;
    }
  };
  for (const { view, ...problem } of stored) {
    const strict = [...changed(problem)];
    expect(strict.filter((document) => opens(document) !== isValid(document))).toEqual([]);
    const lenient = [...changed(view)].map((other) => ({ ...problem, view: other }));
    expect(lenient.filter((document) => opens(document) !== true)).toEqual([]);
  }
});
