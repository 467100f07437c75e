/** The page's Python has only part of the standard library. Nothing that it reaches may be absent. */

import { readFileSync } from 'node:fs';
import { normalize } from 'node:path';
import { unzipSync } from 'fflate';
import { loadPyodide, type PyodideInterface } from 'pyodide';
import { beforeAll, expect, test } from 'vitest';
import { compiledLibrary, compiledStdlib } from '../../../scripts/build/library.mjs';
import { inRoot, pythonFiles } from '../../../scripts/paths.mjs';
import { examples } from '../../../web/document/examples';

const namesIn = (zip: string) => Object.keys(unzipSync(readFileSync(zip)));

let pyodide: PyodideInterface;
let shipped: string[];
let whole: string[];

/** Those of some modules that the whole standard library has and the shipped one lacks. */
const leftOut = (modules: string[]) =>
  modules.filter((name) =>
    ['.pyc', '/__init__.pyc']
      .map((ending) => name.replaceAll('.', '/') + ending)
      .some((file) => whole.includes(file) && !shipped.includes(file)),
  );

beforeAll(async () => {
  const { zip } = await compiledLibrary();
  shipped = namesIn(zip);
  whole = namesIn(await compiledStdlib());
  pyodide = await loadPyodide({ stdLibURL: zip });
}, 240_000);

test('it is trimmed, and holds only bytecode', () => {
  expect(leftOut(['unittest', 'email.message', 'json'])).toEqual(['unittest', 'email.message']);
  expect(shipped.filter((name) => !name.endsWith('.pyc'))).toEqual([]);
});

test('every import statement of the package is served, those inside functions too', () => {
  const imports = pythonFiles('py')
    .filter((path) => shipped.some((name) => `${path}c`.endsWith(normalize(`/py/${name}`))))
    .flatMap((path) => [
      ...readFileSync(path, 'utf8').matchAll(/^ *(?:from|import) ([a-z][\w.]*)/gm),
    ])
    .map(([, name]) => name as string);
  expect(imports).toContain('math');
  const frozen = pyodide.runPython('import _imp; " ".join(_imp._frozen_module_names())').split(' ');
  expect(leftOut(imports).filter((name) => !frozen.includes(name))).toEqual([]);
});

test('untidy formulas, mistakes, tables and every method and task ask for no module that is absent', () => {
  pyodide.globals.set('typing_cases', readFileSync(inRoot('tests/py/cases/typing.json'), 'utf8'));
  pyodide.globals.set('examples', JSON.stringify(examples.map(({ document }) => document)));
  const outcome = pyodide.runPython(readFileSync(new URL('exercise.py', import.meta.url), 'utf8'));
  const { missed, unused, counts, faults } = JSON.parse(outcome);
  expect(faults).toEqual([]);
  expect(unused).toEqual([]);
  expect(leftOut(missed)).toEqual([]);
  expect(missed.filter((name: string) => name.startsWith('thalweg'))).toEqual([]);
  expect(counts.answer).toBeGreaterThan(200);
  expect(counts.refused).toBeGreaterThan(10);
});

test('every module that waits for its first use can be loaded', () => {
  const modules = shipped
    .filter((name) => name.startsWith('thalweg/'))
    .map((name) => name.replace(/(\/__init__)?\.pyc$/, '').replaceAll('/', '.'));
  expect(modules).toContain('thalweg._fitting.fitting');
  for (const name of modules) pyodide.pyimport(name).destroy();
});

test('an exception still reaches JavaScript with its type and message', () => {
  expect(() => pyodide.runPython('raise MemoryError("full")')).toThrow('MemoryError: full');
});
