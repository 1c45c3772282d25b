// Retakes the README's picture from a bundled example: npm run screenshot
import { withSite } from './with-site.js';

await withSite(async (open) => {
  const page = await open({ deviceScaleFactor: 1.5, reducedMotion: 'reduce' });
  await page.getByRole('button', { name: /A week of earthquakes/ }).click();
  await page.getByRole('radio', { name: 'Medium' }).check();
  await page.getByRole('radio', { name: /linked at all/ }).check();
  await page.locator('[data-analysis="done"]').waitFor({ state: 'attached' });
  await page.locator('canvas[data-drawn]').waitFor();
  await page.getByRole('heading', { name: 'Regions' }).click();
  await page.screenshot({ path: 'docs/images/explore.png' });
});
