/** Checks that a JSON value is a format 1 document. Keys that it does not know pass through. */

import { harmless, isNumber, isObject, isText, type JsonObject } from './json';
import { quoted, Refusal } from './refusal';
import type { ProblemDocument } from './types';
import { readView } from './view';

/** Gives the value in its usual form, or refuses it by its path. */
type Reader = (value: unknown, path: string) => unknown;

function refuse(path: string, wanted: string): never {
  throw new Refusal('garbled', `${quoted(path)} should be ${wanted}`);
}

const isNumbers = (value: unknown): boolean => Array.isArray(value) && value.every(isNumber);

const text: Reader = (value, path) => (isText(value) ? value : refuse(path, 'text'));

const numbers: Reader = (value, path) => {
  if (isNumber(value)) return [value];
  return isText(value) || isNumbers(value) ? value : refuse(path, 'a list of numbers');
};

const goal: Reader = (value, path) =>
  value === 'min' || value === 'max' ? value : refuse(path, '“min” or “max”');

const bound: Reader = (value, path) => {
  if (value === null) return [null, null];
  const isPair = Array.isArray(value) && value.length === 2;
  return isPair && value.every((end) => end === null || isNumber(end))
    ? value
    : refuse(path, 'a pair of numbers, with null for an open end');
};

const option: Reader = (value, path) => {
  const isPoints = Array.isArray(value) && value.every(isNumbers);
  return typeof value !== 'object' || isNumbers(value) || isPoints
    ? value
    : refuse(path, 'a number, a word, or a list of numbers or of points');
};

const listOf =
  (item: Reader): Reader =>
  (value, path) =>
    Array.isArray(value)
      ? value.map((each, i) => item(each, `${path}[${i}]`))
      : refuse(path, 'a list');

const orText =
  (reader: Reader): Reader =>
  (value, path) =>
    isText(value) ? value : reader(value, path);

/** A known key that holds null counts as absent, as Python's None would. */
function record(readerOf: (key: string) => Reader | undefined, defaults: JsonObject = {}): Reader {
  return (value, path) => {
    if (!isObject(value)) refuse(path, 'an object');
    const result: JsonObject = {};
    for (const [key, item] of Object.entries(value)) {
      const reader = readerOf(key);
      if (!reader) result[key] = item;
      else if (item != null) result[key] = reader(item, path ? `${path}.${key}` : key);
    }
    for (const [key, item] of Object.entries(defaults)) result[key] ??= item;
    return result;
  };
}

const fields = (readers: Record<string, Reader>, defaults?: JsonObject): Reader =>
  record((key) => (Object.hasOwn(readers, key) ? readers[key] : undefined), defaults);

const options = record(() => option);

const run = fields(
  { method: text, start: numbers, interval: numbers, options },
  { method: 'auto' },
);

const sweep = fields(
  {
    methods: listOf(text),
    starts: listOf(numbers),
    intervals: listOf(numbers),
    option: text,
    values: numbers,
    options,
  },
  { methods: [], option: '', values: [] },
);

const problem = fields({
  title: text,
  note: text,
  f: text,
  variables: orText(listOf(text)),
  goal,
  bounds: orText(listOf(bound)),
  runs: listOf(run),
  sweeps: listOf(sweep),
});

export function readShape(value: unknown): ProblemDocument {
  if (!isObject(value) || !('v' in value)) {
    throw new Refusal('garbled', 'it is not a Thalweg problem, which starts with "v": 1');
  }
  // The version comes first: nothing else can be assumed of a newer format.
  if (isNumber(value.v) && value.v > 1) {
    throw new Refusal('newer', `it is format ${value.v}, and this Thalweg reads format 1`);
  }
  if (value.v !== 1) refuse('v', 'the number 1');
  for (const key of ['f', 'runs']) {
    if (value[key] == null) throw new Refusal('garbled', `${quoted(key)} is missing`);
  }
  const { view: rawView, ...rest } = value;
  const document = problem(harmless(rest), '') as ProblemDocument;
  const view = readView(rawView);
  return view ? { ...document, view } : document;
}
