/** A script that repeats the page's runs and sweeps with the package. */

import type { ProblemDocument, RunSpec, SweepSpec } from '../../document/types';
import { oneLine } from './tables/sheet';

type Settings = Record<string, unknown>;

/** A loop variable, which is written as its name and not as a value. */
class Name {
  constructor(readonly text: string) {}
}

export interface Work {
  document: ProblemDocument;
  /** Each run as the engine read it, or null where it has no result. */
  runs: (RunSpec | null)[];
  sweeps: {
    spec: SweepSpec;
    /** The runs of one row, before the swept option is set. */
    columns: RunSpec[];
    values: number[];
    /** Whether the engine refused any of its cells. */
    refusals: boolean;
  }[];
}

const ESCAPES: Record<string, string> = { '"': '\\"', '\\': '\\\\', '\n': '\\n', '\t': '\\t' };

/** What is invisible is escaped too, so that the script is what it appears to be. */
export function literal(value: unknown): string {
  if (value instanceof Name) return value.text;
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (typeof value === 'number') return String(value);
  if (typeof value !== 'string') return 'None';
  const escaped = value.replace(/["\\]|(?! )[\p{C}\p{Z}]/gu, (character) => {
    const code = (character.codePointAt(0) ?? 0).toString(16);
    const unicode = code.length > 4 ? `\\U${code.padStart(8, '0')}` : `\\u${code.padStart(4, '0')}`;
    return ESCAPES[character] ?? unicode;
  });
  return `"${escaped}"`;
}

const isPlainName = (name: string): boolean => /^[a-z][a-z_]*$/.test(name);

function keywords(settings: Settings): string[] {
  return Object.entries(settings)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) =>
      isPlainName(name) ? `${name}=${literal(value)}` : `**{${literal(name)}: ${literal(value)}}`,
    );
}

function call({ method, start, interval, options }: RunSpec, changes: Settings = {}): string {
  return `solve(${keywords({ method, start, interval, ...options, ...changes }).join(', ')})`;
}

const indented = (lines: string[]): string[] => lines.map((line) => `    ${line}`);

function loop(name: string, values: unknown[], body: string[]): string[] {
  return [`for ${name} in ${literal(values)}:`, ...indented(body)];
}

function sweepLines({ spec, columns, values }: Work['sweeps'][number]): string[] {
  const swept = values.length ? { [spec.option]: new Name('value') } : {};
  const body = [...new Set(columns.map(({ method }) => method))].flatMap((method) =>
    (['start', 'interval', undefined] as const).flatMap((key) => {
      const own = columns.filter(
        (run) => run.method === method && (key ? run[key] : !run.start && !run.interval),
      );
      if (!own[0]) return [];
      if (!key || own.length === 1) return [call(own[0], swept)];
      const origins = own.map((run) => run[key]);
      return loop(key, origins, [call(own[0], { [key]: new Name(key), ...swept })]);
    }),
  );
  return values.length ? loop('value', values, body) : body;
}

function solver({ document, sweeps }: Work): string[] {
  const { goal, variables, bounds } = document;
  const name = goal === 'max' ? 'maximize' : 'minimize';
  const given = ['f', ...keywords({ variables, bounds }), '**settings'].join(', ');
  const solve = `result = thalweg.${name}(${given})`;
  const guarded = [
    'try:',
    ...indented([solve]),
    'except thalweg.InputError as error:',
    ...indented(['print(f"  refused: {error}")', 'return None']),
  ];
  return [
    'def solve(**settings):',
    ...indented([
      'print(settings)',
      ...(sweeps.some(({ refusals }) => refusals) ? guarded : [solve]),
      'evaluations = result.nfev + result.njev + result.nhev',
      'print(f"  x = {result.x}, f = {result.fun}")',
      'print(f"  iterations: {result.nit}, evaluations: {evaluations}")',
      'print(f"  stop: {result.stop}, verdict: {result.verdict}")',
      'return result',
    ]),
  ];
}

export function pythonScript(work: Work): string {
  const { title = '', f } = work.document;
  const runs = work.runs.map((run, i) =>
    run ? call(run) : `# Run ${i + 1} is left out: it has no result on the page.`,
  );
  const blocks = [
    ['import thalweg'],
    // Below the first two lines, where a comment cannot declare an encoding.
    [...(oneLine(title) ? [`# ${oneLine(title)}`] : []), `f = ${literal(f)}`, ''],
    [...solver(work), ''],
    runs,
    ...work.sweeps.map(sweepLines),
  ];
  return `${blocks
    .filter((lines) => lines.length)
    .map((lines) => lines.join('\n'))
    .join('\n\n')
    .trimEnd()}\n`;
}
