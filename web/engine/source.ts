import type { Runtime } from './messages';

/** Where the worker and Python's files come from: the site, or the single file. */
export interface Source {
  spawn(): Worker | Promise<Worker>;
  runtime(onProgress: (fraction: number) => void): Promise<Runtime>;
}
