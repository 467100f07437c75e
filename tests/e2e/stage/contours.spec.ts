import { expect, test } from '../support';
import {
  BOWL,
  boxOf,
  dragTo,
  FIRST_RUN,
  HIMMELBLAU,
  onPage,
  open,
  picture,
  pixelsOf,
  plot,
  ranges,
  settled,
  tool,
  width,
} from './stage';

test('Southwell’s path on Himmelblau’s function is drawn, and ends at a saddle', async ({
  page,
}) => {
  await open(page, `${HIMMELBLAU}&start=1,1&method=southwell`);
  await expect(picture(page)).toHaveAccessibleName(
    /from \(1, 1\) to \(-0\.128, -1\.954\), marked “saddle”/,
  );
  const inkAt = async (x: number, y: number) =>
    pixelsOf(picture(page), FIRST_RUN, await onPage(page, x, y));

  await test.step('the first step runs along x, and the end is marked', async () => {
    expect(await inkAt(0, 1)).toBeGreaterThan(3);
    expect(await inkAt(-0.128, -1.954)).toBeGreaterThan(10);
    expect(await inkAt(1, 0)).toBe(0);
  });

  await test.step('at an earlier step the rest of the path is faint', async () => {
    await page.getByRole('slider', { name: 'Step' }).fill('1');
    await expect(picture(page)).toHaveAccessibleName(/Drawn up to step 1,/);
    await expect.poll(() => inkAt(-0.128, -1.954)).toBe(0);
    expect(await inkAt(0, 1)).toBeGreaterThan(3);
  });

  await test.step('hovering reads out the point and its value', async () => {
    await page.mouse.move(...(await onPage(page, 2, -1)));
    const readout = page.locator('.plot-readout');
    await expect(readout).toContainText('f = ');
    const [x = NaN, y = NaN, f] = ((await readout.textContent())?.match(/-?[\d.]+/g) ?? []).map(
      Number,
    );
    expect(Math.hypot(x - 2, y + 1)).toBeLessThan(0.05);
    expect(f).toBeCloseTo((x * x + y - 11) ** 2 + (x + y * y - 7) ** 2, 3);
  });

  await test.step('a typing mistake fades the old path and contours in place', async () => {
    const view = await ranges(page);
    await page.getByRole('textbox', { name: 'Function' }).fill('x^2 + (y');
    await expect(picture(page)).toHaveAccessibleName(/out of date/);
    await expect(plot(page)).toHaveAttribute('data-stale', 'true');
    await expect.poll(() => pixelsOf(picture(page), FIRST_RUN)).toBe(0);
    expect((await ranges(page))[0]).toEqual(view[0]);
  });

  await test.step('undefined ground is described', async () => {
    await page
      .getByRole('textbox', { name: 'Function' })
      .fill('x - 0.1ln(x) + y^2 + sqrt(1.1 - x)/9');
    await expect(picture(page)).toHaveAccessibleName(/f is undefined/);
    await expect(plot(page)).toHaveAttribute('data-stale', 'false');
  });
});

