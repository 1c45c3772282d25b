// Retakes the README's picture from a bundled example: npm run screenshot
import { withSite } from './with-site.js';

await withSite(async (open) => {
  const page = await open({ deviceScaleFactor: 1.5, reducedMotion: 'reduce' });
  await page.getByRole('button', { name: /Forest fires/ }).click();
  await page.getByRole('radio', { name: 'Medium' }).check();
  await page.getByRole('radio', { name: /linked at all/ }).check();
  await page.locator('[data-analysis="done"]').waitFor({ state: 'attached' });
  await page.locator('canvas[data-drawn]').waitFor();
  await page.getByRole('slider', { name: 'Time slice' }).press('Home');
  await page.getByRole('button', { name: 'Next slice' }).click({ clickCount: 3 });
  await page.getByRole('heading', { name: 'Regions' }).click();
  await page.screenshot({ path: 'docs/images/explore.png' });
});
