// No tab, link or example may cost a user their work.
import { readFileSync } from 'node:fs';
import {
  dropFiles,
  expect,
  expectAccessible,
  openSettings,
  test,
  typeInto,
  waitForResults,
} from './helpers.js';

const LAKE = readFileSync('test/fixtures/reference/lake.csv', 'utf8').split('\n').slice(0, 40).join('\n');
const LINK = './#/explore?example=burkitt&replicates=19&grid=6,6,3';

const header = (page) => page.getByRole('banner');
const recent = (page) => page.getByRole('region', { name: 'Recent work' });
const saved = (page) => expect(page.locator('[data-saving="saved"]')).toBeAttached();
const click = (page, name) => page.getByRole('button', { name, exact: true }).click();

async function shows(page, name) {
  await expect(header(page)).toContainText(name);
  await saved(page);
}

async function open(page, name) {
  await dropFiles(page, { name, text: LAKE });
  await shows(page, name);
}

/** The seed stands for any setting. */
async function seed(page) {
  const field = page.getByRole('textbox', { name: 'Seed', exact: true });
  await openSettings(page);
  if (!(await field.isVisible())) await page.locator('summary', { hasText: /^(Test|Chance)/ }).click();
  return field;
}

async function setSeed(page, value) {
  await seed(page);
  await typeInto(page, 'Seed', value);
  // The answer's end is saved too, and a tab that opens the work at that moment makes a copy.
  await waitForResults(page);
  await saved(page);
}

async function newTab(page, address = './') {
  const tab = await page.context().newPage();
  await tab.goto(address);
  return tab;
}

for (const locks of [true, false]) {
  test(`what a second tab does leaves the first alone, ${locks ? 'with' : 'without'} locks`, async ({
    page,
    context,
  }) => {
    if (!locks) await context.addInitScript(() => delete Navigator.prototype.locks);
    await page.goto('./');
    await open(page, 'mine.csv');
    await setSeed(page, '7');

    // Opened from the first, it inherits that tab's session, as a duplicated tab does.
    const [second] = await Promise.all([
      context.waitForEvent('page'),
      page.evaluate(() => void window.open('./')),
    ]);
    await shows(second, 'mine.csv');
    await setSeed(second, '8');
    const third = await newTab(page);
    await shows(third, 'mine.csv');
    await open(third, 'other.csv');
    await click(third, 'Close these data');
    await expect(recent(third).getByText('open in another tab')).toHaveCount(locks ? 2 : 0);

    for (const [tab, value] of [
      [page, '7'],
      [second, '8'],
    ]) {
      await tab.reload();
      await shows(tab, 'mine.csv');
      await expect(await seed(tab)).toHaveValue(value);
    }
  });
}

test('work outlasts links and any number of other files, and is reopened from the first screen', async ({
  page,
}) => {
  await page.goto('./');
  await open(page, 'mine.csv');
  await setSeed(page, '7');
  await page.goto(LINK);
  await shows(page, 'burkitt');
  for (const name of ['a.csv', 'b.csv', 'c.csv', 'd.csv', 'a.csv']) await open(page, name);
  // The earlier a.csv goes when this one equals it, which may be only once its answer is in.
  await waitForResults(page);
  await saved(page);
  await page.close();

  const tab = await newTab(page);
  await shows(tab, 'a.csv');
  await click(tab, 'Close these data');
  await click(tab, 'Show all 6');
  await expect(recent(tab).locator('strong')).toHaveText([
    'a.csv',
    'd.csv',
    'c.csv',
    'b.csv',
    'mine.csv',
    /burkitt/,
  ]);
  await recent(tab).getByText('mine.csv').click();
  await expect(await seed(tab)).toHaveValue('7');
});

test('closing and removing can be undone', async ({ page }) => {
  await page.goto('./');
  await open(page, 'mine.csv');
  await setSeed(page, '7');
  await click(page, 'Close these data');
  await click(page, 'Undo');
  await shows(page, 'mine.csv');
  await expect(await seed(page)).toHaveValue('7');

  await click(page, 'Close these data');
  await click(page, 'Remove mine.csv');
  await expect(recent(page)).toBeHidden();
  await click(page, 'Undo');
  await expect(recent(page).getByRole('listitem')).toHaveText([/mine.csv39 events/]);
  await expectAccessible(page);

  const tab = await newTab(page);
  await recent(tab).getByText('mine.csv').click();
  await expect(await seed(tab)).toHaveValue('7');
});
