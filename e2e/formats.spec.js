import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { SITE_POLICY } from '../src/cli/site-policy.ts';
import { dropFiles, expect, expectAccessible, test, typeInto, warmTest } from './helpers.js';

const pathOf = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const fixture = (path) => pathOf(`test/fixtures/${path}`);
const TOGETHER = {
  'cases.shp': ['cases.dbf', 'cases.shx'],
  'satscan.cas': ['satscan.geo'],
  'monte-mario.shp': ['monte-mario.dbf', 'monte-mario.prj'],
};

/** Gives the page `read(files, windowFiles)`, which runs the site's own worker under the site's policy. */
async function startReader(page) {
  const started = page.waitForEvent('worker');
  await page.goto('./');
  const script = (await started).url().split('/').pop();
  await page.route(`**/${script}`, (route) =>
    route.fulfill({
      path: pathOf(`dist/site/assets/${script}`),
      headers: { 'Content-Security-Policy': SITE_POLICY },
    }),
  );
  await page.addInitScript({ path: pathOf('node_modules/comlink/dist/umd/comlink.js') });
  await page.reload();
  await page.evaluate((script) => {
    const host = Comlink.wrap(new Worker(`assets/${script}`, { type: 'module' }));
    const run = (name, shared) => host.run(null, { name, shared });
    const sourceOf = ({ name, base64 }) => ({
      name,
      blob: new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]),
    });
    const second = (days) => new Date(Math.round(days * 86_400) * 1000).toJSON()?.replace('.000', '');
    globalThis.read = async (files, outline) => {
      const window = outline && (await run('read-window', { files: [sourceOf(outline)] }));
      const { dataset, refusal } = await run('read', { sources: files.map(sourceOf), options: { window } });
      if (refusal) return { refused: true, message: refusal.message };
      const { pattern, dropped, reading, frame } = dataset;
      const [first, last] = [pattern.t[0], pattern.t.at(-1)].map(second);
      return {
        events: pattern.t.length,
        dropped,
        first,
        last,
        time: reading.used.time,
        coordinates: frame.space.kind,
      };
    };
  }, script);
  return (folder, name, window) => {
    const file = (each) => ({ name: each, base64: readFileSync(fixture(`${folder}/${each}`), 'base64') });
    return page.evaluate(
      ([files, outline]) => read(files, outline),
      [[name, ...(TOGETHER[name] ?? [])].map(file), window && file(window)],
    );
  };
}

test("every fixture reads rightly in the app's worker", async ({ page }) => {
  const read = await startReader(page);
  const { first, last } = await read('inputs', 'clean.csv');
  const compared = ['refused', 'events', 'dropped', 'first', 'last', 'time', 'coordinates'];
  for (const folder of ['inputs', 'awkward']) {
    for (const [name, expected] of Object.entries(
      JSON.parse(readFileSync(fixture(`${folder}/expected.json`))),
    )) {
      const facts = Object.fromEntries(Object.entries(expected).filter(([key]) => compared.includes(key)));
      expect
        .soft(await read(folder, name, expected.window), name)
        .toMatchObject({ ...facts, ...(expected.sameAs && { first, last }) });
    }
  }
  for (const name of readdirSync(fixture('formats')).filter((each) =>
    /\.(parquet|gz|kml|xlsx|shp)$/.test(each),
  ))
    expect.soft(await read('formats', name), name).toMatchObject({ events: 48, dropped: 0, first, last });
});

warmTest('planar data are put on Earth by a search, and numbered times get dates', async ({ page }) => {
  const rows = Array.from({ length: 60 }, (_, i) =>
    [300_000 + 7000 * (i % 9), 510_000 + 8000 * (i % 7), 3 * i].join(),
  );
  await dropFiles(page, { name: 'farms.csv', text: ['x,y,day', ...rows].join('\n') });
  await page.getByRole('button', { name: /^Place from x, y/ }).click();
  const search = page.getByRole('combobox', { name: 'Coordinate system' });
  await search.fill('british');
  await expect(page.getByRole('listbox').getByRole('option').first()).toContainText('EPSG:27700');
  await expectAccessible(page);
  await search.press('Enter');
  await expect(search).toHaveValue('OSGB36 / British National Grid (EPSG:27700)');
  await typeInto(page, 'Date of time 0', '2001-02-01');
  await page.getByRole('button', { name: 'Done' }).click();
  await expect(page.locator('[data-backdrop] path').first()).toHaveAttribute('d', /^M/);
  await expect(page.getByText('x (km)').first()).toBeVisible();
  await expect(page.getByText(/^\d+ \w+( 2001)? to \d+ \w+ 2001|Mar 2001/).first()).toBeVisible();
});
