import { readFileSync } from 'node:fs';
import { expect, expectAccessible, test, typeInto } from './helpers.js';

async function downloadedRows(page) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Download CSV' }).click(),
  ]);
  return readFileSync(await download.path(), 'utf8')
    .trim()
    .split('\n');
}

test('a slider redraws the pattern and its truth, and one click downloads or analyses it', {
  tag: '@cube',
}, async ({ page }) => {
  await page.goto('./#/simulate');
  await expect(page.getByRole('heading', { name: 'The truth is not separable.' })).toBeVisible();
  await expect(page.getByText('They agree. The change is found.')).toBeVisible();
  await page.getByRole('slider', { name: 'Events in the burst' }).press('Home');
  await expect(page.getByRole('heading', { name: 'The truth is separable.' })).toBeVisible();

  await page.getByLabel('Model', { exact: true }).selectOption('dpp');
  await page.getByRole('slider', { name: 'Repulsion in space' }).press('End');
  await expect(page.getByRole('alert')).toContainText('at most 0.0515');

  await page.getByLabel('Model', { exact: true }).selectOption('lgcp');
  await expect(page.getByText('The expected risk tilts')).toBeVisible();
  await page.getByRole('radio', { name: 'Hidden field' }).check();
  await expect(page.getByRole('img', { name: 'Events over the hidden Gaussian field' })).toBeVisible();
  await expect(page.locator('[data-live="done"]')).toBeVisible();
  const headline = await page.getByRole('region', { name: 'The answer' }).getByRole('heading').innerText();
  await expectAccessible(page);
  const events = (await downloadedRows(page)).length - 1;
  await expect(page.getByText(`This pattern has ${events} events.`)).toBeVisible();
  await page.getByRole('button', { name: 'Analyse' }).click();
  await expect(page.getByRole('banner')).toContainText(`${events} events`);
  await expect(page.getByRole('region', { name: 'Answer', exact: true })).toContainText(headline);
});

test('a typed formula gives its pattern, truth and S, or the reason why not, on a phone too', async ({
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto('./#/simulate');
  await page.getByLabel('Model', { exact: true }).selectOption('custom');
  await typeInto(page, 'Formula', '300x');
  await expect(page.getByRole('alert')).toContainText('Write * for every multiplication');
  await typeInto(page, 'Formula', '300*(x - 0.5)');
  await expect(page.getByRole('alert')).toContainText('The formula is negative');
  await typeInto(page, 'Formula', '400*x*exp(-t^2)');
  await expect(page.getByRole('heading', { name: 'The truth is separable.' })).toBeVisible();
  await page.getByRole('radio', { name: 'True S' }).check();
  await expect(page.getByRole('img', { name: /^The true S/ })).toHaveAccessibleDescription(/from 1 to 1\./);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test('the power lab fills in, keeps its rates when stopped, and exports them', async ({ page }) => {
  await page.goto('./#/simulate/power');
  await typeInto(page, 'Its values', '0, many');
  await expect(page.getByRole('alert')).toContainText('burst must be a number');
  await typeInto(page, 'Its values', '0, 200');
  await typeInto(page, 'Patterns', 2000);
  await page.getByRole('button', { name: 'Run the study' }).click();
  const strongest = page.getByRole('row', { name: /^200 power/ });
  await expect(strongest).toContainText('100%');
  await page.getByRole('button', { name: 'Stop' }).click();
  await expect(page.getByText('Stopped before the end.')).toBeVisible();
  await expect(strongest).toContainText('100%');
  expect(await downloadedRows(page)).toHaveLength(1 + 2 * 3);
});
