import { fileURLToPath } from 'node:url';
import { Refusal } from '../../../web/document/refusal';

export const fixture = (path: string) =>
  fileURLToPath(new URL(`../../fixtures/format-1/${path}`, import.meta.url));

/** The refusal that `read` ends in. */
export async function refusalOf(read: () => unknown) {
  try {
    await read();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
  throw new Error('It was not refused.');
}

export const plain = { v: 1 as const, f: 'x^2', runs: [{ method: 'golden', interval: [-1, 2] }] };
