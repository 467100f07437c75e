/** Runs and their outcomes in words, for the page and for exports. */

import type { Stop, Summary, Verdict } from '../engine/protocol';
import { fieldText } from '../ui/format';
import type { Goal, RunSpec } from './document';
import { methodTitle } from './methods';

export interface Outcome {
  /** `good` only for a success. */
  tone: 'good' | 'warn' | 'bad';
  headline: string;
  /** For a table's cell. */
  short: string;
}

const FINDINGS: Record<Exclude<Verdict, 'minimum' | 'maximum'>, [string, Outcome['tone']]> = {
  saddle: ['saddle point', 'bad'],
  'not-stationary': ['not stationary', 'warn'],
  unbounded: ['unbounded', 'bad'],
  inconclusive: ['inconclusive', 'warn'],
};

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

export function outcome(summary: Summary, goal: Goal = 'min'): Outcome {
  const { verdict, stop, success } = summary;
  const wanted = goal === 'max' ? 'maximum' : 'minimum';
  const say = (tone: Outcome['tone'], headline: string, short: string) => ({
    tone,
    headline,
    short,
  });
  if (success) return say('good', `Local ${wanted} found`, wanted);
  if (verdict === wanted)
    return say(
      'warn',
      `Near a ${wanted}, but not converged`,
      `${STOP_WORDS[stop]} near a ${wanted}`,
    );
  if (verdict === 'minimum' || verdict === 'maximum')
    return say('bad', `A ${verdict}, not a ${wanted}`, `${verdict}, not a ${wanted}`);
  const [finding, tone] = FINDINGS[verdict];
  if (verdict === 'saddle') return say(tone, `A saddle point, not a ${wanted}`, finding);
  if (verdict === 'unbounded')
    return say(
      tone,
      `Unbounded ${goal === 'max' ? 'above' : 'below'}: no ${wanted} found`,
      finding,
    );
  if (stop === 'converged') {
    const headline =
      verdict === 'inconclusive'
        ? `Inconclusive: no ${wanted} confirmed`
        : `Stopped short: not a ${wanted}`;
    return say(tone, headline, finding);
  }
  const result = verdict === 'inconclusive' ? 'inconclusive' : `not a ${wanted}`;
  return say(
    stop === 'diverged' || stop === 'undefined' ? 'bad' : tone,
    `${capitalised(STOP_WORDS[stop])}: ${result}`,
    `${STOP_WORDS[stop]}, ${finding}`,
  );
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
