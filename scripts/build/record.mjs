/** Usage: record.mjs LIBRARY.zip FOLDER. Runs the page's own engine on the examples. */

import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inRoot } from '../paths.mjs';
import { main } from '../setup/run.mjs';
import { bootEngine } from './engine.mjs';

/** A run with more steps would cost more to fetch than to make. */
const MOST_STEPS = 600;
/** The page's own defaults: the step that it opens on, and the digits of its explanation. */
const FIRST_STEP = { index: 1, digits: 6 };
/** Grids around the paths, in half-widths of the paths: from the plot's middle to a wide window. */
const GRID_REACHES = [2, 4, 8];
const GRID_POINTS = [257, 33];
const GRID_DIGITS = 6;
/** Variables whose spans differ more than this are not drawn to one scale. */
const LOPSIDED = 30;

/** @typedef {import('./engine.mjs').Answer} Answer */

/** @type {(numbers: number[]) => (number | string)[]} */
const storable = (numbers) => numbers.map((n) => (Number.isFinite(n) ? n : String(n)));

/**
 * The middle and the half-width of each plotted variable, over the runs that ended well.
 * @type {(solved: Answer[], axes: number[]) => { middle: number, half: number }[]}
 */
function surroundings(solved, axes) {
  const spans = axes.map((variable) => {
    const values = solved.flatMap(({ data, arrays: [x = []] }) => {
      const own = x.filter((_, place) => place % data.dimension === variable);
      return [...(data.summary.success ? own : own.slice(0, 1)), ...(data.posed.interval ?? [])];
    });
    const [low, high] = values.length ? [Math.min(...values), Math.max(...values)] : [-3, 3];
    return { middle: (low + high) / 2, half: (high - low) / 2 || 1 };
  });
  const widest = Math.max(...spans.map(({ half }) => half));
  return spans.map(({ middle, half }) => ({
    middle,
    half: widest > LOPSIDED * half ? half : widest,
  }));
}

/** @type {(ask: import('./engine.mjs').Ask, document: any) => { exchanges: object[], grids: object[] }} */
function record(ask, { v, title, note, runs = [], sweeps, view, ...problem }) {
  /** @type {object[]} */
  const exchanges = [];
  /** @type {(kind: string, request: object, sent?: object) => Answer | undefined} */
  const exchange = (kind, request, sent = request) => {
    const answer = ask(kind, sent, MOST_STEPS);
    if (answer)
      exchanges.push({ kind, request, data: answer.data, arrays: answer.arrays.map(storable) });
    return answer;
  };
  const variables = exchange('read', problem)?.data.variables ?? [];
  exchange('landscape', { problem });
  const solved = (problem.task === 'critical' ? [] : runs).flatMap((/** @type {object} */ run) => {
    const source = { problem, run };
    const answer = exchange('solve', source, { ...source, keep: true });
    if (!answer) return [];
    const step = { ...FIRST_STEP, index: Math.min(FIRST_STEP.index, answer.data.summary.nit) };
    exchange('step', { ...step, source }, { ...step, source, handle: answer.id });
    return [answer];
  });

  if (!variables.length) return { exchanges, grids: [] };
  const plotted = [0, 1].slice(0, variables.length);
  const through = solved[0]?.arrays[0]?.slice(-variables.length) ?? variables.map(() => 0);
  const grids = GRID_REACHES.map((reach) => {
    const axes = surroundings(solved, plotted).map(({ middle, half }, variable) => ({
      variable,
      low: middle - reach * half,
      high: middle + reach * half,
      count: GRID_POINTS[plotted.length - 1],
    }));
    const values = ask('sample', { problem, axes, through })?.arrays[0] ?? [];
    return {
      problem,
      axes,
      through,
      values: storable(values.map((n) => Number(n.toPrecision(GRID_DIGITS)))),
    };
  });
  return { exchanges, grids };
}

await main(async () => {
  const [library = '', folder = ''] = process.argv.slice(2);
  const ask = await bootEngine(library);
  /** @type {Record<string, { exchanges: object[], grids: object[] }>} */
  const byFormula = {};
  for (const name of readdirSync(inRoot('public/examples')).sort()) {
    const document = JSON.parse(readFileSync(inRoot('public/examples', name), 'utf8'));
    const { exchanges, grids } = record(ask, document);
    const earlier = byFormula[document.f] ?? { exchanges: [], grids: [] };
    byFormula[document.f] = {
      exchanges: [...earlier.exchanges, ...exchanges],
      grids: [...earlier.grids, ...grids],
    };
  }
  writeFileSync(join(folder, 'recordings.json'), JSON.stringify(byFormula));
});
