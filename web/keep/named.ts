/** Problems that the user keeps under a name. */

import type { ProblemDocument } from '../state/document';
import { problem } from '../state/store';
import { writeFile } from './format/file';
import { notice } from './notice';
import { portable } from './portable';
import { adopt, flush, ownEntry } from './session';
import * as shelf from './shelf';
import { download, fileStem } from './transfer';

export function defaultName({ title, f }: ProblemDocument): string {
  return (title?.trim() || f.trim() || 'Empty problem').slice(0, 100);
}

export function findNamed(name: string): shelf.Kept | undefined {
  return shelf.list().find((kept) => kept.name === name);
}

/** Keeps the problem as it is now. Later edits go to a new entry and leave this one as it is. */
export function keepAs(name: string): boolean {
  flush();
  const kept = {
    id: ownEntry()?.id ?? shelf.newId(),
    name,
    used: Date.now(),
    revision: shelf.newId(),
    document: problem.peek(),
  };
  const replaced = findNamed(name);
  if (!shelf.put(kept)) return false;
  // What had the name is not lost: it goes on as recent work.
  if (replaced) shelf.put({ ...replaced, name: undefined });
  adopt({ id: kept.id, revision: kept.revision });
  notice.value = { tone: 'plain', text: `Kept “${name}” in this browser. It is under Open.` };
  return true;
}

export function rename(kept: shelf.Kept, name: string): void {
  shelf.put({ ...kept, name, document: { ...kept.document, title: name } });
}

export function downloadProblem(): void {
  const document = portable.peek();
  const blob = new Blob([writeFile(document)], { type: 'application/json' });
  download(blob, `${fileStem(document.title)}.json`);
}
