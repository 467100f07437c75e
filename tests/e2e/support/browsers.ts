/** The browsers that users have. Playwright drives only its own builds of these. */

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { createInterface } from 'node:readline';
import puppeteer from 'puppeteer-core';
import { findFirefox, findWebKitDriver } from '../../../scripts/setup/find.mjs';
import { expect } from '.';

export interface Tab {
  /** Loads the page anew, even if only the fragment differs. */
  load(address: string): Promise<unknown>;
  run<Given, Result>(work: (given: Given) => Result, given: Given): Promise<Awaited<Result>>;
  close(): Promise<unknown>;
}

export async function firefox(): Promise<Tab> {
  const browser = await puppeteer.launch({ browser: 'firefox', executablePath: findFirefox() });
  const page = await browser.newPage();
  await page.setViewport({ width: 1366, height: 768 });
  return {
    load: (address) => page.goto('about:blank').then(() => page.goto(address)),
    run: (work, given) => page.evaluate(work as never, given as never) as never,
    close: () => browser.close(),
  };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as { port: number };
  await once(server.close(), 'close');
  return port;
}

/** WebKitGTK, which shares Safari's engine. It has no headless mode, so it gets a virtual screen. */
export async function webkit(): Promise<Tab> {
  const screen = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1400x900x24']);
  const [display] = await once(createInterface(screen.stdout), 'line');
  const port = await freePort();
  const driver = spawn(findWebKitDriver() ?? '', [`--port=${port}`], {
    env: { ...process.env, DISPLAY: `:${display}` },
    stdio: 'ignore',
  });
  const stop = () => [driver, screen].map((child) => child.kill());
  const ask = async (path: string, body?: object, method = 'POST') => {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {
      method,
      body: JSON.stringify(body),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  try {
    await expect(() => ask('/status', undefined, 'GET')).toPass({ timeout: 30_000 });
    const session = `/session/${(await ask('/session', { capabilities: {} })).sessionId}`;
    const visit = (url: string) => ask(`${session}/url`, { url });
    return {
      load: (address) => visit('about:blank').then(() => visit(address)),
      run: (work, given) =>
        ask(`${session}/execute/sync`, { script: `return (${work})(arguments[0])`, args: [given] }),
      close: () => ask(session, undefined, 'DELETE').finally(stop),
    };
  } catch (error) {
    stop();
    throw error;
  }
}
