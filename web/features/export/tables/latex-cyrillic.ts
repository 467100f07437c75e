/**
 * Cyrillic stays as it is in the source. pdflatex's own support for it is a separate installation,
 * so each letter used is bound to its place in the AMS font that every installation has.
 */

const RUNS: [first: number, letters: string][] = [
  [0, 'ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁѴѲЅЯюжйёѵѳѕя'],
  [60, '«'],
  [62, '»'],
  [65, 'АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ'],
  [94, 'ЬЪ'],
  [97, 'абцдефгхијклмнопчрстувщшыз'],
  [125, '№ьъ'],
];

export const CYRILLIC = new Map<string, string>([
  ...RUNS.flatMap(([first, letters]) =>
    [...letters].map((letter, i): [string, string] => [letter, `\\char${first + i}`]),
  ),
  ['Ї', '\\accent32\\char4'],
  ['ї', '\\accent32\\char61'],
  ['Ў', '\\accent64\\char85'],
  ['ў', '\\accent64\\char117'],
  // The font lacks Ukrainian's upturn.
  ['Ґ', '\\char71'],
  ['ґ', '\\char103'],
]);

const BIND = String.raw`\def\cyrillic#1#2{\expandafter\def\csname u8:\detokenize{#1}\endcsname{\leavevmode{\font\face=wncyr10 at\csname f@size\endcsname pt\face#2}}}`;

/** What must come before `pieces`, in the same group. */
export function cyrillicBindings(pieces: string[]): string {
  const used = new Set(pieces.flatMap((piece) => piece.match(/[^\0-~]/g) ?? []));
  const bindings = [...used]
    .sort()
    .map((letter) => `\\cyrillic{${letter}}{${CYRILLIC.get(letter)}}`);
  return bindings.length ? `${BIND}\n${bindings.join('')}%\n` : '';
}
