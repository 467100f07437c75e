import { checkSweeps } from './limits';
import { readShape } from './shape';
import { withText } from './typed';
import type { ProblemDocument } from './types';

/** A stranger's JSON as the page holds it. Throws a `Refusal`. */
export function readDocument(value: unknown): ProblemDocument {
  const document = readShape(value, true);
  checkSweeps(document);
  return withText(document);
}
