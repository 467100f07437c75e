/** Constants, constraints, proofs, fits and critical points, in the report and in the script. */

import { execFileSync } from 'node:child_process';
import type { Page } from '@playwright/test';
import { csvParse } from 'd3-dsv';
import { inRoot } from '../../../scripts/paths.mjs';
import { python } from '../../../scripts/setup/python.mjs';
import { expect, test } from '../support';
import { button, downloaded, linkTo } from '../support/documents';

async function printedByScript(page: Page): Promise<string> {
  const { path } = await downloaded(page, 'Download script');
  const env = { ...process.env, PYTHONPATH: inRoot('py') };
  return execFileSync(python, ['-X', 'utf8', path], { encoding: 'utf8', env });
}

async function table(page: Page, id: string) {
  await page.getByRole('combobox', { name: 'Table' }).selectOption(id);
  await page.getByRole('checkbox', { name: 'Full precision' }).check();
  return csvParse((await downloaded(page, 'Download CSV')).text.slice(1));
}

async function report(page: Page) {
  await button(page, 'Open report').click();
  return page.getByRole('main', { name: 'Report' });
}

const numbers = (text: string, pattern: RegExp) =>
  Array.from(text.matchAll(pattern), ([, number]) => Number(number));
const near = (values: unknown[]) => values.map((value) => expect.closeTo(Number(value), 7));

test('a constrained problem with a swept constant', async ({ page }) => {
  await page.goto(
    linkTo({
      v: 2,
      f: 'maximize x*y',
      constants: { budget: '10^2' },
      constraints: ['2x + y <= budget', '', 'x, y >= 0'],
      runs: [{ start: [10, 10] }],
      sweeps: [{ methods: ['auto'], starts: [[1, 1]], constant: 'budget', values: '4..12 by 4' }],
    }),
  );
  await button(page, 'Export').click();
  const printed = await printedByScript(page);
  const swept = (await table(page, 'sweep-1')).map((row) => row.Value);
  expect(swept.map(Number)).toEqual(near([2, 8, 18]));
  expect(numbers(printed, /, f = (.*)/g)).toEqual(near([1250, ...swept]));
  expect(numbers(printed, /multipliers: \(([^,]*)/g)).toEqual(near([25, 1, 2, 3]));

  const paper = await report(page);
  await expect(paper).toContainText(/Maximise.*subject to.*budget\s=\s100/s);
  await expect(paper.getByRole('row', { name: /active 0 25$/ })).toBeVisible();
  await expect(paper.getByRole('heading', { name: /Lagrangian|KKT|Shadow/ })).toHaveCount(3);
  await expect(paper).toContainText(/proved, by interval arithmetic.*The value lies in/s);
});

test('a fit whose headers would be formulas or markup', async ({ page }) => {
  const rows = ['0;5,02;0,05', '1;3,01;0,05', '2;1,86;0,04', '3;1,10;0,03', '4;0,69;0,03'];
  const data = ['# """ \\N{x}', 't (=1+1);U (<b>V</b>);dU', ...rows].join('\r\n');
  const runs = [{ start: 'tau = 3' }];
  const fit = { v: 2, task: 'fit', f: 'U = U0*exp(-t/tau)', data, sigma: 'dU', runs };
  await page.goto(linkTo({ ...fit, constraints: ['U0 <= 5'] }));
  await button(page, 'Export').click();
  const printed = await printedByScript(page);
  const parameters = await table(page, 'parameters');
  expect(parameters[0]).toMatchObject({ Parameter: 'U0', Value: '5' });
  expect(numbers(printed, / = (\S+) \+\/-/g)).toEqual(near(parameters.map((row) => row.Value)));
  const residuals = await table(page, 'residuals');
  expect([residuals.length, residuals.columns.filter((name) => /^[=+@-]/.test(name))]).toEqual([
    5,
    [],
  ]);

  const paper = await report(page);
  await expect(paper).toContainText(/Fit by least squares.*The fit.*tau = /s);
  await expect(paper.getByRole('columnheader', { name: '<b>V</b>' })).toBeVisible();
  await expect(paper.getByRole('img').first()).not.toHaveJSProperty('naturalWidth', 0);
});

test('critical points', async ({ page }) => {
  await page.goto('./#task=critical&f=x^3+y^3-3a*x*y&constants=a=2&bounds=(-5,5),(-5,5)');
  await button(page, 'Export').click();
  const printed = await printedByScript(page);
  expect(printed).toContain('complete: True');
  expect(numbers(printed, /, f = (.*)/g).sort()).toEqual(near([-8, 0]));
  expect((await downloaded(page, 'Download CSV')).text).toMatch(/minimum/);

  const paper = await report(page);
  await expect(paper).toContainText(/Find the critical points.*saddle/is);
  await expect(paper.getByRole('checkbox', { name: 'Worked steps' })).toHaveCount(0);
});
