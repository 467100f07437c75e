/** Fetches Python's files, with progress, and says plainly which one let us down. */

import { files } from 'virtual:python/files';
import type { Runtime } from './messages';

export const STALL_MS = 20_000;

type File = (typeof files)[keyof typeof files];

class LoadError extends Error {
  constructor({ url }: File, fault: string) {
    super(`Python could not be loaded: ${url.split('/').pop()} ${fault}`);
  }
}

const DAMAGED = 'arrived damaged, or the server sent something else in its place.';

/** Reads the body to its end, and rejects if it breaks off or is not the file that was built. */
async function follow(file: File, response: Response, onBytes: (n: number) => void): Promise<void> {
  const reader = response.body?.getReader();
  let total = 0;
  for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
    total += part.value.length;
    onBytes(part.value.length);
  }
  if (total !== file.bytes) throw new LoadError(file, DAMAGED);
}

async function download<T>(
  file: File,
  use: (response: Response) => Promise<T>,
  options: { cache: RequestCache; signal: AbortSignal; onBytes: (n: number) => void },
): Promise<T> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const { cache, signal, onBytes } = options;
  try {
    return await new Promise<T>((resolve, reject) => {
      const wait = () => {
        clearTimeout(timer);
        const fault = `sent nothing for ${STALL_MS / 1000} seconds. Check your connection.`;
        timer = setTimeout(() => reject(new LoadError(file, fault)), STALL_MS);
      };
      const receive = async (response: Response) => {
        if (!response.ok) {
          throw new LoadError(file, `is not available (the server answered ${response.status}).`);
        }
        const arrived = follow(file, response.clone(), (count) => {
          wait();
          onBytes(count);
        });
        const used = use(response);
        used.catch(() => {});
        await arrived;
        clearTimeout(timer);
        return used.catch((error) => {
          throw new LoadError(file, `cannot be used by this browser (${error}).`);
        });
      };
      wait();
      fetch(file.url, { cache, signal }).then(receive).then(resolve, reject);
    });
  } catch (error) {
    if (error instanceof LoadError) throw error;
    throw new LoadError(file, 'did not arrive. Check your connection.');
  } finally {
    clearTimeout(timer);
  }
}

function compile(response: Response): Promise<WebAssembly.Module> {
  const headers = { 'Content-Type': 'application/wasm' };
  const wellServed = response.headers.get('Content-Type') === headers['Content-Type'];
  // Browsers keep compiled code only for the response as it came, so it is rewrapped only at need.
  return WebAssembly.compileStreaming(
    wellServed ? response : new Response(response.body, { headers }),
  );
}

let failedBefore = false;

export async function loadRuntime(onProgress: (fraction: number) => void): Promise<Runtime> {
  const controller = new AbortController();
  let received = 0;
  const options = {
    // The browser may have cached the very answer that was wrong.
    cache: failedBefore ? ('reload' as const) : ('default' as const),
    signal: controller.signal,
    onBytes(count: number) {
      received += count;
      onProgress(Math.min(1, received / (files.wasm.bytes + files.library.bytes)));
    },
  };
  try {
    const [wasm, library] = await Promise.all([
      download(files.wasm, compile, options),
      download(files.library, (response) => response.arrayBuffer(), options),
    ]);
    return { wasm, library };
  } catch (error) {
    failedBefore = true;
    controller.abort();
    throw error;
  }
}
