/** Python's files when the page is the single file, and they are inside it. */

import { readPart, toBase64 } from '../base/single-file.mjs';
import { inflated, type Source } from './source';

const part = (name: Parameters<typeof readPart>[0]) =>
  readPart(name).catch(() => {
    throw new Error('This file is damaged or cut short. Download it again.');
  });

export const embedded: Source = {
  async spawn() {
    // On a file: page, Chromium starts a module worker from no other kind of address.
    const url = `data:text/javascript;base64,${await toBase64(await part('worker'))}`;
    return new Worker(url, { type: 'module' });
  },

  async runtime() {
    const [wasm, library] = await Promise.all([
      part('wasm').then(async (blob) => WebAssembly.compile(await blob.arrayBuffer())),
      part('library').then((blob) => inflated(new Response(blob))),
    ]);
    return { wasm, library };
  },
};
