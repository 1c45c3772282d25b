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

test('a column of cases is offered as the count', async ({ page }) => {
  const rows = Array.from({ length: 30 }, (_, i) => [(i * 7) % 31, (i * 11) % 29, i, 1 + (i % 2)].join());
  await page.goto('./');
  await dropFiles(page, { name: 'cases.csv', text: ['x,y,t,cases', ...rows].join('\n') });
  await page.getByRole('button', { name: 'Count the events in "cases"' }).click();
  await expectEvents(page, 45);
});
