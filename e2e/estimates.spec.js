import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { dropFiles, expect, expectAccessible, openPapers, typeInto, warmTest } from './helpers.js';

const fixture = (name) => fileURLToPath(new URL(`../test/fixtures/reference/${name}`, import.meta.url));
const answers = JSON.parse(readFileSync(fixture('lake.json'), 'utf8'));

async function openLake(page, tab) {
  await dropFiles(page, fixture('lake.csv'), fixture('lake-window.geojson'));
  await openPapers(page, tab);
}

async function savedRows(page, button) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: button }).click(),
  ]);
  return readFileSync(await download.path(), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
}

warmTest('All tests lists every test with its distribution, and the count table', async ({ page }) => {
  await openLake(page, 'All tests');
  await page.locator('summary', { hasText: /^Test/ }).click();
  await typeInto(page, 'Blocks', 5);
  await expect(page.getByText('Of the 9 other tests on the same replicates')).toBeVisible();
  const rows = page.getByRole('table', { name: 'Every test' }).getByRole('row');
  await expect(rows).toHaveCount(12);
  await expect(rows.nth(1).getByRole('cell')).toHaveText([
    'HSIC Headline',
    '0.0007542',
    '119',
    '0.63',
    'No evidence against',
  ]);
  await expect(page.getByRole('region', { name: 'Null distributions' }).getByRole('img')).toHaveCount(10);
  await expect(page.getByRole('img', { name: /S_time\(t\): when/ })).toBeVisible();
  await expect(page.getByRole('img', { name: 'Pearson residuals' })).toBeVisible();
  await expect(
    page.getByRole('table', { name: 'Events observed and expected' }).getByRole('row'),
  ).toHaveCount(10);
  await expectAccessible(page);
});

warmTest(
  'Intensity shows fixed and adaptive estimates and the rules, and saves the estimates',
  async ({ page }) => {
    await openLake(page, 'Intensity');
    const diggle = page.getByRole('row', { name: /Diggle/ });
    await expect(diggle).toContainText(answers.bandwidth.diggle.toFixed(3));
    await diggle.getByRole('button').click();
    await expect(page.getByText(/^2\.959 in space/)).toBeVisible();

    await page.getByRole('radio', { name: 'Adaptive, partitioned' }).check();
    await expect(page.getByText('7.793 in space, 27.44 in time')).toBeVisible();
    await typeInto(page, 'Space groups', 0);
    await expect(page.getByText('Each number of groups must be a whole number from 1')).toBeVisible();
    await typeInto(page, 'Space groups', 9);
    await expect(page.getByText('9 in space, 2 in time')).toBeVisible();

    expect((await savedRows(page, 'Grid CSV'))[0]).toEqual([
      'x',
      'y',
      't',
      'spatial',
      'temporal',
      'joint',
      'separable',
      'S',
    ]);
    expect(await savedRows(page, 'At events CSV')).toHaveLength(answers.events + 1);
    await expectAccessible(page);
  },
);
