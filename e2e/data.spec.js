import { fileURLToPath } from 'node:url';
import { dropFiles, expect, expectAccessible, openSettings, typeInto, warmTest } from './helpers.js';

const input = (name) => fileURLToPath(new URL(`../test/fixtures/inputs/${name}`, import.meta.url));
const button = (scope, name) => scope.getByRole('button', { name, exact: true });
async function expectEvents(page, count) {
  await expect(page.getByRole('banner')).toContainText(`${count} events`);
  await openSettings(page);
}

warmTest('an ambiguous file is asked about once, and a swapped one is offered the swap', async ({ page }) => {
  const dialog = page.getByRole('dialog');
  await dropFiles(page, input('day-or-month-first.csv'));
  await expect(dialog.getByRole('alert')).toContainText('order of day and month');
  await expect(dialog.getByRole('cell', { name: '02/06/2021' })).toBeVisible();
  await button(dialog, 'Month first: 6 Feb 2021').click();
  await expectEvents(page, 48);
  await expect(page.locator('[data-backdrop] path').first()).toHaveAttribute('d', /^M/);

  await dropFiles(page, input('latitude-out-of-range.csv'));
  await button(dialog, 'Swap longitude and latitude').click();
  await openSettings(page);
  await expect(page.getByText('latitude, longitude (degrees)')).toBeVisible();
});

warmTest('columns that cannot be guessed are mapped by hand over the preview', async ({ page }) => {
  const rows = Array.from({ length: 30 }, (_, i) =>
    [(i * 7) % 31, (i * 11) % 29, (i * 5) % 37, i % 4].join(),
  );
  await dropFiles(page, { name: 'odd.csv', text: ['p,q,<b>r</b>,w', ...rows].join('\n') });
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByRole('alert')).toContainText('time of each event');
  await expectAccessible(page);
  for (const [label, column] of [
    ['x', 'q'],
    ['y', 'p'],
    ['Time column', '<b>r</b>'],
  ]) {
    await dialog.getByLabel(label, { exact: true }).selectOption(column);
    if (label !== 'Time column')
      await expect(dialog.getByRole('columnheader', { name: `${label} ${column}` })).toBeVisible();
  }
  await expectEvents(page, 30);
  await expect(page.getByText('q, p (planar)')).toBeVisible();
});

warmTest('the data check lists dropped rows and merges duplicates', async ({ page }) => {
  await dropFiles(page, input('us-dates-with-decoys.csv'), input('us-dates-with-decoys.csv'));
  await button(page, 'Data check').click();
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByRole('status')).toContainText('96 events from 102 rows');
  await dialog.getByText('"Longitude" is empty').click();
  await expect(dialog.getByRole('cell', { name: '51', exact: true }).first()).toBeVisible();
  await dialog.getByLabel('Merge duplicate events').click();
  await expect(dialog.getByRole('status')).toContainText('48 events from 102 rows');
});

warmTest(
  'a filter, a period and a drawn window narrow the events, and a refusal keeps them',
  async ({ page }) => {
    await dropFiles(page, input('clean.csv'));
    await openSettings(page);
    await page.getByText('Window and period').click();
    await button(page, 'Filter by a column').click();
    await page.getByLabel('At least').fill('3');
    await button(page, 'Keep these events').click();
    await expectEvents(page, 6);
    await button(page, 'Remove the filter mag: at least 3').click();
    await expectEvents(page, 48);

    await typeInto(page, 'From', '2030-01-01');
    await expect(page.getByRole('alert')).toContainText('No event lies in the period');
    await typeInto(page, 'From', '2021-07-01');
    await expectEvents(page, 22);
    await typeInto(page, 'From', '');
    await expectEvents(page, 48);

    await button(page, 'Draw').click();
    const map = page.getByRole('application', { name: 'Map to draw on' });
    const { width, height } = await map.boundingBox();
    for (const [x, y] of [
      [0.1, 0.02],
      [0.5, 0.02],
      [0.5, 0.98],
      [0.1, 0.98],
    ])
      await map.click({ position: { x: x * width, y: y * height } });
    await button(page, 'Use this window').click();
    await expect(page.getByLabel('Window', { exact: true })).toHaveValue('polygons');
    await expect(page.getByText(/2\d events outside the window/)).toBeVisible();
  },
);

warmTest('polygons dropped alone become the window, and replaced work can be had back', async ({ page }) => {
  const rows = Array.from({ length: 40 }, (_, i) => [i + 0.5, (i * 11) % 29, (i * 5) % 37].join());
  await dropFiles(page, { name: 'cases.csv', text: ['x,y,t', ...rows].join('\n') });
  await expectEvents(page, 40);
  const ring = [
    [0, -1],
    [30, -1],
    [30, 30],
    [0, 30],
    [0, -1],
  ];
  await dropFiles(page, {
    name: 'kent.geojson',
    text: JSON.stringify({ type: 'Polygon', coordinates: [ring] }),
  });
  await expectEvents(page, 30);

  await dropFiles(page, input('clean.csv'));
  await expectEvents(page, 48);
  await button(page, 'Return to cases.csv').click();
  await expectEvents(page, 30);

  await page.getByRole('link', { name: 'Marks' }).click();
  await expect(page.getByText('no numbers besides place and time')).toBeVisible();
  await page.setViewportSize({ width: 768, height: 1024 });
  await expect(page.getByRole('complementary')).toBeHidden();
});
