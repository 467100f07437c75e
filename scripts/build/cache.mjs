import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fingerprint, inRoot } from '../paths.mjs';

/** @typedef {(folder: string) => Promise<unknown>} Make */

/** @type {Map<string, Promise<void>>} */
const making = new Map();

/** @type {(folder: string, make: Make) => Promise<void>} */
async function fill(folder, make) {
  const draft = `${folder}.${process.pid}`;
  mkdirSync(draft, { recursive: true });
  try {
    await make(draft);
    if (!existsSync(folder)) renameSync(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
    making.delete(folder);
  }
  for (const other of readdirSync(dirname(folder))) {
    if (!other.includes('.') && other !== basename(folder)) {
      rmSync(join(dirname(folder), other), { recursive: true, force: true });
    }
  }
}

/**
 * The folder that `make` fills from `inputs`. It appears whole or not at all.
 * @type {(name: string, inputs: string[], make: Make) => Promise<string>}
 */
export async function cached(name, inputs, make) {
  const folder = inRoot('.cache', name, fingerprint(inputs));
  if (!existsSync(folder) && !making.has(folder)) making.set(folder, fill(folder, make));
  await making.get(folder);
  return folder;
}
