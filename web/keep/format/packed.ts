/** The `z` of a link: the document as UTF-8, raw deflate, base64url. */

import { deflateSync, Inflate } from 'fflate';
import type { ProblemDocument } from '../../state/document';
import { beginsObject, parseJson } from './json';
import { MAX_BYTES, refuseOver } from './limits';
import { Refusal } from './refusal';

/** Deflate expands at most about a thousandfold, so one chunk cannot overshoot the cap by much. */
const CHUNK = 1024;
const UNEXPECTED_END = 0;

const damaged = (): Refusal => new Refusal('garbled', 'some of its characters were changed');
const incomplete = (): Refusal => new Refusal('cut-off', 'its end is missing');

export function pack(document: ProblemDocument): string {
  const bytes = deflateSync(new TextEncoder().encode(JSON.stringify(document)), { level: 9 });
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
  return btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

export function unpack(text: string): unknown {
  return parseJson(inflate(fromBase64(text)));
}

function fromBase64(text: string): Uint8Array {
  // Mail programs wrap and quote long lines, and a sentence's punctuation sticks to a link's end.
  const parts = /^([\w+/-]*)[.,;:!?)\]'"…]*$/.exec(text.replace(/[\s=>\u00ad\u200b]/g, ''));
  if (!parts) throw damaged();
  const digits = (parts[1] ?? '').replaceAll('-', '+').replaceAll('_', '/');
  const binary = atob(digits.length % 4 === 1 ? digits.slice(0, -1) : digits);
  return Uint8Array.from(binary, (character) => character.charCodeAt(0));
}

function inflate(bytes: Uint8Array): string {
  if (!bytes.length) throw incomplete();
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let text = '';
  let size = 0;
  const stream = new Inflate((chunk, last) => {
    size += chunk.length;
    refuseOver(MAX_BYTES, size, 'bytes once unpacked');
    text += decoder.decode(chunk, { stream: !last });
  });
  try {
    for (let i = 0; i < bytes.length; i += CHUNK) stream.push(bytes.subarray(i, i + CHUNK));
    stream.push(new Uint8Array(), true);
    return text;
  } catch (error) {
    if (error instanceof Refusal) throw error;
    // Noise also runs out early, but what it gave until then does not look like a document.
    const ranOut = (error as { code?: number }).code === UNEXPECTED_END;
    throw ranOut && (text ? beginsObject(text) : beginsLastBlock(bytes)) ? incomplete() : damaged();
  }
}

/** The first three bits of a short document: the last block, with fixed or with its own codes. */
function beginsLastBlock([first = 0]: Uint8Array): boolean {
  return (first & 0b111) === 0b011 || (first & 0b111) === 0b101;
}
