/** JSON from a stranger. */

import { MAX_DEPTH, refuseOver } from './limits';
import { Refusal } from './refusal';

export type JsonObject = Record<string, unknown>;

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const isNumber = (value: unknown): value is number => Number.isFinite(value);

export const isText = (value: unknown): value is string => typeof value === 'string';

export const sameJson = (a: unknown, b: unknown): boolean =>
  a === b || JSON.stringify(a) === JSON.stringify(b);

/** Whether the text reads as the beginning of a JSON object, or as the whole of one. */
export function beginsObject(text: string): boolean {
  return /^\s*\{\s*("|$)/.test(text) && scan(text) !== 'foreign';
}

function scan(text: string): 'open' | 'closed' | 'foreign' {
  let depth = 0;
  let inString = false;
  for (let i = 0; i < text.length; i++) {
    const character = text.charAt(i);
    if (inString) {
      if (character < ' ') return 'foreign';
      if (character === '\\') i++;
      inString = character !== '"';
    } else if (character === '"') inString = true;
    else if (character === '{' || character === '[') depth++;
    else if (character === '}' || character === ']') depth--;
    else if (!/[\s\d,:.+Eaeflnrstu-]/.test(character)) return 'foreign';
  }
  return depth > 0 ? 'open' : 'closed';
}

export function parseJson(text: string): unknown {
  const trimmed = text.trimEnd();
  if (!trimmed) throw new Refusal('cut-off', 'it is empty');
  try {
    return JSON.parse(trimmed);
  } catch (error) {
    if (beginsObject(trimmed) && scan(trimmed) === 'open') {
      throw new Refusal('cut-off', 'it ends before the problem does');
    }
    throw new Refusal('garbled', `it is not valid JSON (${(error as Error).message})`);
  }
}

/** A copy that is safe to spread, assign from and write out again. */
export function harmless(value: unknown, depth = 1): unknown {
  if (typeof value === 'number' && !Number.isFinite(value)) {
    throw new Refusal('garbled', 'it holds a number that is not finite');
  }
  if (typeof value !== 'object' || value === null) return value;
  refuseOver(MAX_DEPTH, depth, 'levels of nesting');
  if (Array.isArray(value)) return value.map((item) => harmless(item, depth + 1));
  return Object.fromEntries(
    Object.entries(value)
      .filter(([key]) => key !== '__proto__')
      .map(([key, item]) => [key, harmless(item, depth + 1)]),
  );
}
