/** The worker: boots Pyodide from what the page hands it, then lends its time to the bridge. */

import { loadPyodide } from 'pyodide';
import type { PyProxy } from 'pyodide/ffi';
import createPyodideModule from 'pyodide/pyodide.asm.mjs';
import { info } from 'pyodide/pyodide-lock.json';
import { messageOf } from './errors';
import type { Numbers, Report, Runtime } from './messages';

interface Bridge {
  receive(order: string): void;
  /** Runs one time slice. False once nothing is left to do. */
  work(): boolean;
}

/** Python is stopped here, well before the browser would end the whole tab. */
const MEMORY_CEILING = 2 ** 30;
let memory: WebAssembly.Memory;

const report = (message: Report, transfer: Transferable[] = []) =>
  self.postMessage(message, { transfer });

const crash = (error: unknown) => report({ type: 'crashed', message: messageOf(error) });

/** Called by Python. Pyodide destroys the proxies of a call's arguments when the call returns. */
function send(header: string, ...buffers: PyProxy[]): void {
  const arrays: Numbers[] = buffers.map((buffer) => buffer.toJs());
  report(
    { ...JSON.parse(header), arrays },
    arrays.map((array) => array.buffer),
  );
}

async function boot({ wasm, library }: Runtime): Promise<Bridge> {
  // Pyodide only takes its files from URLs. Answering for it also keeps the worker off the network.
  const zip = new Response(library).body?.pipeThrough(new DecompressionStream('gzip'));
  self.fetch = async (url) => new Response(String(url).endsWith('.zip') ? zip : null);
  WebAssembly.instantiateStreaming = async (_, imports) => {
    const starting = WebAssembly.instantiate(wasm, imports);
    starting.catch(crash);
    const instance = await starting;
    memory = instance.exports.memory as WebAssembly.Memory;
    return { module: wasm, instance };
  };
  const pyodide = await loadPyodide({
    indexURL: 'file:///python/',
    lockFileContents: JSON.stringify({ info, packages: {} }),
    createPyodideModule,
  });
  return pyodide.pyimport('thalweg._bridge').Bridge(send);
}

function serve(bridge: Bridge): void {
  // Each attribute look-up makes a proxy, so these are looked up once.
  const { receive, work } = bridge;
  // A message to ourselves lets the page's orders in between slices, without a timer's delay.
  const { port1, port2 } = new MessageChannel();
  let awake = false;
  const guarded = (action: (data: string) => boolean) => (event: MessageEvent<string>) => {
    try {
      if (action(event.data) && !awake) {
        awake = true;
        port2.postMessage('');
      }
    } catch (error) {
      port1.onmessage = self.onmessage = null;
      crash(error);
    }
  };
  port1.onmessage = guarded(() => {
    awake = false;
    const more = work();
    if (memory.buffer.byteLength > MEMORY_CEILING) throw new Error('It ran out of memory.');
    return more;
  });
  self.onmessage = guarded((order) => {
    receive(order);
    return true;
  });
  report({ type: 'ready' });
}

self.onmessage = ({ data }: MessageEvent<Runtime>) => boot(data).then(serve).catch(crash);
self.onmessageerror = () => crash('This browser cannot hand WebAssembly to a worker.');
self.onunhandledrejection = (event) => crash(event.reason);
