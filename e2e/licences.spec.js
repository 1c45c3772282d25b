import { execSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from './helpers.js';

const OWNER = 'owned by the International Association of Oil and Gas Producers (IOGP)';
const TERMS = 'https://epsg.org/terms-of-use.html';

test('the first screen leads to the credit for IOGP, the EPSG terms and the text of the GPL', async ({
  page,
}) => {
  await page.goto('./');
  await page.getByRole('link', { name: 'Credits and licences' }).click();
  await expect(page.getByRole('main')).toContainText(OWNER);
  await expect(page.getByRole('link', { name: 'EPSG terms of use' })).toHaveAttribute('href', TERMS);
  await page.getByRole('link', { name: 'third-party notices' }).click();
  await expect(page.locator('body')).toContainText('proj4');
  await page.goBack();
  await page.getByRole('link', { name: 'GNU General Public License' }).click();
  await expect(page.locator('body')).toContainText(/Version 2, June 1991.*END OF TERMS AND CONDITIONS/s);
});

// It stands among the browser's tests because they have both the site and the command built.
test('the package holds the same', () => {
  // A copy without scripts, because packing would build again under the other tests.
  const { scripts: _, ...manifest } = JSON.parse(readFileSync('package.json', 'utf8'));
  const copy = (path) => test.info().outputPath(path);
  writeFileSync(copy('package.json'), JSON.stringify(manifest));
  for (const path of ['dist', 'LICENSE']) cpSync(path, copy(path), { recursive: true });
  const [{ files }] = JSON.parse(execSync('npm pack --dry-run --json --offline', { cwd: copy('.') }));

  const notices = ['dist/node/third-party-notices.txt', 'dist/site/third-party-notices.txt'];
  const site = ['credits.html', 'examples/CREDITS.md', 'examples/GPL-2.0.txt'].map(
    (name) => `dist/site/${name}`,
  );
  expect(files.map(({ path }) => path)).toEqual(expect.arrayContaining(['LICENSE', ...notices, ...site]));
  for (const path of notices)
    for (const words of [OWNER, TERMS]) expect(readFileSync(path, 'utf8')).toContain(words);
});
