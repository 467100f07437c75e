/** Any text as pdflatex sets it with no package: ASCII, apart from Cyrillic. */

import { CYRILLIC } from './latex-cyrillic';
import { oneLine } from './sheet';

const pairs = (list: string, write: (name: string) => string): [string, string][] =>
  list.split(/\s+/).map((entry) => [entry.charAt(0), write(entry.slice(1))]);

const SYMBOLS = `αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta ιiota
  κkappa λlambda μmu µmu νnu ξxi πpi ρrho σsigma ςvarsigma τtau υupsilon φvarphi ϕphi χchi ψpsi
  ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ×times ·cdot ⋅cdot
  ÷div ±pm ≤leq ≥geq ≠neq ≈approx ∞infty ∂partial ∇nabla √surd ∑sum →to ←leftarrow ∈in ℓell ′prime`;

const WORDS = `\\textbackslash ~textasciitilde ^textasciicircum <textless >textgreater |textbar
  \`textasciigrave ßss æae ÆAE œoe ŒOE øo ØO łl ŁL ıi –textendash —textemdash …dots °textdegree
  ‘textquoteleft ’textquoteright “textquotedblleft ”textquotedblright €texteuro £pounds §S`;

const CHARACTERS = new Map([
  ...pairs(SYMBOLS, (name) => `$\\${name}$`),
  ...pairs(WORDS, (name) => `\\${name}{}`),
  // Greek letters that LaTeX leaves to their Latin twins.
  ...pairs('οo ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX', (twin) => twin),
  ...[...'#$%&_{}'].map((character): [string, string] => [character, `\\${character}`]),
  // At the start of a row these would be read as part of the \\ before them.
  ['[', '{[}'],
  [']', '{]}'],
  ['*', '{*}'],
  ['"', '\\texttt{\\char34}'],
  ['−', '$-$'],
  ['⁄', '/'],
  ['‖', '$\\|$'],
]);

const ACCENTS = new Map(
  pairs(
    '\u0300` \u0301\' \u0302^ \u0303~ \u0304= \u0306u \u0307. \u0308" \u030ar \u030bH \u030cv \u0323d \u0327c',
    (command) => `\\${command}`,
  ),
);

export const SYMBOL_NAMES = new Set(pairs(SYMBOLS, (name) => name).map(([, name]) => name));

function character(given: string): string {
  const known = CHARACTERS.get(given);
  if (known) return known;
  if (given <= '~' || CYRILLIC.has(given)) return given;
  const [letter = '', mark = '', more] = given.normalize('NFD');
  const accent = ACCENTS.get(mark);
  if (accent && !more && /[a-z]/i.test(letter)) return `${accent}{${letter}}`;
  const plain = given.normalize('NFKC');
  if (plain === given) {
    return `{[}U+${given.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}{]}`;
  }
  const written = [...plain].map(character).join('');
  if (/[²³¹⁰-ⁿ]/.test(given)) return `\\textsuperscript{${written}}`;
  return /[₀-ₜᵢ-ᵥⱼ]/.test(given) ? `\\textsubscript{${written}}` : written;
}

/** A character that the standard fonts lack is written as its code point, such as [U+4E2D]. */
export function latexText(text: string): string {
  return [...oneLine(text).normalize('NFC')]
    .map(character)
    .join('')
    .replace(/-(?=-)/g, '-{}');
}
