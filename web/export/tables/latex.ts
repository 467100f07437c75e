import type { Cell } from '../../engine/protocol';
import { formatCell } from '../../ui/format';
import { latexText, SYMBOL_NAMES } from './latex-text';
import { type Field, fieldsOf, holdsText, type Sheet, writeRows } from './sheet';

/** Widths are in digits of \small type. An article's line holds about this many. */
const LINE = 74;
const GAP = 1.8;
const WRAP_AT = 18;
const LONGEST_TUPLE = 2;
/** TeX reads a line into a buffer of fixed size. */
const LONGEST_TEXT = 500;

const STANDARD = new Set([
  'mathrm',
  'mathit',
  'mathbf',
  'textrm',
  'textit',
  'frac',
  'max',
  'min',
  'bar',
  'hat',
  'left',
  'right',
]);

const shortened = (text: string): string =>
  text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;

/** The page's typesetter knows more than plain LaTeX does; where it shows, the label stands in. */
function heading({ label, tex }: Field): string {
  const plain = tex
    .replace(/\\[lr]Vert\b/g, '\\|')
    .replace(/\\[lr]vert\b/g, '|')
    .replace(/\\(text|operatorname)\b/g, '\\textrm');
  const commands = Array.from(plain.matchAll(/\\([a-z]+)/gi), ([, name = '']) => name);
  const usable =
    /^[ -~]{1,200}$/.test(plain) &&
    commands.every((name) => STANDARD.has(name) || SYMBOL_NAMES.has(name));
  return usable ? `$${plain}$` : latexText(shortened(label));
}

function numbers(cell: Cell, digits: number): string {
  const text = formatCell(cell, digits)
    .replace(/e(-?\d+)/g, '\\times10^{$1}')
    .replaceAll('undefined', '\\textrm{undefined}')
    .replaceAll('∞', '\\infty');
  return `$${text}$`;
}

interface Laid {
  field: Field;
  text: boolean;
  width: number;
}

function layOut(sheet: Sheet, digits: number): Laid[] {
  const sample = [...sheet.rows.slice(0, 200), ...sheet.rows.slice(-200)];
  return fieldsOf(sheet, LONGEST_TUPLE).map((field) => {
    const text = holdsText(sheet, field);
    const widths = sample.map((row) => {
      const cell = field.of(row);
      const written = formatCell(cell, digits);
      // A minus is wider than a digit, and a power of ten wider than its e.
      return typeof cell === 'string'
        ? Math.min(written.length, WRAP_AT)
        : written.replaceAll('e', 'x10').length + (written.split('-').length - 1) * 0.7;
    });
    return { field, text, width: Math.max(field.label.length, ...widths) + GAP };
  });
}

/** A table wider than the line goes on in further parts, each led by the first column again. */
function parts([first, ...others]: Laid[]): Laid[][] {
  if (!first) return [];
  const groups = [[first]];
  for (const column of others) {
    const group = groups.at(-1) ?? [];
    const width = group.reduce((sum, { width }) => sum + width, column.width);
    if (width <= LINE || group.length === 1) group.push(column);
    else groups.push([first, column]);
  }
  return groups;
}

async function writePart(
  sheet: Sheet,
  part: Laid[],
  digits: number,
  caption: string,
): Promise<string[]> {
  const write = (cell: Cell): string => {
    if (typeof cell !== 'string') return numbers(cell, digits);
    const text = latexText(shortened(cell));
    return cell.length > WRAP_AT
      ? `\\parbox[t]{${WRAP_AT / 2}em}{\\raggedright ${text}\\strut}`
      : text;
  };
  const line = (cells: string[]): string => `${cells.join(' & ')} \\\\\n`;
  const alignment = part.map(({ text }) => (text ? 'l' : 'r')).join('');
  const head = `\\hline\n${line(part.map(({ field }) => heading(field)))}\\hline\n`;
  const body = await writeRows(sheet, (row) => line(part.map(({ field }) => write(field.of(row)))));
  const style = '\\small\\setlength{\\tabcolsep}{4pt}\\renewcommand{\\arraystretch}{1.15}\n';
  return [
    `{${style}\\begin{longtable}{${alignment}}\n\\caption{${caption}} \\\\\n`,
    `${head}\\endfirsthead\n${head}\\endhead\n\\hline\n\\endfoot\n`,
    ...body,
    '\\end{longtable}}\n\n',
  ];
}

/** The table alone, to paste into a document. */
export async function writeLatex(sheet: Sheet, digits: number): Promise<string[]> {
  const groups = parts(layOut(sheet, digits));
  const pieces = ['% Needs \\usepackage{longtable}.\n'];
  for (const [i, part] of groups.entries()) {
    const which = groups.length > 1 ? ` (part ${i + 1} of ${groups.length})` : '';
    pieces.push(
      ...(await writePart(sheet, part, digits, latexText(shortened(sheet.title)) + which)),
    );
  }
  return pieces;
}

/** A whole document, which compiles as it is. */
export async function writeLatexDocument(sheet: Sheet, digits: number): Promise<string[]> {
  const [, ...table] = await writeLatex(sheet, digits);
  const preamble =
    '\\documentclass[a4paper]{article}\n\\usepackage{longtable}\n\\begin{document}\n\n';
  return [preamble, ...table, '\\end{document}\n'];
}
