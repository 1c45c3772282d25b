import { chromium } from '@playwright/test';
import { preview } from 'vite';
import { findChromium } from './find-chromium.js';

/** Serves the built site and opens a browser. `use` gets a function that opens the site as a first visit. */
export async function withSite(use) {
  const port = Number(process.env.SEPSCOPE_PORT ?? 4319);
  const server = await preview({ logLevel: 'error', preview: { host: '127.0.0.1', port } });
  let browser;
  try {
    browser = await chromium.launch({ executablePath: findChromium() });
    return await use(async ({ before, ...options } = {}) => {
      const page = await browser.newPage({
        viewport: { width: 1440, height: 900 },
        serviceWorkers: 'block',
        ...options,
      });
      page.setDefaultTimeout(240_000);
      await before?.(page);
      await page.goto(server.resolvedUrls.local[0], { waitUntil: 'networkidle' });
      return page;
    });
  } finally {
    await browser?.close();
    await server.close();
  }
}
