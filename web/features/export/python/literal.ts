/** Values as Python source. Users' text never gets out of its string. */

import { isObject } from '../../../document/json';

export type Settings = Record<string, unknown>;

/** Source of our own, such as a loop's variable, which is written as it is. */
export class Code {
  constructor(readonly text: string) {}
}

const ESCAPES: Record<string, string> = { '"': '\\"', '\\': '\\\\', '\n': '\\n', '\t': '\\t' };

/** What is invisible is escaped too, so that the script is what it appears to be. */
export function literal(value: unknown): string {
  if (value instanceof Code) return value.text;
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (isObject(value)) {
    const pairs = Object.entries(value).map((pair) => pair.map(literal).join(': '));
    return `{${pairs.join(', ')}}`;
  }
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (typeof value === 'number') return String(value);
  if (typeof value !== 'string') return 'None';
  const escaped = value.replace(/["\\]|(?! )[\p{C}\p{Z}]/gu, (character) => {
    const code = (character.codePointAt(0) ?? 0).toString(16);
    const unicode = code.length > 4 ? `\\U${code.padStart(8, '0')}` : `\\u${code.padStart(4, '0')}`;
    return ESCAPES[character] ?? unicode;
  });
  return `"${escaped}"`;
}

/** A row a line. It always ends in a line break, without which `fit` would take it for a path. */
export function tableLiteral(text: string): string {
  const lines = text.replace(/\r?\n$/, '').split(/\r?\n/);
  return `"""\\\n${lines.map((line) => `${literal(line).slice(1, -1)}\n`).join('')}"""`;
}

const isPlainName = (name: string): boolean => /^[a-z][a-z_]*$/.test(name);

export function keywords(settings: Settings): string[] {
  return Object.entries(settings)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) =>
      isPlainName(name) ? `${name}=${literal(value)}` : `**{${literal(name)}: ${literal(value)}}`,
    );
}
