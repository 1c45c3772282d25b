import { readFileSync } from 'node:fs';
import { sepscopeJson } from '../test/helpers/cli.js';
import { fixturePath } from '../test/helpers/reference.js';
import { dropFiles, expect, expectAccessible, test, typeInto, waitForResults } from './helpers.js';

const FILE = fixturePath('inputs/clean.csv');

test('Check verdict says what the command says, shows reconstructions, and reaches the report', async ({
  page,
}) => {
  await page.goto('./');
  await dropFiles(page, FILE);
  await waitForResults(page);
  await page.getByRole('link', { name: 'Check verdict' }).click();

  const { check } = await sepscopeJson(['test', FILE, '--check']);
  for (const { detail } of check.summary) await expect(page.getByText(detail)).toBeVisible();
  await expect(page.getByRole('img', { name: 'p by bandwidth' })).toBeVisible();
  await expect(page.getByRole('img', { name: 'Fit of the cluster model' })).toBeVisible();

  await page.getByText('Tuning', { exact: true }).click();
  await typeInto(page, 'Range of K in space', -1);
  await expect(page.getByRole('alert')).toContainText('two positive numbers');
  await typeInto(page, 'Range of K in space', 25);
  await page.getByRole('button', { name: 'Make 199 reconstructions' }).click();
  await expect(page.getByRole('img', { name: 'Energy of one reconstruction' })).toBeVisible();
  await expect(page.getByText(/matched within 25 /)).toBeVisible();
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Export' }).click();
  const saved = page.waitForEvent('download');
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /Report/ })
    .click();
  const report = readFileSync(await (await saved).path(), 'utf8');
  expect(report).toContain(check.summary[1].detail);
  expect(report).toMatch(/matched within 25 /);
});
