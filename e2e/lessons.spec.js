import { expect, expectAccessible, warmTest } from './helpers.js';

const verdicts = (page) => page.locator('dd strong');

warmTest('the keys turn the pages, and each page has a link', async ({ page }) => {
  await page.goto('./#/learn');
  await page.getByRole('link', { name: /What separable means/ }).click();
  await expect(page.getByRole('img', { name: 'A map times a curve' })).toBeVisible();
  await page.keyboard.press('ArrowRight');
  await expect(page).toHaveURL(/#\/learn\/separable\/2$/);
  await expect(page.getByText('Not separable.')).toBeVisible();
  await page.getByRole('slider').press('Home');
  await expect(page.getByText('Separable.', { exact: true })).toBeVisible();
  await page.keyboard.press('PageDown');
  await expect(page.getByRole('heading', { name: 'Add a drift' })).toBeVisible();
});

warmTest('the figures bear out what the lessons say', async ({ page }) => {
  await page.goto('./#/learn/reading-s/3');
  await expect(page.getByText('The pattern changes over time.')).toBeVisible();
  await page.getByRole('slider').press('Home');
  await expect(page.getByText('No evidence against separability.')).toBeVisible();

  await page.goto('./#/learn/shuffle/2');
  await page.getByRole('button', { name: 'One more' }).click();
  await expect(page.getByText('p = (1 + 0) ÷ (1 + 1) = 0.5')).toBeVisible();

  await page.goto('./#/learn/envelopes/3');
  await expect(page.getByText(/band on [1-9] days?, and the global envelope on 0\./)).toBeVisible();
  await page.getByRole('slider').press('End');
  await expect(page.getByText(/and the global envelope on [1-9]/)).toBeVisible();

  await page.goto('./#/learn/clustering/2');
  await expect(verdicts(page)).toHaveText(['Yes', 'No evidence', 'No evidence']);
  await expectAccessible(page);
});

warmTest(
  'one blur misses what another finds, and a hot spot that stays is a lasting change',
  async ({ page }) => {
    await page.goto('./#/learn/scales/1');
    await expect(page.getByText(/outbreak: missed/)).toBeVisible();
    await expect(page.getByText(/drift: found/)).toBeVisible();
    await page.getByRole('radio').first().check();
    await expect(page.getByText(/outbreak: found/)).toBeVisible();
    await expect(page.getByText(/drift: missed/)).toBeVisible();

    await page.goto('./#/learn/scales/3');
    await expect(page.getByText(/Events gathered in the north-east for a time/)).toBeVisible();
    await page.getByRole('slider').press('End');
    await expect(page.getByText(/north-east rose around day 30\S*, and stayed higher/)).toBeVisible();
  },
);

warmTest('rounding the early fires alone flips the verdict', async ({ page }) => {
  await page.goto('./#/learn/fires/4');
  await expect(verdicts(page)).toHaveText(Array(3).fill('No evidence'));
  await page.getByRole('radio', { name: 'By 10 km square' }).check();
  await expect(verdicts(page)).toHaveText(Array(3).fill('Yes'));

  await page.goto('./#/learn/fires/6');
  await expect(page.getByRole('paragraph').filter({ hasText: /every year .* would be usual/ })).toBeVisible({
    timeout: 90_000,
  });
});
