import { test } from '../../tests/e2e/support';
import { median, record, spread } from './figures';
import { instrument } from './probe';

const ROUNDS = 5;
/** For the last edit's fit to end, so that its answer is not taken for the next one's. */
const REST_MS = 2000;
const CURVES: Record<string, (t: number) => number> = {
  'U0*exp(-t/tau) + c': (t) => 5 * Math.exp(-t / 3) + 1,
  'A*exp(-(t - m)^2/(2s^2)) + c': (t) => 4 * Math.exp(-((t - 6) ** 2)) + 1,
  'A*exp(-t/tau)*cos(w*t + phi) + c': (t) => 4 * Math.exp(-t / 6) * Math.cos(4 * t + 1) + 1,
  'a*exp(-((t - m)/s)^2) + b*exp(-((t - n)/w)^2)': (t) =>
    4 * Math.exp(-((t - 4) ** 2)) + 2 * Math.exp(-((t - 6) ** 2)),
};

function tableOf(curve: (t: number) => number, seed: number): string {
  const noise = (k: number) => 0.1 * ((1e4 * Math.sin(k * k + seed)) % 1);
  const rows = Array.from({ length: 50 }, (_, k) => `${k / 5},${curve(k / 5) + noise(k)}`);
  return ['t,U', ...rows].join('\n');
}

test('fits of 50 rows with no start', async ({ page }) => {
  await instrument(page);
  await page.goto('./#example=capacitor');
  await page.locator('[data-verdict]').waitFor();
  for (const [model, curve] of Object.entries(CURVES)) {
    await page.evaluate((f) => {
      const field = document.querySelector<HTMLTextAreaElement>('.formula textarea');
      if (field) Object.assign(field, { value: f }).dispatchEvent(new Event('input'));
    }, `U = ${model}`);
    const times: number[] = [];
    for (let round = 0; round < ROUNDS; round++) {
      await page.locator('[data-verdict]').waitFor();
      await page.waitForTimeout(REST_MS);
      const taken = await page.evaluate(
        async (table) => {
          const field = document.querySelector<HTMLTextAreaElement>('.fit-data textarea');
          const began = performance.now();
          if (field) Object.assign(field, { value: table }).dispatchEvent(new Event('input'));
          await probe.report((report) => report.data?.summary);
          return (await probe.drawn()) - began;
        },
        tableOf(curve, round),
      );
      times.push(taken);
    }
    const name = `50 rows pasted to their fit, ${model.replaceAll('*', ' ')}`;
    record({ name, value: median(times), unit: 'ms', target: 1000, beside: spread(times) });
  }
});
