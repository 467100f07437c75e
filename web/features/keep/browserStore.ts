/**
 * Problems kept in the browser. Each has a key of its own, so that two tabs never write over one
 * another, and an entry that this release cannot read is neither listed nor touched.
 */

import { signal } from '@preact/signals';
import { isNumber, isObject, isText } from '../../document/json';
import { readShape } from '../../document/shape';
import type { ProblemDocument } from '../../document/types';
import { versioned } from '../../document/version';

const PREFIX = 'thalweg.problem.';
export const MAX_RECENT = 30;

export interface Kept {
  id: string;
  /** Absent for work that was kept automatically. */
  name?: string;
  /** When it was last changed or opened, in milliseconds since 1970. */
  used: number;
  /** Changes with the problem, and not with its view. */
  revision: string;
  document: ProblemDocument;
}

export type Trouble = 'full' | 'blocked';

/** Why the last write failed, if it did. */
export const trouble = signal<Trouble | null>(null);
/** Counts changes, so that a list of what is kept can follow them. */
export const changes = signal(0);

export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (n) => n.toString(36)).join('');
}

export function find(id: string): Kept | undefined {
  try {
    const entry: unknown = JSON.parse(localStorage.getItem(PREFIX + id) ?? '');
    if (!isObject(entry) || entry.v !== 1) return undefined;
    const { name, used, revision } = entry;
    if (!isNumber(used) || !isText(revision) || !(name === undefined || isText(name))) {
      return undefined;
    }
    return { ...entry, id, name, used, revision, document: readShape(entry.document) };
  } catch {
    return undefined;
  }
}

/** The most recently used comes first. */
export function list(): Kept[] {
  try {
    return Object.keys(localStorage)
      .flatMap((key) => (key.startsWith(PREFIX) && find(key.slice(PREFIX.length))) || [])
      .sort((a, b) => b.used - a.used);
  } catch {
    return [];
  }
}

export function noteChange(): void {
  changes.value = changes.peek() + 1;
}

function change(action: () => void): boolean {
  try {
    action();
    trouble.value = null;
    noteChange();
    return true;
  } catch (error) {
    trouble.value = (error as Error).name === 'QuotaExceededError' ? 'full' : 'blocked';
    return false;
  }
}

export function put({ id, ...entry }: Kept): boolean {
  return change(() =>
    localStorage.setItem(
      PREFIX + id,
      JSON.stringify({ v: 1, ...entry, document: versioned(entry.document) }),
    ),
  );
}

export function remove(id: string): boolean {
  return change(() => localStorage.removeItem(PREFIX + id));
}

export function forgetOldWork(): void {
  const recent = list().filter(({ name }) => name === undefined);
  for (const { id } of recent.slice(MAX_RECENT)) remove(id);
}
