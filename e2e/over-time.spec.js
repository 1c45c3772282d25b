import { readFileSync } from 'node:fs';
import { burstFile, cube, numbersIn } from './figures.js';
import { dropFiles, expect, expectAccessible, test, typeInto, waitForResults } from './helpers.js';

async function saved(page, name) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name, exact: true }).click(),
  ]);
  return readFileSync(await download.path());
}

test('the cube, the slices, the summary and two brushed periods can all be taken away', {
  tag: '@cube',
}, async ({ page }) => {
  await page.goto('./');
  await dropFiles(page, burstFile());
  await waitForResults(page);
  await expect(cube(page).locator('canvas[data-drawn]')).toBeVisible();
  const picture = await saved(page, 'Save the cube as a picture');
  expect([picture.toString('latin1', 1, 4), picture.length > 20_000]).toEqual(['PNG', true]);
  const gif = (await saved(page, 'Save the slices as a GIF')).toString('latin1');
  expect(gif.slice(0, 6)).toBe('GIF89a');
  expect(gif.split('\x21\xf9\x04').length).toBeGreaterThan(20);

  await page.getByRole('link', { name: 'Over time' }).click();
  await expect(page.getByRole('img', { name: /^Where activity/ })).toContainText(/Came and went.*is no test/);
  await page.getByRole('link', { name: 'Compare two periods' }).click();
  const { x, y, width } = await page.getByRole('img', { name: /^Events over time/ }).boundingBox();
  for (const [from, to] of [
    [0.1, 0.25],
    [0.55, 0.65],
  ]) {
    await page.mouse.move(x + from * width, y + 20);
    await page.mouse.down();
    await page.mouse.move(x + to * width, y + 20, { steps: 3 });
    await page.mouse.up();
  }
  const [start] = numbersIn(await page.getByRole('textbox', { name: 'B from' }).inputValue());
  expect(Math.abs(start - 110)).toBeLessThan(2);
  await typeInto(page, 'A to', 60);
  await expect(page.getByRole('img', { name: /^Two periods/ })).toHaveAccessibleDescription(
    /to 60(\.0+)?, has.*greater most of all near x (6[6-9]|7[0-3])/,
  );
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Export' }).click();
  const titles = [...(await saved(page, 'Report')).toString().matchAll(/<h2>(.*?)</g)].map(
    ([, title]) => title,
  );
  expect(titles.slice(0, 3)).toEqual(['Answer', 'Results, for a paper', 'The first finding']);
  expect(titles).toContain('Two periods');
});
