import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { range } from 'd3';
import { BURST, burstFile, colouredDots, cube, map, numbersIn, slider } from './figures.js';
import {
  dropFiles,
  expect,
  expectAccessible,
  openPapers,
  test,
  typeInto,
  waitForResults,
  warmTest,
} from './helpers.js';

const verdict = (page) => page.getByRole('region', { name: 'Verdict' }).getByRole('heading');
const regionRows = (page) => page.getByRole('table', { name: 'Significant regions' }).locator('tbody tr');

/** Opens the papers' tests on the planted file, with the Test panel unfolded and few replicates. */
async function openBurst(page) {
  await dropFiles(page, burstFile());
  await openPapers(page);
  await page.getByText('Test', { exact: true }).click();
  await typeInto(page, 'Replicates', 199);
  await waitForResults(page);
}

async function choose(page, name) {
  await page.getByRole('radio', { name }).check();
  await waitForResults(page);
}

/** Counts the jobs sent to workers, and makes a worker fail on its next part while `failing` is set. */
const watchWorkers = (page) =>
  page.evaluate(() => {
    if (globalThis.watched) return;
    globalThis.watched = { parts: 0, ended: 0, failing: false };
    const { postMessage, terminate } = Worker.prototype;
    Object.assign(Worker.prototype, {
      postMessage(...message) {
        watched.parts++;
        if (watched.failing)
          setTimeout(() => this.dispatchEvent(new ErrorEvent('error', { message: 'out of memory' })));
        else postMessage.apply(this, message);
      },
      terminate() {
        watched.ended++;
        terminate.call(this);
      },
    });
  });

/** As when the graphics driver restarts. */
async function loseAndRestoreContext(canvas) {
  const control = canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
  const after = (type) => new Promise((resolve) => canvas.addEventListener(type, () => setTimeout(resolve)));
  await Promise.all([after('webglcontextlost'), control.loseContext()]);
  await Promise.all([after('webglcontextrestored'), control.restoreContext()]);
}

test(
  "a dropped file gives the command's p-value, a drawn cube and an outlined region",
  { tag: '@cube' },
  async ({ page }, info) => {
    const rows = range(300).map((i) => [(i * 0.618034) % 1, ((i * 0.414214) % 1) / 2 + i / 600, i].join());
    const path = info.outputPath('drift.csv');
    mkdirSync(info.outputDir, { recursive: true });
    writeFileSync(path, `x,y,t\n${rows.join('\n')}\n`);
    const { p } = JSON.parse(execFileSync(process.execPath, ['dist/node/cli.js', 'test', path, '--json']));

    await page.goto('./');
    await dropFiles(page, path);
    await openPapers(page);
    await waitForResults(page);
    await expect(verdict(page)).toHaveText(`The pattern changes over time. p = ${Number(p.toPrecision(2))}`);
    await expect(page.getByRole('radio', { name: /p = .*replicates/ })).toHaveCount(3);
    await expect(map(page).locator('[data-outline]').first()).toBeVisible();
    await expect(cube(page).locator('canvas[data-drawn]')).toBeVisible();
    await expect.poll(() => colouredDots(cube(page))).toBeGreaterThan(1000);
    await cube(page).locator('canvas[data-drawn]').evaluate(loseAndRestoreContext);
    await expect.poll(() => colouredDots(cube(page))).toBeGreaterThan(1000);
  },
);

warmTest('the top region lies on a planted burst, and selecting it drives every view', async ({ page }) => {
  await openBurst(page);
  await page.getByRole('radio', { name: 'Medium' }).check();
  await choose(page, /linked at all/);
  const top = regionRows(page).first();
  await expect(top).toContainText('Excess');
  const [from, to] = numbersIn(await top.getByText(/^days /).innerText());
  const [x, y] = numbersIn(await top.getByTitle(/^x /).getAttribute('title'));
  expect(from).toBeLessThan(BURST.day);
  expect(to).toBeGreaterThan(BURST.day);
  expect(Math.hypot(x - BURST.x, y - BURST.y)).toBeLessThan(8);

  await slider(page).press('Home');
  await top.getByRole('button').press('Enter');
  const [start, end] = numbersIn(await slider(page).getAttribute('aria-valuetext'));
  expect(Math.abs((start + end) / 2 - BURST.day)).toBeLessThan(16);
  await expect(map(page).locator('[data-outline="excess"]')).toBeVisible();

  const [observed] = numbersIn(await top.getByText('÷').innerText());
  const events = page.getByRole('table', { name: 'Rows of the events in region 1' });
  await expect(events.getByRole('columnheader')).toHaveText(['x', 'y', 'day', 'source']);
  await expect(events.locator('tbody tr')).toHaveCount(Math.min(100, observed));
  expect(await events.getByText('<b>planted</b>').count()).toBeGreaterThan(55);

  await events
    .getByRole('row', { name: /planted/ })
    .nth(30)
    .click();
  await expect(page.getByRole('img', { name: /^S over time at/ })).toHaveAccessibleDescription(
    /above the envelope in [1-9]/,
  );
  await expectAccessible(page);
});

