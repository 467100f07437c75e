/** Starts a worker. Pyodide never says that it failed to load, so every step here is watched. */

import type { Launch } from './client';
import { loadRuntime } from './download';
import type { Report, Runtime } from './messages';
import workerUrl from './worker?worker&url';

const BOOT_MS = 60_000;
/** The share of the progress bar that the download fills. Starting Python is the rest. */
const DOWNLOAD_SHARE = 0.9;

/** Kept, so that a worker can be replaced quickly and without the network. */
let runtime: Runtime | undefined;

export const launch: Launch = async (onProgress) => {
  if (typeof WebAssembly === 'undefined') {
    throw new Error('Python needs WebAssembly, which this browser lacks or has turned off.');
  }
  const worker = new Worker(workerUrl, { type: 'module' });
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    await new Promise<void>((resolve, reject) => {
      const fail = (cause: string) => reject(new Error(`Python could not be started: ${cause}`));
      worker.onerror = (event) => {
        event.preventDefault();
        fail(event.message ?? 'its script is missing, or was not served as JavaScript.');
      };
      worker.onmessage = ({ data }: MessageEvent<Report>) =>
        data.type === 'crashed' ? fail(data.message) : resolve();
      const boot = async () => {
        runtime ??= await loadRuntime((fraction) =>
          onProgress(Math.round(100 * DOWNLOAD_SHARE * fraction) / 100),
        );
        timer = setTimeout(() => fail(`no answer in ${BOOT_MS / 1000} seconds.`), BOOT_MS);
        worker.postMessage(runtime);
      };
      boot().catch(reject);
    });
    return worker;
  } catch (error) {
    worker.terminate();
    throw error;
  } finally {
    clearTimeout(timer);
  }
};
