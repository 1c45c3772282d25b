// Retakes the README's picture from a bundled example: npm run screenshot
import { withSite } from './with-site.js';

await withSite(async (open) => {
  const page = await open({ deviceScaleFactor: 1.5, reducedMotion: 'reduce' });
  await page.getByRole('button', { name: /A market that moves/ }).click();
  for (const ready of ['[data-analysis="done"]', '[data-picture="done"]', 'canvas[data-drawn]'])
    await page.locator(ready).first().waitFor({ state: 'attached' });
  await page.mouse.move(0, 0);
  // The cube's floor and the strip are drawn once the page is free.
  await page.waitForTimeout(2000);
  await page.screenshot({ path: 'docs/images/explore.png' });
});
