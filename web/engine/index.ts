/** The page's one way to Python. */

import { Engine } from './client';
import { launch } from './launch';

export { methods } from 'virtual:python/methods';
export type { AskOptions, EngineStatus } from './client';
export { EngineInputError, isAbort } from './errors';
export type { Priority } from './messages';

export const engine = new Engine(launch);
export const engineStatus = engine.status;
