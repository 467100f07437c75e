/** Starts a worker. Pyodide never says that it failed to load, so every step here is watched. */

import { singleFile } from '../base/site';
import type { Launch } from './client';
import { served } from './download';
import { embedded } from './embedded';
import type { Report, Runtime } from './messages';

const BOOT_SECONDS = 45;
/** The share of the progress bar that the download fills. Starting Python is the rest. */
const DOWNLOAD_PERCENT = 90;

const source = singleFile ? embedded : served;
/** Kept, so that a new worker costs no second download or compilation. */
let loading: Promise<Runtime> | undefined;

function ready(worker: Worker, runtime: Promise<Runtime>): Promise<void> {
  return new Promise((resolve, reject) => {
    const fail = (cause: string) => reject(new Error(cause));
    worker.onerror = (event) => {
      event.preventDefault();
      fail(event.message ?? 'Its script is missing, or was not served as JavaScript.');
    };
    worker.onmessage = ({ data }: MessageEvent<Report>) =>
      data.type === 'crashed' ? fail(data.message) : resolve();
    const boot = (files: Runtime) => {
      setTimeout(fail, 1000 * BOOT_SECONDS, `It did not start within ${BOOT_SECONDS} seconds.`);
      worker.postMessage(files);
    };
    runtime.then(boot).catch(reject);
  });
}

export const launch: Launch = async (onProgress) => {
  if (typeof WebAssembly === 'undefined') {
    throw new Error('It needs WebAssembly, which this browser lacks or has turned off.');
  }
  loading ??= source.runtime((share) => onProgress(Math.round(DOWNLOAD_PERCENT * share) / 100));
  const runtime = loading;
  runtime.catch(() => {
    loading = undefined;
  });
  const worker = await source.spawn();
  try {
    await ready(worker, runtime);
    return worker;
  } catch (error) {
    worker.terminate();
    throw error;
  }
};
