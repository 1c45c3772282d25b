import { readFileSync } from 'node:fs';
import { sepscopeJson } from '../test/helpers/cli.js';
import { fixturePath } from '../test/helpers/reference.js';
import { dropFiles, expect, expectAccessible, openPapers, test, typeInto, warmTest } from './helpers.js';

const FILE = fixturePath('inputs/clean.csv');

async function savedReport(page) {
  await page.getByRole('button', { name: 'Export' }).click();
  const saved = page.waitForEvent('download');
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /Report/ })
    .click();
  return readFileSync(await (await saved).path(), 'utf8');
}

warmTest(
  'Check verdict says what the command says, shows reconstructions, and reaches the report',
  async ({ page }) => {
    await dropFiles(page, FILE);
    await openPapers(page, 'Check verdict');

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

    await page.getByRole('link', { name: 'Test and regions' }).click();
    await expect(page.getByText(/^The check (supports|calls)/)).toBeVisible();
    const report = await savedReport(page);
    expect(report).toContain(check.summary[1].detail);
    expect(report).toMatch(
      /class="verdict">[^<]*p = [^<]*<\/p>\s*(<p class="warning">The answer.*\s*)?<p class="warning">The check/,
    );
    expect(report).toMatch(/matched within 25 /);
  },
);

test('a finished check stays in the report after a setting is changed back, and after a reload', async ({
  page,
}) => {
  await page.goto(
    './#/explore/check?example=burkitt&method=chi2&replicates=39&grid=8,8,4&check.simulations=19',
  );
  await expect(page.getByText(/^The check (supports|calls)/)).toBeVisible();
  await page.getByRole('link', { name: 'Test and regions' }).click();
  await page.getByRole('radio', { name: /linked at all/ }).check();
  await expect(page.getByText(/^The check /)).toBeHidden();
  await page.getByRole('radio', { name: /short-lived clusters\?/ }).check();
  await expect(page.getByText(/^The check /)).toBeVisible();
  await expect(page.locator('[data-saving="saved"]')).toBeAttached();
  await page.reload();
  expect(await savedReport(page)).toContain('How far to trust the verdict');
});
