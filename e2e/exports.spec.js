import { readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { unzipSync } from 'fflate';
import { formatP } from '../src/exports/p-values.ts';
import { commandsIn, runPrinted } from '../test/helpers/report.js';
import { dropFiles, expect, expectAccessible, test, waitForResults, warmTest } from './helpers.js';

const PROJECT = 'test/fixtures/stored/project-v1.sepscope';
const LINK = readFileSync('test/fixtures/stored/link-v1.txt', 'utf8').trim();
const QUICK = './#/explore?example=burkitt&replicates=99&grid=12,16,6&seed=5';

const header = (page) => page.getByRole('banner');
const saved = (page) => expect(page.locator('[data-saving="saved"]')).toBeAttached();
const openExport = (page) => header(page).getByRole('button', { name: 'Export' }).click();
const command = (page) => page.getByRole('textbox', { name: 'The same test as a command' });

async function save(page, label) {
  const coming = page.waitForEvent('download');
  await page.getByRole('dialog').getByRole('button', { name: label, exact: true }).click();
  const download = await coming;
  const path = test.info().outputPath(download.suggestedFilename());
  await download.saveAs(path);
  return path;
}

const saveResult = async (page) => JSON.parse(readFileSync(await save(page, 'Result as JSON'), 'utf8'));

warmTest(
  "the report's command gives its p, and the project file reopens to the same result",
  async ({ page }) => {
    await page.goto(QUICK);
    await waitForResults(page);
    await openExport(page);
    const result = await saveResult(page);
    const report = await save(page, 'Report');
    const project = await save(page, 'Project file');
    const figures = unzipSync(readFileSync(await save(page, 'Figures')));
    expect(Object.keys(figures)).toEqual(expect.arrayContaining(['map.svg', 'map.png', 'slices.png']));
    expect(Buffer.from(figures['map.png']).readUInt32BE(16)).toBe(2256);
    await expectAccessible(page);

    const html = readFileSync(report, 'utf8');
    expect(html).toContain(`p = ${formatP(result.p)}`);
    const [verdict, regions] = commandsIn(html)
      .filter((line) => line.startsWith('sepscope test'))
      .map((printed) => runPrinted(printed, 'public/examples'));
    expect([verdict.p, regions.p, regions.cells]).toEqual([
      result.p,
      result.envelope.p,
      result.envelope.cells,
    ]);
    expect(runPrinted(`sepscope test ${basename(project)}`, dirname(project))).toEqual(verdict);

    await page.getByRole('button', { name: 'Clear saved work' }).click();
    await page.getByRole('button', { name: 'Close and clear' }).click();
    await expect(header(page)).not.toContainText('events');
    await dropFiles(page, project);
    await openExport(page);
    expect(await saveResult(page)).toEqual(result);
  },
);

test('a link opens its example, and the work survives a reload until it is cleared', async ({ page }) => {
  await page.goto(`./${LINK}`);
  await saved(page);
  await page.reload();
  await openExport(page);
  await expect(command(page)).toHaveValue(/--period 1000,4000 .*--null pure .*--bandwidth-space 12.5/);
  await expect(page.getByRole('textbox', { name: /^Link to/ })).toHaveValue(
    new URL(LINK.replace('?', '/papers?'), page.url()).href,
  );

  await page.getByRole('button', { name: 'Clear saved work' }).click();
  await page.getByRole('button', { name: 'Close and clear' }).click();
  await expect(page.locator('[data-saving="idle"]')).toBeAttached();
  await page.evaluate(() => sessionStorage.clear());
  await page.reload();
  await expect(page.getByText('Drop a file of events here')).toBeVisible();
  expect(await inStore(page, [])).toEqual([]);
});

/** Puts entries in the browser's store, with `text` standing for bytes, and returns all its keys. */
function inStore(page, entries) {
  return page.evaluate(async (entries) => {
    const done = (request) =>
      new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
    const store = (await done(indexedDB.open('sepscope')))
      .transaction('work', 'readwrite')
      .objectStore('work');
    const withBytes = ({ name, text }) => ({ name, bytes: new TextEncoder().encode(text).buffer });
    for (const [key, value] of entries) store.put(Array.isArray(value) ? value.map(withBytes) : value, key);
    return done(store.getAllKeys());
  }, entries);
}

test('saved work of version 1 reopens, and newer work is left in place with a message', async ({ page }) => {
  const { id, header: stored } = JSON.parse(readFileSync('test/fixtures/stored/saved-work-v1.json', 'utf8'));
  const sources = [{ name: 'lake.csv', text: readFileSync('test/fixtures/reference/lake.csv', 'utf8') }];
  await page.goto('./');
  await expect(page.getByText('Drop a file of events here')).toBeVisible();
  await inStore(page, [
    [`header ${id}`, { ...stored, version: 2 }],
    [`sources ${id}`, sources],
  ]);
  await page.reload();
  await expect(page.getByText(/saved by a newer Sepscope/)).toBeVisible();

  expect(await inStore(page, [[`header ${id}`, stored]])).toHaveLength(2);
  await page.reload();
  await expect(page.getByRole('region', { name: 'Verdict' })).toContainText('HSIC test');
  await openExport(page);
  await expect(command(page)).toHaveValue(/lake.csv .*--blocks 5 .*--seed 7/);
});

warmTest(
  'a project holds the data as they were opened, though their file has changed since',
  async ({ page }) => {
    const path = test.info().outputPath('lake.csv');
    writeFileSync(path, readFileSync('test/fixtures/reference/lake.csv'));
    await page.locator('input[type=file]').setInputFiles(path);
    await saved(page);
    writeFileSync(path, 'x,y,t');
    await openExport(page);
    expect(JSON.parse(readFileSync(await save(page, 'Project file'))).sources[0].bytes).toBe(7333);
  },
);

test('a damaged project and full storage each get a message, and lose nothing', async ({ page }) => {
  await page.goto(QUICK);
  await saved(page);
  const text = readFileSync(PROJECT, 'utf8');
  await dropFiles(page, { name: 'cut.sepscope', text: text.slice(0, 900) });
  await expect(page.getByText(/cut.sepscope is damaged/)).toBeVisible();
  await expect(header(page)).toContainText('188 events');

  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('', 'QuotaExceededError');
    };
  });
  await dropFiles(page, PROJECT);
  await expect(page.getByText(/storage is full/)).toBeVisible();
  await expect(header(page)).toContainText('243 events');
  await page.reload();
  await expect(header(page)).toContainText('188 events');
});
