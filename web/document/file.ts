/** Problem files. */

import { parseJson } from './json';
import { MAX_BYTES, MAX_BYTES_WITH_TABLES, refuseOver } from './limits';
import { Refusal } from './refusal';
import type { ProblemDocument } from './types';
import { versioned } from './version';

/** JSON begins with an ASCII character, so without a byte-order mark a zero gives UTF-16 away. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}

function decode(bytes: Uint8Array): string {
  try {
    // As a stream, so that a file cut off inside a character is reported as cut off.
    const text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes, {
      stream: true,
    });
    return text.replace(/^\ufeff+/, '');
  } catch {
    // Guessing a code page could turn one formula into another.
    throw new Refusal('garbled', 'it is not text in UTF-8 or UTF-16; save it as UTF-8');
  }
}

const FENCED = /^[^{]*?```[a-z5]*(.*?)(?:```[^`{}]*)?$/is;
const STRING = /("[^"\\]*(?:\\.?[^"\\]*)*"?)/.source;
const COMMENT = new RegExp(String.raw`${STRING}|(?://|#)[^\r\n]*|/\*.*?(?:\*/|$)`, 'gs');
const LAST_COMMA = new RegExp(String.raw`${STRING}|,(?=\s*[\]}])`, 'gs');

/** Without a code fence, comments and trailing commas, by the command line's rules. */
function tidied(text: string): string {
  const keepString = (found: string, string?: string) => string ?? ' '.repeat(found.length);
  const bare = FENCED.exec(text)?.[1] ?? text;
  return bare.replace(COMMENT, keepString).replace(LAST_COMMA, keepString);
}

/** Throws a `Refusal`. */
export async function readJson(file: Blob): Promise<unknown> {
  refuseOver(MAX_BYTES_WITH_TABLES, file.size, 'bytes');
  const text = decode(new Uint8Array(await file.arrayBuffer()));
  if (!/"(data|kept)"\s*:/.test(text)) refuseOver(MAX_BYTES, file.size, 'bytes');
  try {
    return JSON.parse(text);
  } catch {
    return parseJson(tidied(text));
  }
}

/** One key a line, and one run a line, to be read and edited by hand. */
export function writeFile(document: ProblemDocument): string {
  const lines = Object.entries(versioned(document))
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => {
      const text =
        (key === 'runs' || key === 'sweeps') && value.length
          ? `[\n${value.map((item: unknown) => `    ${JSON.stringify(item)}`).join(',\n')}\n  ]`
          : JSON.stringify(value);
      return `  ${JSON.stringify(key)}: ${text}`;
    });
  return `{\n${lines.join(',\n')}\n}\n`;
}
