import { readFileSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { join } from 'node:path';
import type { Host } from '../../../scripts/static-server.mjs';

/** Makes the host answer in its own way for the files that match. */
export function spoil(
  host: Host,
  files: RegExp,
  answer: (response: ServerResponse, body: Buffer) => void,
) {
  host.intercept = (file, response) => {
    if (files.test(file)) answer(response, readFileSync(join(host.folder, file)));
    return files.test(file);
  };
}

export function runFirstInWorker(host: Host, script: string) {
  spoil(host, /^assets\/worker/, (response, body) => {
    response.writeHead(200, { 'Content-Type': 'text/javascript' }).end(`{${script}}${body}`);
  });
}
