/**
 * A reader of format 1 passes over the keys of format 2, and would solve another problem. So a
 * document that uses one is written as format 2, and every other as format 1.
 */

import { isObject, isText, type JsonObject } from './json';
import { quoted } from './refusal';
import { SCHEMA, type Schema, schemaOf } from './schema';
import type { ProblemDocument } from './types';

export const NEWEST = Math.max(...SCHEMA.properties.v.enum);

/** Holds the keys of format 2 that a format 1 document has, where they can have no effect. */
export const IGNORED = 'ignoredKeys';

const isLater = (key: string, schema: Schema): boolean => !!schemaOf(key, schema)?.['x-since'];

function isBlank(value: unknown): boolean {
  if (isText(value)) return !/\S/.test(value);
  return value == null || (typeof value === 'object' && Object.values(value).every(isBlank));
}

/** Applies `change` to each record that can hold a later key. */
function mapRecords(
  document: ProblemDocument,
  change: (record: JsonObject, schema: Schema) => object,
): ProblemDocument {
  const sweeps = document.sweeps?.map((sweep) => change({ ...sweep }, SCHEMA.$defs.sweep));
  return change({ ...document, ...(sweeps && { sweeps }) }, SCHEMA) as ProblemDocument;
}

/** The document as it is stored: in the oldest format that holds it. */
export function versioned(document: ProblemDocument): ProblemDocument {
  let usesLater = false;
  const lean = mapRecords(document, (record, schema) => {
    const kept = Object.entries(record).filter(([key, value]) => {
      if (!isLater(key, schema)) return true;
      const isUsed = !isBlank(value) && !(key === 'task' && value === 'optimize');
      usesLater ||= isUsed;
      return isUsed;
    });
    return Object.fromEntries(kept);
  });
  if (usesLater) return { ...lean, v: 2 };
  return mapRecords({ ...lean, v: 1 }, (record, schema) => {
    const { [IGNORED]: _, ...rest } = record;
    const ignored = ignoredIn(record, schema);
    return ignored.length ? { ...rest, ...Object.fromEntries(ignored) } : record;
  });
}

function ignoredIn({ [IGNORED]: ignored }: JsonObject, schema: Schema): [string, unknown][] {
  return isObject(ignored) ? Object.entries(ignored).filter(([key]) => isLater(key, schema)) : [];
}

/** What to tell whoever opens a format 1 document that has keys of format 2. */
export function ignoredNote(document: ProblemDocument): string | undefined {
  const keys = new Set<string>();
  mapRecords(document, (record, schema) => {
    for (const [key] of ignoredIn(record, schema)) keys.add(quoted(key));
    return record;
  });
  if (document.v !== 1 || !keys.size) return undefined;
  const [has, it] = keys.size > 1 ? ['have', 'them'] : ['has', 'it'];
  const names = [...keys].join(', ').replace(/, (?!.*,)/, ' and ');
  return `In format 1, ${names} ${has} no effect. To use ${it}, write "v": 2.`;
}