warmTest('the map and the timeline work from the keyboard', async ({ page }) => {
  await openBurst(page);
  await expect(page.getByText('The cube needs WebGL')).toBeVisible();
  await slider(page).press('End');
  await slider(page).press('ArrowLeft');
  await expect(slider(page)).toHaveAttribute('aria-valuenow', '19');
  await page.getByRole('button', { name: 'Play' }).press('Enter');
  await expect(slider(page)).toHaveAttribute('aria-valuenow', '20');
  // Playing stops a moment after the last slice, and until then it would move the time on.
  await expect(page.getByRole('button', { name: 'Play' })).toBeVisible();
  await typeInto(page, 'Go to time', 55);
  await expect(slider(page)).toHaveAttribute('aria-valuenow', '6');
  await typeInto(page, 'Go to time', 900);
  await expect(page.getByRole('alert')).toContainText('Type a time from');

  await map(page).press('ArrowUp');
  await expect(page.getByRole('img', { name: /^S over time at/ })).toBeVisible();
  await page.getByLabel('Map layer').selectOption('Upper envelope');
  await expect(map(page)).toHaveAccessibleDescription(/Upper envelope of S: from 1\./);
  await map(page).hover();
  await expect(page.getByRole('tooltip')).toContainText(/Upper envelope of S: 1\./);
});

warmTest(
  'S_space is a map, S_time a curve in its band, and senseless nulls are not offered',
  async ({ page }) => {
    await openBurst(page);
    await page.getByText('Envelope', { exact: true }).click();
    await page.getByLabel('Function').selectOption('space');
    await expect(map(page)).toHaveAccessibleDescription(/S_space, time average: from 0\.\d+ to 1\./);
    await page.getByLabel('Function').selectOption('time');
    await expect(page.getByRole('img', { name: /^S_time/ })).toHaveAccessibleDescription(/the envelope in/);

    const [method, model] = ['Method', 'Null'].map((name) => page.getByRole('combobox', { name }));
    await expect(model.locator('[value="asymptotic"]')).toHaveCount(0);
    await method.selectOption('chi2');
    await model.selectOption('asymptotic');
    await expect(page.getByRole('radio', { name: /p = .*χ² distribution/ })).toBeChecked();
    await method.selectOption('hsic');
    await expect(model).toHaveValue('block');
    await typeInto(page, 'Blocks', 1);
    await expect(page.getByRole('alert')).toContainText('from 2 to 50');
  },
);

warmTest('a null that was run before comes back with no work', async ({ page }) => {
  await watchWorkers(page);
  await openBurst(page);
  const first = await verdict(page).innerText();
  await choose(page, /linked at all/);
  await expect(verdict(page)).not.toHaveText(first);
  const parts = await page.evaluate(() => watched.parts);
  await choose(page, /short-lived clusters\?/);
  await expect(verdict(page)).toHaveText(first);
  expect(await page.evaluate(() => watched.parts)).toBe(parts);
});

warmTest('a long run can be cancelled, run again, and replaced by another file', async ({ page }) => {
  await watchWorkers(page);
  await openBurst(page);
  await page.getByRole('combobox', { name: 'Null' }).selectOption('pure');
  await typeInto(page, 'Replicates', 19_999);
  await expect(page.getByRole('progressbar', { name: /envelope/ })).toBeVisible();
  const ended = await page.evaluate(() => watched.ended);
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByText('Stopped before the end.')).toBeVisible();
  expect(await page.evaluate(() => watched.ended)).toBeGreaterThan(ended);
  await expect(map(page)).toHaveAccessibleDescription(/pale if few: from/);
  await page.getByRole('button', { name: 'Run again' }).click();
  await expect(page.getByRole('progressbar')).toBeVisible();

  await dropFiles(page, { name: 'nothing.csv', text: '' });
  await expect(page.getByRole('alert')).toContainText(/empty/);
  await expect(page.getByRole('progressbar', { name: /envelope/ })).toBeVisible();
  await dropFiles(page, { ...burstFile(), name: 'second.csv' });
  await expect(page.getByRole('banner')).toContainText('second.csv');
  await waitForResults(page);
});

warmTest('a failed worker gives a message, and a retry gives the result', async ({ page }) => {
  await watchWorkers(page);
  await openBurst(page);
  await page.evaluate(() => Object.assign(watched, { failing: true }));
  await page.getByRole('radio', { name: 'Medium' }).check();
  await expect(page.getByRole('alert')).toContainText('not enough memory');
  await page.evaluate(() => Object.assign(watched, { failing: false }));
  await page.getByRole('button', { name: 'Try again' }).click();
  await waitForResults(page);
  await expect(verdict(page)).toContainText('p = ');
});

warmTest('a bad file is refused with its cause, and the open data stay', async ({ page }) => {
  await openBurst(page);
  const before = await verdict(page).innerText();
  await dropFiles(page, { name: 'nothing.csv', text: '' });
  await expect(page.getByRole('alert')).toContainText(/empty/);
  await expect(page.getByRole('banner')).toContainText('burst.csv');
  await expect(verdict(page)).toHaveText(before);
});
