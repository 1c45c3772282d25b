import { mkdirSync, writeFileSync } from 'node:fs';
import { randomLcg, range } from 'd3';
import { sepscopeJson } from '../test/helpers/cli.js';
import { BURST, burstFile, colouredDots, cube, map, numbersIn, slider } from './figures.js';
import {
  dropFiles,
  expect,
  expectAccessible,
  openPapers,
  test,
  waitForResults,
  warmTest,
} from './helpers.js';

const answer = (page) => page.getByRole('region', { name: 'Answer' });
const spots = (page) => page.getByRole('list', { name: /^Hot spots/ }).getByRole('listitem');
const button = (page, name) => page.getByRole('button', { name, exact: true });
const overflow = (page) => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);

async function open(page, file = burstFile()) {
  await dropFiles(page, file);
  await waitForResults(page);
  await expect(page.locator('[data-picture="done"]')).toBeAttached();
}

test(
  "a dropped file opens on the command's answer, with the outbreak on the map and in the cube",
  { tag: '@cube' },
  async ({ page }, info) => {
    const path = info.outputPath('burst.csv');
    mkdirSync(info.outputDir, { recursive: true });
    writeFileSync(path, burstFile().text);
    await page.setViewportSize({ width: 1280, height: 720 });
    await page.goto('./');
    await open(page, path);
    const { verdict, summary, hotspots } = await sepscopeJson(['analyse', path]);
    expect(verdict).toBe('episodes');
    expect([summary].flat().join(' ')).toContain(await answer(page).getByRole('heading').innerText());
    await expect(spots(page)).toHaveCount(1);
    await expect(spots(page)).toContainText(`${hotspots[0].observed} events`);

    const [start, end] = numbersIn(await slider(page).getAttribute('aria-valuetext'));
    expect(Math.abs((start + end) / 2 - BURST.day)).toBeLessThan(8);
    await expect(map(page).locator('[data-spot="1"]')).toBeVisible();
    await expect.poll(() => colouredDots(map(page))).toBeGreaterThan(1000);
    await expect.poll(() => colouredDots(cube(page))).toBeGreaterThan(1000);
    await expect(button(page, 'Play')).toBeInViewport({ ratio: 1 });
    await expect(slider(page)).toBeInViewport({ ratio: 1 });
  },
);

warmTest('a hot spot is chosen from the keyboard, framed, listed and analysed alone', async ({ page }) => {
  await open(page);
  await expectAccessible(page);
  await spots(page).getByRole('button').press('Enter');
  await expect(button(page, 'Whole map')).toBeVisible();
  await expect(map(page).locator('[data-lit]')).toBeVisible();
  const rows = page.getByRole('table', { name: 'Rows of the events in hot spot 1' });
  await expect.poll(() => rows.getByText('<b>planted</b>').count()).toBeGreaterThan(50);
  await expectAccessible(page);

  await button(page, 'Analyse this area alone').click();
  await expect(page.getByRole('banner')).toContainText('left out');
  await button(page, 'Return to the whole area').click();
  await expect(page.getByRole('banner')).not.toContainText('left out');
});

warmTest(
  'Back closes the evidence, then a filled card, and then returns to the gallery',
  async ({ page }) => {
    await open(page);
    await page.getByRole('button', { name: /^Why/ }).click();
    await expect(page.getByRole('dialog')).toContainText(/linked at all.*p = /);
    await page.goBack();
    await expect(page.getByRole('dialog')).toBeHidden();

    const card = page.getByRole('region', { name: 'Map', exact: true });
    for (const leave of [() => page.goBack(), () => page.keyboard.press('Escape')]) {
      await button(card, 'Fill the window').click();
      expect(await card.boundingBox()).toMatchObject(page.viewportSize());
      await leave();
      await expect(button(card, 'Fill the window')).toBeVisible();
    }
    await page.goBack();
    await expect(page.getByText('Drop a file of events here')).toBeVisible();
    await page.getByRole('banner').getByRole('link', { name: 'burst.csv' }).click();
    await expect(spots(page)).toHaveCount(1);
  },
);

warmTest("the papers' test says why it misses the outbreak", async ({ page }) => {
  await open(page);
  await openPapers(page);
  await page.getByRole('radio', { name: /lasting drift/ }).check();
  await expect(page.getByRole('region', { name: 'Verdict' })).toContainText(
    /No evidence.*The answer finds passing hot spots/,
  );
});

warmTest('a night-time district opens folded into one day', async ({ page }) => {
  const uniform = randomLcg(3);
  const rows = range(900).map(() => {
    const time = new Date(Date.UTC(2024, 0, 1) + uniform() * 90 * 864e5);
    const side = time.getUTCHours() < 4 && uniform() < 0.6 ? 20 : 100;
    return [side * uniform(), side * uniform(), time.toISOString()].join();
  });
  await open(page, { name: 'nights.csv', text: `x_km,y_km,time\n${rows.join('\n')}\n` });
  await expect(answer(page)).toHaveAttribute('data-verdict', 'recurring');
  await expect(slider(page)).toHaveAttribute('aria-valuetext', /^0[0-3]:00/);
  await page.getByLabel('Fold time').selectOption('Not folded');
  await expect(slider(page)).toHaveAttribute('aria-valuetext', /2024/);
});

test('nothing overflows on a phone', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto('./');
  await expectAccessible(page);
  expect(await overflow(page)).toBe(0);
  await dropFiles(page, burstFile());
  await waitForResults(page);
  expect(await overflow(page)).toBe(0);
  for (const path of [
    'explore/papers',
    'explore/intensity',
    'explore/marks',
    'simulate',
    'simulate/power',
    'learn',
  ]) {
    await page.goto(`./#/${path}`);
    await expect(page.getByRole('main').getByRole('heading', { level: 2 }).first()).toBeVisible();
    expect([path, await overflow(page)]).toEqual([path, 0]);
  }
});
