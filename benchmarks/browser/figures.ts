import { test } from '@playwright/test';

export interface Figure {
  name: string;
  value: number;
  unit: string;
  /** The most that it should be. */
  target?: number;
  /** What to compare it with, measured in the same run. */
  beside?: string;
}

export function record(figure: Figure): void {
  test.info().annotations.push({ type: 'figure', description: JSON.stringify(figure) });
}

export function quantile(values: number[], share: number): number {
  const value = values.toSorted((a, b) => a - b)[Math.round(share * (values.length - 1))];
  if (value === undefined) throw new Error('Nothing was measured.');
  return value;
}

export const median = (values: number[]) => quantile(values, 0.5);

export const rounded = (value: number) => Number(value.toPrecision(3)).toLocaleString('en-GB');

export const spread = (times: number[]) =>
  `90th percentile ${rounded(quantile(times, 0.9))} ms of ${times.length}`;
