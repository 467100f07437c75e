const TOKEN = /\\[a-zA-Z]+|\\.|[{}]/g;
const OPENERS = ['{', '\\left', '\\begin'];
const CLOSERS = ['}', '\\right', '\\end'];

/** Splits LaTeX at its outermost wide spaces, where a line is best broken. */
export function statements(tex: string): string[] {
  const parts: string[] = [];
  let depth = 0;
  let start = 0;
  for (const { 0: token, index } of tex.matchAll(TOKEN)) {
    if (OPENERS.includes(token)) depth++;
    else if (CLOSERS.includes(token)) depth--;
    else if (depth === 0 && (token === '\\quad' || token === '\\qquad')) {
      parts.push(tex.slice(start, index));
      start = index + token.length;
    }
  }
  return [...parts, tex.slice(start)].filter((part) => part.trim());
}
