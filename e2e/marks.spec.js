import { readFileSync } from 'node:fs';
import { dropFiles, expect, expectAccessible, test, typeInto, warmTest } from './helpers.js';

// Sizes rise with time. The golden ratio scatters them with no random numbers.
const rows = Array.from(
  { length: 80 },
  (_, day) => `${day},${(1 + day / 25 + ((day * day * 0.618034) % 1)).toFixed(2)}`,
);
const file = { name: 'shocks.csv', text: ['day,magnitude', ...rows].join('\n') };

test('times and marks alone open on the Marks tab, whose settings reach the report and survive a reload', async ({
  page,
}) => {
  await page.goto('./');
  await dropFiles(page, file);
  await expect(page).toHaveURL(/explore\/marks/);
  await page.getByText('More settings').click();
  await typeInto(page, 'Replicates', 199);
  await page.getByRole('radio', { name: 'Rank' }).check();
  await expect(page.getByText(/magnitude on the rank scale.*199 replicates/)).toBeVisible();
  await expect(page.getByRole('listitem').filter({ hasText: 'S3 against time' })).toContainText('p = 0.005');
  await expect(page.getByRole('img', { name: /^When marks are/ })).toContainText('Significant excess');
  await expect(page.getByRole('img', { name: 'L-function of the residuals' })).toBeVisible();
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Export' }).click();
  await expect(page.getByLabel('The test of marks as a command', { exact: true })).toHaveValue(
    /--mark-scale rank --replicates 199/,
  );
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Report', exact: true }).click();
  expect(readFileSync(await (await download).path(), 'utf8')).toContain(
    'S3 against time: this command gives p = 0.005.',
  );

  await page.reload();
  await expect(page.getByRole('radio', { name: 'Rank' })).toBeChecked();
});

warmTest('the lesson on marks tells inhibition from clustering', async ({ page }) => {
  await page.goto('./#/learn/marks/3');
  await expect(page.getByText('Similar marks avoid each other in time.')).toBeVisible();
  await page.getByRole('radio', { name: 'Cluster' }).check();
  await expect(page.getByText('Similar marks cluster in time.')).toBeVisible();
});
