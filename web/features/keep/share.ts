import { readLink, writeLink } from '../../document/link';
import type { ProblemDocument } from '../../document/types';

/** In characters. Its link would have tens of thousands, more than mail and chat programs pass. */
const LONGEST_TABLE = 50_000;

export const hasLongTable = ({ data = '' }: ProblemDocument): boolean =>
  data.length > LONGEST_TABLE;

/** Throws the `Refusal` that the link would meet, so that it is the sender who hears of it. */
export function sharedHash(document: ProblemDocument): string {
  const hash = writeLink(document);
  readLink(hash);
  return hash;
}

export function isLocal(address: string): boolean {
  return /^(localhost|127\.[\d.]+|\[::1\])$/.test(new URL(address).hostname);
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function iframeSnippet(link: string, title = ''): string {
  const name = escapeHtml(title.trim() || 'Thalweg');
  return `<iframe src="${link}&embed" title="${name}" width="100%" height="560" style="border:0" loading="lazy"></iframe>`;
}
