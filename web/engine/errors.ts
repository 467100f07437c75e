import type { InputProblem } from './protocol';

/** The engine cannot use what the user gave it. */
export class EngineInputError extends Error {
  override name = 'EngineInputError';

  constructor(readonly problem: InputProblem) {
    super(problem.message);
  }
}

export const abortError = (): Error => new DOMException('The request was withdrawn.', 'AbortError');

export const isAbort = (error: unknown): boolean =>
  error instanceof DOMException && error.name === 'AbortError';

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);
