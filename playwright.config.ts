import { defineConfig } from '@playwright/test';
import { findChromium } from './scripts/find-chromium.js';

const port = Number(process.env.SEPSCOPE_PORT ?? 4319);

const UNUSED_FEATURES = [
  // Each test has a window of its own, for which Chromium would load the address bar's pages and a spare process.
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'SpareRendererForSitePerProcess',
  // This list replaces Playwright's, so it repeats those that keep Chromium off the network or from delaying input.
  'AimEnabled',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
];

/** From a dropped file to the answer. The other tabs and the longer journeys are left to `npm run test:long`. */
const QUICK_SPECS = /(answer|data|formats|marks|near-repeats)\.spec\.js/;

export default defineConfig({
  testDir: 'e2e',
  projects: [
    { name: 'quick', testMatch: QUICK_SPECS },
    { name: 'long', testIgnore: QUICK_SPECS },
  ],
  // Each page has workers of its own, so more would only queue.
  workers: 2,
  fullyParallel: true,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1440, height: 900 },
    trace: 'off',
    actionTimeout: 40_000,
    // Only the offline tests need the whole site copied into each fresh profile.
    serviceWorkers: 'block',
    launchOptions: {
      executablePath: findChromium(),
      args: [`--disable-features=${UNUSED_FEATURES}`],
    },
  },
  webServer: {
    command: `node scripts/fresh.js node site && node dist/node/cli.js serve --port ${port} --no-open`,
    port,
    timeout: 300_000,
  },
});
