/** The project's virtual environment, filled with the versions locked in requirements/. */

import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fingerprint, inRoot } from '../paths.mjs';
import { attempt, run } from './run.mjs';

const venv = inRoot('.venv');
const windows = process.platform === 'win32';

export const venvPrograms = join(venv, windows ? 'Scripts' : 'bin');
export const python = join(venvPrograms, windows ? 'python.exe' : 'python');
export const pip = [python, '-m', 'pip', '--disable-pip-version-check', '--quiet'];

async function findPython() {
  const named = process.env.THALWEG_PYTHON;
  const usual = ['python3', 'python', 'py', ...[15, 14, 13, 12, 11].map((n) => `python3.${n}`)];
  for (const name of named ? [named] : usual) {
    const check = 'import sys; sys.exit(sys.version_info < (3, 11))';
    if ((await attempt([name, '-c', check])).ok) return name;
  }
  throw new Error('Thalweg needs Python 3.11 or later. Install it, or name it in THALWEG_PYTHON.');
}

async function createVenv() {
  rmSync(venv, { recursive: true, force: true });
  const { ok, output } = await attempt([await findPython(), '-m', 'venv', venv]);
  if (!ok) {
    rmSync(venv, { recursive: true, force: true });
    throw new Error(`${output}\nPython could not make a virtual environment in ${venv}.`);
  }
}

/** @param {'build' | 'test'} purpose Building needs far less than testing does. */
export async function ensurePython(purpose) {
  const requirements = inRoot('requirements', `${purpose}.txt`);
  const stamp = join(venv, `${purpose}-${fingerprint([requirements, inRoot('pyproject.toml')])}`);
  if (existsSync(python) && existsSync(stamp)) return;
  console.log(`Installing the Python packages needed to ${purpose}…`);
  if (!(await attempt([...pip, '--version'])).ok) await createVenv();
  await run([...pip, 'install', '--no-deps', '--no-compile', '--requirement', requirements]);
  if (purpose === 'test') {
    await run([...pip, 'install', '--no-deps', '--no-build-isolation', '--editable', '.']);
  }
  writeFileSync(stamp, '');
}
