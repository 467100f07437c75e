/** What follows the # of an address. */

import { handWritten } from './handWritten';
import { MAX_BYTES, refuseOver } from './limits';
import { pack, unpack } from './packed';
import { readDocument } from './read';
import { quoted, Refusal } from './refusal';
import type { ProblemDocument } from './types';

export type Link = { document: ProblemDocument } | { example: string };

type Pair = [key: string, value: string];

/** Bytes that are not UTF-8 are read as Windows wrote them, and a stray % stays a %. */
function percentDecode(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      const bytes = escapes.split('%').slice(1);
      return new TextDecoder('windows-1252').decode(
        Uint8Array.from(bytes, (hex) => Number.parseInt(hex, 16)),
      );
    }
  });
}

function pairsOf(hash: string): Pair[] {
  const fragment = hash.replace(/^#/, '');
  // Some programs escape the whole fragment, its = and & too.
  const plain = /^(embed%26)?\w+%3D/i.test(fragment) ? percentDecode(fragment) : fragment;
  return plain
    .split(/&(?:amp;)?/)
    .filter((part) => part.trim())
    .map((part) => {
      const split = part.indexOf('=');
      const key = split < 0 ? part : part.slice(0, split);
      const value = split < 0 ? 'true' : part.slice(split + 1);
      return [percentDecode(key).trim().toLowerCase().replaceAll('-', '_'), percentDecode(value)];
    });
}

export function asksToEmbed(hash: string): boolean {
  return pairsOf(hash).some(([key, value]) => key === 'embed' && !/^(0|false|no)$/i.test(value));
}

/** Null when the address names no problem. Throws a `Refusal`. */
export function readLink(hash: string): Link | null {
  refuseOver(MAX_BYTES, hash.length, 'characters');
  const pairs = pairsOf(hash).filter(([key]) => key !== 'embed');
  const given = new Map<string, string>();
  for (const [key, value] of pairs) {
    if (given.has(key)) throw new Refusal('garbled', `it gives ${quoted(key)} twice`);
    given.set(key, value);
  }
  const [packed, example] = [given.get('z'), given.get('example')];
  if (packed !== undefined) return { document: readDocument(unpack(packed)) };
  if (given.has('f')) return { document: readDocument(handWritten(Object.fromEntries(given))) };
  if (example !== undefined) return { example: example.trim().toLowerCase() };
  if (pairs.every(([, value]) => value === 'true')) return null;
  throw new Refusal('garbled', 'it names no function, as #f=x^2+y^2&start=1,1 does');
}

export function writeLink(document: ProblemDocument, embed = false): string {
  return `#z=${pack(document)}${embed ? '&embed' : ''}`;
}
