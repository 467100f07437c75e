/** Runs and their outcomes in words, for the page and for exports. */

import { fieldText, roughPoint } from '../base/format';
import type { Goal, RunSpec } from '../document/types';
import type { Stop, Summary } from '../engine/protocol';
import { methodTitle } from './methods';

export interface Outcome {
  /** `good` only for a success. */
  tone: 'good' | 'warn' | 'bad';
  headline: string;
  /** For a table's cell. */
  short: string;
}

export const STOP_WORDS: Record<Stop, string> = {
  converged: 'converged',
  'max-iterations': 'out of iterations',
  'max-evaluations': 'out of evaluations',
  diverged: 'diverged',
  undefined: 'left the domain',
  stalled: 'stalled',
};

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

const say = (tone: Outcome['tone'], headline: string, short: string) => ({ tone, headline, short });

export function outcome({ verdict, stop, success }: Summary, goal: Goal = 'min'): Outcome {
  const wanted = goal === 'max' ? 'maximum' : 'minimum';
  const ending = STOP_WORDS[stop];
  if (success) return say('good', `Local ${wanted} found`, wanted);
  switch (verdict) {
    case 'minimum':
    case 'maximum':
      return verdict === wanted
        ? say('warn', `Near a ${wanted}, but not converged`, `${ending} near a ${wanted}`)
        : say('bad', `A ${verdict}, not a ${wanted}`, `${verdict}, not a ${wanted}`);
    case 'saddle':
      return say('bad', `A saddle point, not a ${wanted}`, 'saddle point');
    case 'unbounded':
      return say('bad', `Unbounded ${goal === 'max' ? 'above' : 'below'}`, 'unbounded');
  }
  const finding = verdict === 'inconclusive' ? verdict : `not a ${wanted}`;
  if (stop === 'converged')
    return say(
      'warn',
      `Stopped${verdict === 'inconclusive' ? '' : ' short'}: ${finding}`,
      verdict.replace('-', ' '),
    );
  const tone = stop === 'diverged' || stop === 'undefined' ? 'bad' : 'warn';
  return say(tone, `${capitalised(ending)}: ${finding}`, `${ending}, ${finding}`);
}

/** Where the run ended. A tiny coordinate within the verdict's own error reads as 0. */
export function placeText({ x, stop, verdict, success, evidence }: Summary): string {
  const noise = success ? Math.min(2 * (evidence.distance ?? 0), 1e-4) : 0;
  const tidy = x.map((value) => (Math.abs(value) <= noise ? 0 : value));
  if (tidy.some((value, index) => value !== x[index])) return `near ${roughPoint(tidy)}`;
  const level = stop === 'converged' && ['minimum', 'maximum', 'saddle'].includes(verdict);
  return `${level ? 'at' : 'ended at'} ${roughPoint(x)}`;
}

const unwrapped = (text: string) => text.trim().replace(/^[([]([^()[\]]*)[)\]]$/, '$1');

/** `from (1, 1)`, `on [0, 2]`, or nothing when the engine chooses. */
export function originText({ start, interval }: RunSpec): string {
  if (interval !== undefined) return `on [${unwrapped(fieldText(interval))}]`;
  return start === undefined ? '' : `from (${unwrapped(fieldText(start))})`;
}

/** `from (1, 1), step 0.3`. */
export function settingsText(run: RunSpec): string {
  const options = Object.entries(run.options ?? {}).map(
    ([name, value]) => `${name} ${fieldText(value)}`,
  );
  return [originText(run), ...options].filter(Boolean).join(', ');
}

/** The method's title, numbered when another run has the same. */
export function runName(runs: RunSpec[], index: number): string {
  const titles = runs.map((run) => methodTitle(run.method));
  const title = titles[index] ?? '';
  const place = titles.slice(0, index + 1).filter((other) => other === title).length;
  return titles.indexOf(title) === titles.lastIndexOf(title) ? title : `${title} ${place}`;
}
