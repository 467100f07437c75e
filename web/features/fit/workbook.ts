/** An .xlsx workbook as tab-separated text, as py/thalweg/_fitting/tables/workbook.py makes it. */

import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { formatCount } from '../../base/format';
import { type TableFile, TableRefusal } from './refusal';

const MOST_INFLATED_BYTES = 100_000_000;
const MOST_ROWS = 200_000;
const MOST_CELLS = 2_000_000;
/** Titles and blank lines come on top of the rows. */
const SPARE_ROWS = 1000;

const tooLarge = (limit: number, things: string) =>
  new TableRefusal(`The table has more than ${formatCount(limit)} ${things}, which is the limit.`);

/** Without what is only formatting. The reader makes room for all up to the farthest cell. */
function trimmedSheet(xml: string): string {
  const trimmed = xml.replace(/<(?:\w+:)?(?:dimension|c|row)\b[^<>]*\/>/g, '');
  let [rows, columns] = [trimmed.split('row>', MOST_ROWS + SPARE_ROWS + 2).length - 1, 0];
  for (const [, letters = '', number] of trimmed.matchAll(/ r=["']([A-Z]{0,9})(\d+)["']/g)) {
    const column = [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0);
    [rows, columns] = [Math.max(rows, Number(number)), Math.max(columns, column)];
  }
  if (rows > MOST_ROWS + SPARE_ROWS) throw tooLarge(MOST_ROWS, 'rows');
  if (rows * columns > MOST_CELLS) throw tooLarge(MOST_CELLS, 'cells');
  return trimmed;
}

/** Unpacked within the limits and packed again, so that the reader meets nothing larger. */
function checked(bytes: Uint8Array): ArrayBuffer {
  let inflated = 0;
  const parts = unzipSync(bytes, {
    filter({ name, originalSize }) {
      inflated += originalSize;
      if (inflated > MOST_INFLATED_BYTES)
        throw new TableRefusal(
          `The workbook unpacks to more than ${MOST_INFLATED_BYTES / 1e6} MB, which is the limit. ` +
            'Save the table alone, as CSV.',
        );
      return /\.(xml|rels)$/.test(name);
    },
  });
  for (const [name, part] of Object.entries(parts))
    if (/worksheets\/[^/]+\.xml$/.test(name)) parts[name] = strToU8(trimmedSheet(strFromU8(part)));
  return zipSync(parts, { level: 0 }).slice().buffer;
}

function cellText(value: unknown): string {
  // 1.234 could be taken for a thousand and more; 1.2340 cannot.
  if (typeof value === 'number') return String(value).replace(/\.\d{3}$/, '$&0');
  if (value instanceof Date) return value.toISOString().replace(/(\.000)?Z$/, '');
  return String(value ?? '')
    .replaceAll('"', "'")
    .replace(/\s+/g, ' ');
}

/** The first sheet that holds numbers. */
export async function workbookText(bytes: Uint8Array): Promise<TableFile> {
  try {
    const sheets = (await readWorkbook(checked(bytes))).map(({ sheet, data }) => ({
      sheet,
      text: data.map((row) => row.map(cellText).join('\t').replace(/\t+$/, '')).join('\n'),
    }));
    const chosen = sheets.find(({ text }) => /\d\t+-?\d.*\d\t+-?\d/s.test(text.slice(0, 20_000)));
    const notes = chosen && sheets.length > 1 ? [`The sheet “${chosen.sheet}” is read.`] : [];
    return { text: (chosen ?? sheets[0])?.text ?? '', notes };
  } catch (error) {
    if (error instanceof TableRefusal) throw error;
    throw new TableRefusal('The file cannot be read as an .xlsx workbook. Save it as CSV.');
  }
}
