import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { dropFiles, expect, expectAccessible, test } from './helpers.js';

const fixture = (name) => fileURLToPath(new URL(`../test/fixtures/${name}`, import.meta.url));
const expectEvents = (page, count) => expect(page.getByRole('banner')).toContainText(`${count} events`);

test("release 0.1's work keeps its reading through a reload, until the new one is taken", async ({
  page,
}) => {
  await page.goto('./');
  await dropFiles(page, fixture('kept/hour-99.sepscope'));
  await expectEvents(page, 44);
  await expect(page.locator('[data-saving="saved"]')).toBeAttached();
  await page.reload();
  await expectEvents(page, 44);
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Use the new reading' }).click();
  await expectEvents(page, 50);
  await expect(page.getByText('keeps the reading')).toHaveCount(0);
});

/** Fills the browser's storage as a release left it, from a file of the site that does not run the app. */
async function restoreStorage(page, stored) {
  await page.goto('./icon.svg');
  await page.evaluate(async ({ database, databaseVersion, store, entries, ...rest }) => {
    Object.assign(localStorage, rest.localStorage);
    Object.assign(sessionStorage, rest.sessionStorage);
    const withBytes = ({ name, base64 }) => ({
      name,
      bytes: Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)).buffer,
    });
    const opening = indexedDB.open(database, databaseVersion);
    opening.onupgradeneeded = () => {
      const work = opening.result.createObjectStore(store);
      for (const [key, value] of Object.entries(entries))
        work.put(Array.isArray(value) ? value.map(withBytes) : value, key);
    };
    await new Promise((resolve) => opening.addEventListener('success', resolve));
    opening.result.close();
  }, stored);
}

test("release 0.2.0's browser storage reopens whole, and so does its link", async ({ page }) => {
  const read = (name) => readFileSync(fixture(`stored/${name}`), 'utf8');
  await restoreStorage(page, JSON.parse(read('browser-0.2.0.json')));
  await page.goto('./');
  await expectEvents(page, 138);
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await page.getByRole('button', { name: 'Backdrop' }).click();
  await expect(page.getByRole('textbox', { name: 'Attribution' })).toHaveValue('Our own tiles');
  await expect(page.getByText('districts.geojson is on the maps')).toBeVisible();
  await page.keyboard.press('Escape');

  // The release saved the project file from the same work.
  await page.getByRole('banner').getByRole('button', { name: 'Export' }).click();
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Project file', exact: true }).click();
  const now = JSON.parse(readFileSync(await (await download).path(), 'utf8'));
  const { version, sepscope, sources, finished, ...saved } = JSON.parse(read('project-0.2.0.sepscope'));
  expect(now).toMatchObject({ ...saved, sources: [{ name: 'cases.csv', bytes: sources[0].bytes }] });
  expect(now.finished.slice(0, finished.length)).toMatchObject(finished);
  await page.keyboard.press('Escape');

  await page.goto(`./${read('link-0.2.0.txt').trim()}`);
  await expectEvents(page, 284);
  await expect(page).toHaveURL(/#\/explore\/compare$/);
});

test('a column of cases is offered as the count', async ({ page }) => {
  const rows = Array.from({ length: 30 }, (_, i) => [(i * 7) % 31, (i * 11) % 29, i, 1 + (i % 2)].join());
  await page.goto('./');
  await dropFiles(page, { name: 'cases.csv', text: ['x,y,t,cases', ...rows].join('\n') });
  await page.getByRole('button', { name: 'Count the events in "cases"' }).click();
  await expectEvents(page, 45);
});
