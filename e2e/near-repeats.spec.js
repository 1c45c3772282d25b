import { readFileSync } from 'node:fs';
import { sepscopeJson } from '../test/helpers/cli.js';
import { dropFiles, expect, expectAccessible, openPapers, typeInto, warmTest } from './helpers.js';

const FILE = 'public/examples/burkitt-lymphoma.csv';

warmTest(
  "Near repeats gives the command's figures, takes other bands, and exports them",
  async ({ page }) => {
    await dropFiles(page, FILE);
    await openPapers(page, 'Near repeats');
    await typeInto(page, 'Distance', 20);
    await typeInto(page, 'Lag', 5);
    await expect(page.getByText('13 pairs, where shuffled times would give 10.1.')).toBeVisible();

    await typeInto(page, 'Bands of time', '60, 5');
    await expect(page.getByRole('alert')).toContainText('rising ends');
    await typeInto(page, 'Bands of time', '5, 60');
    await expect(page.getByRole('img', { name: 'Near-repeat table' })).toContainText('6–60 days');
    await expectAccessible(page);

    await page.getByRole('button', { name: 'Export' }).click();
    const saved = page.waitForEvent('download');
    await page
      .getByRole('dialog')
      .getByRole('button', { name: /Near-repeat table as CSV/ })
      .click();
    const [header, ...rows] = readFileSync(await (await saved).path(), 'utf8')
      .trim()
      .split('\n')
      .map((line) => line.split(','));
    const { nearRepeat } = await sepscopeJson(['test', FILE, '--method', 'knox', '--lag-bands', '5,60']);
    expect(rows.map((row) => Number(row[header.indexOf('p')]))).toEqual(nearRepeat.cells.map(({ p }) => p));
  },
);
