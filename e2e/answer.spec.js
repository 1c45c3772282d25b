import { mkdirSync, writeFileSync } from 'node:fs';
import { randomLcg, range } from 'd3';
import { sepscopeJson } from '../test/helpers/cli.js';
import { BURST, burstFile, colouredDots, cube, map, numbersIn, slider } from './figures.js';
import {
  dropFiles,
  expect,
  expectAccessible,
  openPapers,
  openSettings,
  test,
  typeInto,
  waitForResults,
  warmTest,
} from './helpers.js';

const answer = (page) => page.getByRole('region', { name: 'Answer' });
const findings = (page) => page.getByRole('list', { name: 'Findings' }).getByRole('listitem');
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
    const {
      verdict,
      summary,
      findings: [first],
    } = await sepscopeJson(['analyse', path]);
    expect(verdict).toBe('episodes');
    expect([summary].flat().join(' ')).toContain(await answer(page).getByRole('heading').innerText());
    await expect(findings(page)).toHaveCount(1);
    await expect(findings(page)).toContainText(`${first.observed} events`);

    const [start, end] = numbersIn(await slider(page).getAttribute('aria-valuetext'));
    expect(Math.abs((start + end) / 2 - BURST.day)).toBeLessThan(8);
    await expect(map(page).locator('[data-spot="1"]')).toBeVisible();
    await expect(map(page)).toHaveAccessibleDescription(new RegExp(`^${first.observed} events`));
    await expect.poll(() => colouredDots(map(page))).toBeGreaterThan(500);
    await button(page, 'Next slice').click();
    await expect.poll(() => colouredDots(map(page))).toBeGreaterThan(1000);
    // Only the finding's own events are in full colour.
    await expect.poll(() => colouredDots(cube(page))).toBeGreaterThan(200);
    await expect(button(page, 'Play')).toBeInViewport({ ratio: 1 });
    await expect(slider(page)).toBeInViewport({ ratio: 1 });
  },
);

warmTest('a finding is chosen from the keyboard, listed and analysed alone', async ({ page }) => {
  await open(page);
  await expectAccessible(page);
  await findings(page).getByRole('button').first().press('Enter');
  await expect(map(page).locator('[data-lit]')).toBeVisible();
  const rows = page.getByRole('table', { name: 'Rows of the events in finding 1' });
  await expect.poll(() => rows.getByText('<b>planted</b>').count()).toBeGreaterThan(50);
  await expectAccessible(page);

  await button(page, 'Analyse this area alone').click();
  await expect(page.getByRole('banner')).toContainText('left out');
  await button(page, 'Return to the whole area').click();
  await expect(page.getByRole('banner')).not.toContainText('left out');
});

warmTest('a finding has one ratio, over its period and in a slice', async ({ page }) => {
  await open(page);
  const [ratio] = /\S+ times usual/.exec(await findings(page).innerText());
  const hover = async () => {
    const { x, y, width, height } = await map(page).locator('[data-spot="1"] path').last().boundingBox();
    await page.mouse.move(x + width / 2, y + height / 2, { steps: 2 });
    await expect(page.getByRole('tooltip')).toContainText(new RegExp(`^Finding 1.*${ratio}$`));
  };
  await hover();
  await typeInto(page, 'Go to time', BURST.day);
  await hover();
  await button(page, 'Whole period').click();
  await expect(page.getByRole('textbox', { name: 'Go to time' })).toBeEmpty();
});

warmTest(
  "the user's own search lists the plain scan's hot spots, under the same headline",
  async ({ page }) => {
    await open(page);
    const headline = await answer(page).getByRole('heading').innerText();
    await openSettings(page);
    await page.locator('summary', { hasText: 'Search for hot spots' }).click();
    await page.getByRole('checkbox', { name: 'Cold spots too' }).check();
    await expect(page.getByRole('list', { name: 'Hot spots of your search' })).toContainText('expected');
    await expect(answer(page).getByRole('heading')).toHaveText(headline);
    await button(page, 'Back to the findings').click();
    await expect(findings(page)).toHaveCount(1);
  },
);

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
    await expect(findings(page)).toHaveCount(1);
  },
);

warmTest("the papers' test says why it misses the outbreak", async ({ page }) => {
  await open(page);
  await openPapers(page);
  await page.getByRole('radio', { name: /lasting drift/ }).check();
  await expect(page.getByRole('region', { name: 'Verdict' })).toContainText(
    /No evidence.*The answer finds a passing change/,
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
  await expect(
    findings(page)
      .first()
      .getByRole('img', { name: /by time of day$/ }),
  ).toBeVisible();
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
