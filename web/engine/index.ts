/** The page's one way to Python. */

import { opening, urls } from 'virtual:python/recordings';
import { Engine } from './client';
import { launch } from './launch';
import { Recordings } from './recordings';

export { methods } from 'virtual:python/methods';
export type { AskOptions, EngineStatus } from './client';
export { EngineInputError, isAbort } from './errors';
export type { Priority } from './messages';

const recordings = new Recordings(urls);
export const fetchOpeningExample = (): void => void recordings.of(opening);

export const engine = new Engine(launch, recordings);
export const engineStatus = engine.status;
