/** Prints the figures as a Markdown table. */

import { availableParallelism, cpus } from 'node:os';
import type { Reporter, TestCase, TestError, TestResult } from '@playwright/test/reporter';
import { type Figure, rounded } from './figures';

function row({ name, value, unit, target, beside = '' }: Figure): string {
  const goal = target === undefined ? '' : `${target} ${unit}${value > target ? ': MISSED' : ''}`;
  return `| ${name} | ${rounded(value)} ${unit} | ${goal} | ${beside} |`;
}

export default class Table implements Reporter {
  onBegin(): void {
    console.log(`In the browser, on ${availableParallelism()} cores of ${cpus()[0]?.model}\n`);
    console.log('| Figure | Measured | At most | Beside it |\n|---|---|---|---|');
  }

  onTestEnd(test: TestCase, { annotations, errors }: TestResult): void {
    for (const { type, description = '' } of annotations) {
      if (type === 'figure') console.log(row(JSON.parse(description)));
    }
    for (const error of errors) console.error(`Could not measure ${test.title}: ${error.stack}`);
  }

  onError(error: TestError): void {
    console.error(error.stack ?? error.message);
  }
}
