import { expect, test } from '../support';
import { functionField, verdict } from '../support/page';
import { runFirstInWorker } from '../support/spoiling';

/** Runs first in the worker, and makes it stick on one formula and run out of memory on another. */
const TRAPS = `{
  const orders = new Map();
  addEventListener('message', ({ data }) => {
    if (typeof data === 'string' && data.includes('"solve"')) orders.set(JSON.parse(data).id, data);
  });
  const instantiate = WebAssembly.instantiate;
  WebAssembly.instantiate = async (...values) => {
    const made = await instantiate(...values);
    self.memory ??= made.exports?.memory;
    return made;
  };
  const post = postMessage;
  self.postMessage = (report, options) => {
    const full = memory.buffer.byteLength === 2 ** 31;
    if (!full || report.type === 'crashed') post(report, options);
    const order = report.type === 'working' && orders.get(report.id);
    if (order && order.includes('111111')) for (console.log('stuck'); ; );
    if (order && order.includes('222222')) {
      Object.defineProperty(memory.buffer, 'byteLength', { value: 2 ** 31 });
    }
  };
}`;

test('a worker that sticks or crashes is replaced, and the page goes on', async ({
  page,
  host,
}) => {
  runFirstInWorker(host, TRAPS);
  await page.goto('./#f=x^2-y^2&start=1,1&method=newton');
  await expect(verdict(page, 'saddle')).toBeVisible();

  const stuck = page.waitForEvent('console', (message) => message.text() === 'stuck');
  await functionField(page).fill('111111 + x^2 + y^2');
  await stuck;
  await functionField(page).fill('x^2 + y^2');
  await expect(verdict(page, 'minimum')).toBeVisible();

  await functionField(page).fill('222222 + x^4 + y^4');
  await expect(page.getByText('needs more memory')).toBeVisible();
  await functionField(page).fill('-x^2 - y^2');
  await expect(verdict(page, 'maximum')).toBeVisible();

  expect(host.requests.filter((file) => file.endsWith('.wasm'))).toHaveLength(1);
});
