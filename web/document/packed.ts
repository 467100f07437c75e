/** The `z` of a link: the document as UTF-8, raw deflate, base64url. */

import { deflateSync, Inflate } from 'fflate';
import { beginsObject, parseJson } from './json';
import { MAX_BYTES, refuseOver } from './limits';
import { Refusal } from './refusal';
import type { ProblemDocument } from './types';
import { versioned } from './version';

/** Deflate expands at most about a thousandfold, so one chunk cannot overshoot the cap by much. */
const CHUNK = 1024;
const UNEXPECTED_END = 0;

const damaged = (): Refusal => new Refusal('garbled', 'its characters do not unpack to a problem');
const incomplete = (): Refusal => new Refusal('cut-off', 'its end is missing');

export function pack(document: ProblemDocument): string {
  const bytes = deflateSync(new TextEncoder().encode(JSON.stringify(versioned(document))), {
    level: 9,
  });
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
  const stream = new Inflate((chunk) => {
    size += chunk.length;
    refuseOver(MAX_BYTES, size, 'bytes once unpacked');
    text += decoder.decode(chunk, { stream: true });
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

/** A short document is one block: with Huffman codes, or stored after its length and the inverse. */
function beginsLastBlock([first = 0, low = 0, , inverse = low ^ 0xff]: Uint8Array): boolean {
  return first === 0b001 ? inverse === (low ^ 0xff) : [0b011, 0b101].includes(first & 0b111);
}
