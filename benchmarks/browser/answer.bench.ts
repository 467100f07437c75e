import type { Locator, Page } from '@playwright/test';
import { test } from '../../tests/e2e/support';
import { median, record, rounded, spread } from './figures';
import { atRest, open, ROSENBROCK } from './probe';

const ROUNDS = 30;

type Offset = [right: number, down: number];

/** From each move of the pointer to the frame that shows the new path. */
async function timeDrag(page: Page, handle: Locator, moves: (k: number) => Offset, what: string) {
  await handle.hover();
  await page.mouse.down();
  await atRest(page);
  const { x = 0, y = 0 } = (await handle.boundingBox()) ?? {};
  const drags: number[] = [];
  for (let k = 1; k <= ROUNDS; k++) {
    const timing = await page.evaluateHandle(() => ({
      taken: new Promise<number>((resolve) => {
        const time = async () => {
          const began = performance.now();
          await probe.report((report) => report.data?.summary);
          resolve((await probe.drawn()) - began);
        };
        addEventListener('pointermove', time, { once: true, capture: true });
      }),
    }));
    const [right, down] = moves(k);
    await page.mouse.move(x + right, y + down);
    drags.push(await timing.evaluate(({ taken }) => taken));
  }
  const name = `Drag of ${what}`;
  record({ name, value: median(drags), unit: 'ms', target: 33, beside: spread(drags) });
}

for (const method of ['auto', 'nelder-mead']) {
  test(`an edit and a drag with ${method}`, async ({ page }) => {
    await open(page, `${ROSENBROCK}&method=${method}`);
    const edits: number[] = [];
    for (let k = 1; k <= ROUNDS; k++) {
      edits.push(await page.evaluate((f) => probe.edit(f), `${100 + k}(y-x^2)^2+(1-x)^2`));
      await atRest(page);
    }
    const name = `Edit to new path and first contour (${method})`;
    record({ name, value: median(edits), unit: 'ms', target: 100, beside: spread(edits) });

    const moves = (k: number): Offset => [40 + 12 * k, 30 * (k % 3)];
    await timeDrag(
      page,
      page.locator('.handle').first(),
      moves,
      `the start to new path (${method})`,
    );
  });

  test(`the drag of a slider with ${method}`, async ({ page }) => {
    await open(page, `#f=b(y-x^2)^2+(1-x)^2&constants=b=100&start=-1.2,1&method=${method}`);
    const slider = page.getByRole('slider', { name: /^b\b/ });
    const { width = 0 } = (await slider.boundingBox()) ?? {};
    const moves = (k: number): Offset => [width * (k % 2 ? 0.55 : 0.6) + (width * k) / 100, 8];
    await timeDrag(page, slider, moves, `a slider to new path (${method})`);
  });
}

type Gesture = 'idle' | 'pan' | 'zoom';

/** The mean time between frames while the page is given one event of a gesture in each. */
const frameTime = (page: Page, gesture: Gesture) =>
  page.evaluate(async (kind) => {
    const frames = 180;
    const canvas = document.querySelector('[role="application"] canvas') as Element;
    const { x, y, width, height } = canvas.getBoundingClientRect();
    const at = (shift: number) => ({
      bubbles: true,
      cancelable: true,
      view: window,
      clientX: x + width / 2 + shift,
      clientY: y + height / 2,
    });
    if (kind === 'pan') canvas.dispatchEvent(new MouseEvent('mousedown', at(0)));
    const began = await new Promise(requestAnimationFrame);
    for (let k = 0; k < frames; k++) {
      const swing = Math.sin(k / 15);
      if (kind === 'pan') canvas.dispatchEvent(new MouseEvent('mousemove', at(150 * swing)));
      if (kind === 'zoom')
        canvas.dispatchEvent(new WheelEvent('wheel', { ...at(0), deltaY: 20 * swing }));
      await new Promise(requestAnimationFrame);
    }
    if (kind === 'pan') canvas.dispatchEvent(new MouseEvent('mouseup', at(0)));
    return (performance.now() - began) / frames;
  }, gesture);

test('the frame rate', async ({ page }) => {
  await open(page, `${ROSENBROCK}&method=gradient-descent&step=0.001&max_iter=5000`);
  const idle = await frameTime(page, 'idle');
  const note = (name: string, time: number) =>
    record({
      name: `${name}, time between frames`,
      value: time,
      unit: 'ms',
      target: Math.round(1.1 * idle * 10) / 10,
      beside: `the idle page ${rounded(idle)} ms`,
    });
  const picture = page.getByRole('application').getByRole('img');
  for (const [name, gesture] of [
    ['Pan', 'pan'],
    ['Zoom', 'zoom'],
  ] as const) {
    const before = await picture.getAttribute('aria-label');
    note(name, await frameTime(page, gesture));
    await atRest(page);
    test.expect(await picture.getAttribute('aria-label'), 'the view moved').not.toBe(before);
  }
  await page.getByRole('combobox', { name: 'Speed' }).selectOption('100');
  await page.getByRole('button', { name: 'Play' }).click();
  note('Playback', await frameTime(page, 'idle'));
  await test.expect(page.getByRole('button', { name: 'Pause' })).toBeVisible();
});