test('the view pans and zooms by mouse and keyboard, fits, follows and is kept', async ({
  page,
}) => {
  await open(page, `${BOWL}&start=5,4&method=steepest-descent`);
  const [fitted, whole] = [await ranges(page), await width(page)];

  await test.step('dragging the ground carries it along', async () => {
    const [from, to] = [await onPage(page, 2, 4), await onPage(page, 3, 4)];
    await dragTo(page, from, to);
    await page.mouse.up();
    await expect.poll(async () => (await ranges(page))[0][0]).toBeCloseTo(fitted[0][0] - 1, 1);
  });

  await test.step('the wheel zooms about the pointer', async () => {
    const before = await onPage(page, 1, 2);
    await page.mouse.move(...before);
    await page.mouse.wheel(0, -500);
    await expect.poll(() => width(page)).toBeCloseTo(whole / 2, 1);
    expect(Math.abs((await onPage(page, 1, 2))[0] - before[0])).toBeLessThan(3);
  });

  await test.step('keys zoom and pan without moving the player, and a reload keeps the view', async () => {
    await plot(page).press('+');
    await expect.poll(() => width(page)).toBeCloseTo(whole / 3.2, 1);
    const [[left]] = await ranges(page);
    await plot(page).press('ArrowLeft');
    await expect.poll(async () => (await ranges(page))[0][0]).toBeLessThan(left);
    await expect(picture(page)).not.toHaveAccessibleName(/Drawn up to/);
    await expect(page.locator('.plot-readout')).toContainText('f = ');
    const chosen = await ranges(page);
    await page.reload();
    await settled(page);
    expect(await ranges(page)).toEqual(chosen);
  });

  await test.step('a pan that moves in every frame is painted while it goes on', async () => {
    const pictures = await picture(page).evaluate(async (canvas: HTMLCanvasElement) => {
      const { x, y } = canvas.getBoundingClientRect();
      const send = (type: string, shift: number) =>
        canvas.dispatchEvent(
          new MouseEvent(type, {
            bubbles: true,
            view: window,
            clientX: x + 200 + shift,
            clientY: y + 200,
          }),
        );
      const seen = new Set<string>();
      send('mousedown', 0);
      await new Promise<void>((done) => {
        const move = (frame: number) => {
          seen.add(canvas.toDataURL());
          if (frame === 8) return done();
          requestAnimationFrame(() => move(frame + 1));
          send('mousemove', 10 * frame);
        };
        move(0);
      });
      send('mouseup', 70);
      return seen.size;
    });
    expect(pictures).toBeGreaterThan(6);
  });

  await test.step('following closes in on the minimum, and Fit comes back', async () => {
    await tool(page, 'Follow').click();
    await expect.poll(() => width(page)).toBeLessThan(1e-3);
    await page.getByRole('button', { name: 'First step' }).click();
    await expect.poll(() => width(page)).toBeGreaterThan(1);
    await tool(page, 'Fit').click();
    await expect.poll(() => ranges(page)).toEqual(fitted);
    await expect(tool(page, 'Follow')).toHaveAttribute('aria-pressed', 'false');
  });
});

test('the start, a vertex and an interval’s end can be dragged', async ({ page }) => {
  await open(page, `${BOWL}&start=5,4&method=nelder-mead`);
  const startField = page.getByRole('textbox', { name: 'Start' });
  const start = page.getByRole('button', { name: /^Start of/ });

  await test.step('the path follows the start, and the view holds still', async () => {
    const [view, to] = [await ranges(page), await onPage(page, 2, 3)];
    await dragTo(page, (await boxOf(start)).centre, to);
    await expect(picture(page)).toHaveAccessibleName(
      /from \((2|1\.9\d|2\.0\d), (3|2\.9\d|3\.0\d)\) to \(1, 2\)/,
    );
    expect(await ranges(page)).toEqual(view);
    await page.mouse.up();
    await expect(startField).toHaveValue(/^\d(\.\d\d?)?, \d(\.\d\d?)?$/);
  });

  await test.step('the arrow keys move it too', async () => {
    await startField.fill('5, 4');
    await expect(start).toHaveAccessibleName(/\(5, 4\)/);
    await start.press('ArrowLeft');
    await start.press('ArrowDown');
    await expect(startField).toHaveValue('4.9, 3.9');
  });

  await test.step('a vertex writes the simplex', async () => {
    await expect(picture(page)).toHaveAccessibleName(/from \(4\.9, 3\.9\)/);
    await settled(page);
    const vertex = page.getByRole('button', { name: /^Vertex 2/ });
    await dragTo(page, (await boxOf(vertex)).centre, await onPage(page, 3, 3));
    await page.mouse.up();
    await expect(page.getByRole('button', { name: /^Vertex 1/ })).toHaveAccessibleName(
      /\(4\.9, 3\.9\)/,
    );
    await expect(vertex).toHaveAccessibleName(/\((3|2\.9\d|3\.0\d), (3|2\.9\d|3\.0\d)\)/);
    await expect(start).toHaveCount(0);
  });

  await test.step('an end of the interval moves, but not past the other', async () => {
    await page.goto('./#f=(x-1)^2&interval=0,4&method=golden');
    await expect(picture(page)).toHaveAccessibleName(/^Graph.*the interval from 0 to 4/);
    await settled(page);
    const end = page.getByRole('button', { name: /^Right end/ });
    await dragTo(page, (await boxOf(end)).centre, await onPage(page, 2, 2));
    await expect(picture(page)).toHaveAccessibleName(/the interval from 0 to (2|1\.9\d|2\.0\d) /);
    await page.mouse.move(...(await onPage(page, -0.5, 2)));
    await page.mouse.up();
    await expect(page.getByRole('textbox', { name: 'Interval' })).toHaveValue(
      /^0, (2|1\.9\d|2\.0\d)$/,
    );
  });
});
