export type Fault = 'cut-off' | 'garbled' | 'oversized' | 'newer' | 'unknown';
export type Source = 'link' | 'file';

const FAULTS: Record<Fault, string> = {
  'cut-off': 'is cut off',
  garbled: 'is garbled',
  oversized: 'is too large',
  newer: 'is in a newer format',
  unknown: 'leads nowhere',
};

const REMEDIES: Record<Fault, string> = {
  'cut-off': 'Copy the whole of it, or ask for it again.',
  garbled: '',
  oversized: '',
  newer: 'It needs a later version of Thalweg.',
  unknown: 'Choose one from the gallery.',
};

/** Why a link or a file cannot be opened. The message is a clause that gives the detail. */
export class Refusal extends Error {
  constructor(
    readonly fault: Fault,
    detail: string,
  ) {
    super(detail);
  }

  explain(source: Source): string {
    return `This ${source} ${FAULTS[this.fault]}: ${this.message}. ${REMEDIES[this.fault]}`.trim();
  }
}

/** A stranger's text, short enough to quote in a message. */
export function quoted(text: string): string {
  return `“${text.length > 40 ? `${text.slice(0, 40)}…` : text}”`;
}
