import { test } from '../../tests/e2e/support';
import { median, record, spread } from './figures';
import { open } from './probe';

const ROUNDS = 30;
/** The pause between moves leaves the fine contours no time to start. */
const MOVE_EVERY_MS = 60;

for (const method of ['auto', 'nelder-mead']) {
  test(`a constant's slider with ${method}`, async ({ page }) => {
    await open(page, `#f=b(y-x^2)^2+(1-x)^2&constants=b=100&start=-1.2,1&method=${method}`);
    const times = await page.getByRole('slider', { name: 'b', exact: true }).evaluate(
      async (slider: HTMLInputElement, [rounds = 0, pause]) => {
        const taken: number[] = [];
        slider.dispatchEvent(new PointerEvent('pointerdown', { bubbles: true }));
        for (let k = 0; k < rounds; k++) {
          const answered = probe.report((report) => report.data?.summary);
          const began = await new Promise(requestAnimationFrame).then(() => performance.now());
          slider.stepUp();
          slider.dispatchEvent(new InputEvent('input', { bubbles: true }));
          await answered;
          taken.push((await probe.drawn()) - began);
          await new Promise((resolve) => setTimeout(resolve, pause));
        }
        return taken;
      },
      [ROUNDS, MOVE_EVERY_MS],
    );
    const name = `Drag of a slider to new path (${method})`;
    record({ name, value: median(times), unit: 'ms', target: 33, beside: spread(times) });
  });
}
