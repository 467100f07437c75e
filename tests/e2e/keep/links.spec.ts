import { expect, test } from '../support';
import {
  button,
  CLIPBOARD,
  clipboard,
  inLink,
  linkTo,
  readFixture,
  solved,
} from '../support/documents';
import { functionField, verdict } from '../support/page';

test.use(CLIPBOARD);

const full = readFixture('files/full.json');

test('a shared link gives the same page in a fresh profile', async ({ page, freshProfile }) => {
  const sweep = { ...full.sweeps[0], starts: ['1, 1', '1/2, 0'], values: '0.1, 0.2' };
  await page.goto(linkTo({ ...full, sweeps: [sweep], course: 'OPT101' }));
  await solved(page, 2);
  await page.getByRole('textbox', { name: 'Tolerance' }).fill('10^-3');
  await solved(page, 2);
  await page.getByRole('slider', { name: 'Step' }).fill('5');
  await button(page, 'Sweep').click();
  await expect(page.locator('[data-finished="true"]')).toBeVisible();
  await button(page, 'Share').click();
  await expect(page.getByRole('dialog').getByText('Copied')).toBeVisible();
  const link = await clipboard(page);
  expect(inLink(link)).toMatchObject({
    course: 'OPT101',
    runs: [full.runs[0], { options: { tol: 0.001 } }],
    sweeps: [
      {
        starts: [
          [1, 1],
          [0.5, 0],
        ],
        values: [0.1, 0.2],
      },
    ],
    view: { ...full.view, step: 5, panel: 'sweep' },
  });
  await page.keyboard.press('Escape');
  await expect(page).toHaveURL(link);

  const other = await (await freshProfile()).newPage();
  await other.goto(link);
  await solved(other, 2);
  await expect(other.getByRole('textbox', { name: 'Tolerance' })).toHaveValue('10^-3');
  await expect(other.getByRole('slider', { name: 'Step' })).toHaveValue('5');
  for (const part of ['.results', '.sweep-grid']) {
    await expect(other.locator(part)).toHaveText((await page.locator(part).textContent()) ?? '');
  }
});

test('the link is selected when the clipboard is refused', async ({ page }) => {
  await page.addInitScript(() => {
    navigator.clipboard.writeText = () => Promise.reject(new Error('Refused'));
    document.execCommand = () => false;
  });
  await page.goto('./#example=box');
  await button(page, 'Share').click();
  await expect(page.getByText('The browser refused to copy')).toBeVisible();
  const field = page.getByRole('textbox', { name: 'Link' });
  await expect(field).toBeFocused();
  await page.keyboard.press('ControlOrMeta+C');
  expect(await clipboard(page)).toBe(await field.inputValue());
});

test('Back and Forward move between problems, and not between keystrokes', async ({ page }) => {
  await page.goto('./#f=x^2&start=1');
  await page.goto('./#f=(x-3)^2&start=1');
  await expect(verdict(page, 'minimum')).toContainText(/(at|near) 3(?!\d)/);
  await functionField(page).press('End');
  await functionField(page).pressSequentially(' + 10x');
  expect(page.url()).not.toContain('#f=');

  for (const f of ['(x-3)^2', 'x^2']) {
    await page.goBack();
    await expect(functionField(page)).toHaveValue(f);
    expect(decodeURI(page.url())).toContain(`#f=${f}&`);
  }
  await page.goForward();
  await page.goForward();
  await expect(functionField(page)).toHaveValue('(x-3)^2 + 10x');
  await expect(verdict(page, 'minimum')).toContainText(/(at|near) -2(?!\d)/);
});

test('a bad link says what is wrong with it, and the page stays usable', async ({ page }) => {
  await page.goto(linkTo(full).slice(0, 200));
  await expect(page.getByRole('alert')).toContainText(/link is cut off.*An example is shown/);
  await functionField(page).fill('(x-5)^2');
  for (const [link, message] of [
    ['./#z=not-a-link!?', 'link is garbled'],
    [linkTo({ ...full, padding: ' '.repeat(3e6) }), 'link is too large'],
    [linkTo({ v: 2 }), 'link is in a newer format'],
    ['./#example=nowhere', 'no example called “nowhere”'],
  ] as const) {
    await page.goto(link);
    await expect(page.getByRole('alert')).toContainText(message);
    await expect(functionField(page)).toHaveValue('(x-5)^2');
    expect(page.url()).not.toContain(link.slice(2));
  }
  await expect(verdict(page, 'minimum')).toContainText(/(at|near) 5(?!\d)/);
});

test('markup in a link stays text, and an absurd view does no harm', async ({ page }) => {
  const markup = '<img src=x id=planted><b id=planted>';
  const runs = [
    { start: [1, 2] },
    { method: markup, start: markup, options: { [markup]: markup } },
  ];
  const view = { run: 0, step: 1e15, axes: [90, 7], panel: 'constructor', every: 1e9, digits: -1 };
  const viewport = { x: [-1e150, 1e150], y: [0, 1e-150] };
  await page.goto(
    linkTo({ v: 1, title: markup, note: markup, f: 'x^2+y^2', runs, view: { ...view, viewport } }),
  );
  await expect(verdict(page, 'minimum')).toBeVisible();
  await expect(page.getByRole('heading', { name: markup }).first()).toBeVisible();
  await expect(page.getByRole('img', { name: /contour/i })).toBeVisible();
  await button(page, 'Export').click();
  await button(page, 'Open report').click();
  await expect(page.getByRole('heading', { name: markup, level: 1 })).toBeVisible();
  await expect(page.locator('#planted')).toHaveCount(0);
});

test('the embed code shows a compact page that keeps nothing', async ({ page, host }) => {
  await page.goto('./#f=(x-4)^2&start=0');
  await button(page, 'Share').click();
  const code = await page.getByRole('textbox', { name: 'Embed' }).inputValue();
  await page.route('**/notes.html', (route) =>
    route.fulfill({ contentType: 'text/html', body: code }),
  );
  await page.goto(`${host.url}notes.html`);
  const entries = await page.evaluate(() => history.length);
  const frame = page.frameLocator('iframe');
  await expect(frame.locator('[data-verdict="minimum"]')).toContainText(/(at|near) 4(?!\d)/);
  await expect(frame.getByRole('textbox', { name: 'Function' })).toHaveCount(0);
  await frame.getByRole('button', { name: 'First step' }).click();
  const outward = frame.getByRole('link', { name: 'Open in Thalweg' });
  await outward.focus();
  expect(inLink((await outward.getAttribute('href')) ?? '').view).toEqual({
    step: 0,
    overview: false,
  });
  await expect.poll(() => page.frames()[1]?.url()).toMatch(/#z=[\w-]+&embed$/);
  expect(await page.evaluate(() => [history.length, localStorage.length])).toEqual([entries, 0]);
});
