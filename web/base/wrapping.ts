const NAMED_NUMBER = /\p{L}[\p{L}\d_]{0,5} = -?\d[\d.]*(?:e-?\d+)?/u;
/** A line could break at its hyphen. */
const SIGNED_NUMBER = /-?\d[\d.]*e-\d+|-\d[\d.]*(?:e\d+)?/u;
const KEPT_WHOLE = new RegExp(
  `(?<![\\p{L}\\d_.])(${NAMED_NUMBER.source}|${SIGNED_NUMBER.source})`,
  'u',
);

/** The text in parts, of which every second must stay on one line. */
export const wrapping = (text: string): string[] => text.split(KEPT_WHOLE);
