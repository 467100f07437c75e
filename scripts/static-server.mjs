/** A plain static host, as dull as the dullest that the site must work on. */

import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join, posix } from 'node:path';

/** @type {Record<string, string>} */
const TYPES = {
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.mjs': 'text/javascript',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
  '.webmanifest': 'application/manifest+json',
  '.woff2': 'font/woff2',
};

/**
 * @typedef {object} Host
 * @property {string} url Where the site is, ending in a slash.
 * @property {string} folder What is served. Change it to publish another build.
 * @property {string[]} requests The file named by each request so far.
 * @property {(file: string, response: import('node:http').ServerResponse) => boolean} intercept
 *   Sees each request first, and returns true if it has dealt with it.
 * @property {() => Promise<void>} stop
 */

/**
 * @param {string} folder
 * @param {{ port?: number, base?: string }} options Port 0 is any free one.
 * @returns {Promise<Host>}
 */
export async function serve(folder, { port = 0, base = '/' } = {}) {
  const server = createServer(async (request, response) => {
    try {
      const path = posix.normalize(new URL(request.url ?? '', host.url).pathname);
      if (!path.startsWith(base)) throw new Error('Outside the site');
      const file = path.slice(base.length) || 'index.html';
      host.requests.push(file);
      if (host.intercept(file, response)) return;
      const body = await readFile(join(host.folder, file));
      if (!response.hasHeader('Content-Type')) {
        response.setHeader('Content-Type', TYPES[extname(file)] ?? 'application/octet-stream');
      }
      response.end(body);
    } catch {
      response.writeHead(404, { 'Content-Type': 'text/plain' }).end('Not found');
    }
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  const address = /** @type {import('node:net').AddressInfo} */ (server.address());

  /** @type {Host} */
  const host = {
    url: `http://127.0.0.1:${address.port}${base}`,
    folder,
    requests: [],
    intercept: () => false,
    stop: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
  return host;
}
