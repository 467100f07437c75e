import { deflateRawSync } from 'node:zlib';
import { expect, test } from '../support';
import { expectAccessible } from '../support/axe';
import {
  BOWL,
  boxOf,
  dragTo,
  FIRST_RUN,
  onPage,
  open,
  picture,
  pixelsOf,
  plot,
  ranges,
  settled,
  swipe,
  tool,
  width,
} from './stage';

const packed = (document: object) =>
  `z=${deflateRawSync(JSON.stringify(document)).toString('base64url')}`;

test('the surface turns, and three variables get a slice and a chart', async ({ page }) => {
  await open(page, 'f=(x-1)^2+(y-2)^2+(z-3)^2&start=4,4,4&method=coordinate');

  await test.step('the slice goes through the current point, on any two variables', async () => {
    await expect(page.getByText('Slice at z = 3')).toBeVisible();
    await page.getByRole('button', { name: 'First step' }).click();
    await expect(page.getByText('Slice at z = 4')).toBeVisible();
    await page.getByRole('button', { name: 'Last step' }).click();
    await page.getByRole('combobox', { name: 'Vertical axis' }).selectOption('z');
    await expect(picture(page)).toHaveAccessibleName(/and z from .* slice at y = 2,.* to \(1, 3\)/);
  });

  await test.step('each variable against the iteration', async () => {
    await tool(page, 'Variables').click();
    await expect(picture(page)).toHaveAccessibleName(/z goes from 4 to 3/);
    await expect.poll(() => pixelsOf(picture(page), FIRST_RUN)).toBeGreaterThan(300);
    await expectAccessible(page, '.scene-plot');
  });

  await test.step('the surface has the path on it, and turns by mouse and keyboard', async () => {
    await tool(page, '3-D').click();
    await expect(picture(page)).toHaveAccessibleName(/turned -25° and seen from 45°/);
    await settled(page);
    expect(await pixelsOf(picture(page), FIRST_RUN)).toBeGreaterThan(50);
    const before = await picture(page).screenshot();
    const [x, y] = (await boxOf(plot(page))).centre;
    await dragTo(page, [x, y], [x - 100, y + 25]);
    await page.mouse.up();
    await plot(page).press('ArrowLeft');
    await expect(picture(page)).toHaveAccessibleName(/turned 25° and seen from 55°/);
    expect((await picture(page).screenshot()).equals(before)).toBe(false);
    await expectAccessible(page, '.scene-plot');
  });

  await test.step('a run that leaves for infinity is shown in the slice of its start', async () => {
    await open(page, 'f=x^2+y^2-z^2&start=4,4,4&method=gradient-descent');
    await expect(page.getByText('Slice at z = 4', { exact: true })).toBeVisible();
  });
});

test('the map of basins splits a double well, and the legend selects a run', async ({ page }) => {
  const runs = [
    { method: 'newton', start: [1.5, 1] },
    { method: 'bfgs', start: [-1.5, -1] },
  ];
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await open(page, packed({ v: 1, f: '(x^2-1)^2+y^2', runs }));

  await tool(page, 'Basins').click();
  const legend = page.getByRole('list', { name: 'Legend' });
  for (const entry of ['A (-1, 0)', 'B (1, 0)', 'none reached'])
    await expect(legend).toContainText(entry);
  const tinted = (colour: string, x: number, y: number) => async () =>
    pixelsOf(picture(page), colour, await onPage(page, x, y));
  await expect.poll(tinted('#a9d3ee', -1.7, 0.6)).toBeGreaterThan(10);
  await expect.poll(tinted('#f7d9a0', 1.7, -0.6)).toBeGreaterThan(10);
  await expectAccessible(page, '.scene-plot');

  await tool(page, 'Contours').click();
  await tool(page, 'Show the path of BFGS').click();
  await expect(tool(page, 'Show the path of BFGS')).toHaveAttribute('aria-pressed', 'true');

  await test.step('the line search has a profile', async () => {
    const profile = page.getByRole('img', { name: /^Line search profile/ });
    await expect.poll(() => pixelsOf(profile, '#1c50c4')).toBeGreaterThan(20);
  });

  await test.step('the convergence chart has both runs, against either cost', async () => {
    await page.getByRole('button', { name: 'Compare' }).click();
    await page.getByRole('button', { name: 'Evaluations' }).click();
    const chart = page.getByRole('img', {
      name: /^Convergence chart: f − lowest f found.*against evaluations/,
    });
    for (const colour of [FIRST_RUN, '#1c50c4'])
      await expect.poll(() => pixelsOf(chart, colour)).toBeGreaterThan(20);
  });

  await test.step('the gallery draws the thumbnails that are in sight', async () => {
    await page.getByRole('button', { name: 'Examples' }).click();
    const thumbnails = page.locator('.plot-thumbnail');
    await expect
      .poll(() => pixelsOf(thumbnails.first().locator('canvas'), FIRST_RUN))
      .toBeGreaterThan(20);
    await expect(thumbnails.last().locator('canvas')).toHaveCount(0);
  });
});

test.describe('on a phone', () => {
  test.use({
    viewport: { width: 375, height: 667 },
    hasTouch: true,
    isMobile: true,
    deviceScaleFactor: 2,
  });

  test('a finger drags the start, and the header keeps to one row', async ({ page }) => {
    await open(page, `${BOWL}&start=5,4&method=bfgs`);
    const middleOf = async (name: string) =>
      (await boxOf(page.getByRole('button', { name }))).centre[1];
    expect(await middleOf('Dark theme')).toBeCloseTo(await middleOf('Examples'), 0);

    await plot(page).scrollIntoViewIfNeeded();
    const [x, y] = (await boxOf(page.getByRole('button', { name: /^Start of/ }))).centre;
    const [toX, toY] = await onPage(page, 2, 3);
    await swipe(page, (share) => [{ x: x + share * (toX - x), y: y + share * (toY - y) }]);
    await expect(page.getByRole('textbox', { name: 'Start' })).toHaveValue(
      /^(2|1\.9\d?|2\.0\d), (3|2\.9\d?|3\.0\d)$/,
    );
  });

  test('the plot is sharp, two fingers zoom it and one scrolls the page', async ({ page }) => {
    await open(page, `${BOWL}&start=5,4&method=bfgs`);
    await plot(page).scrollIntoViewIfNeeded();
    const box = await boxOf(picture(page));
    expect(await picture(page).evaluate((canvas: HTMLCanvasElement) => canvas.width)).toBe(
      2 * box.width,
    );

    const [x, y] = box.centre;
    const whole = await width(page);
    await swipe(page, (share) => [-1, 1].map((side) => ({ x: x + side * 50 * (1 + share), y })));
    await expect.poll(() => width(page)).toBeCloseTo(whole / 2, 1);

    const view = await ranges(page);
    await swipe(page, (share) => [{ x, y: y - 100 * share }]);
    await expect.poll(async () => (await boxOf(picture(page))).y).toBeLessThan(box.y - 40);
    expect(await ranges(page)).toEqual(view);
  });
});
