import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { test as base, expect } from '@playwright/test';

export { expect };

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

const withoutWebGl = (context) =>
  context.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, options) {
      return kind.startsWith('webgl') ? null : getContext.call(this, kind, options);
    };
  });

/** Runs a test, which also fails on an uncaught error in the page or a request to another origin. */
async function watchForFaults(page, baseURL, run) {
  const faults = [];
  const onError = (error) => faults.push(error.message);
  const onRequest = (request) => {
    const url = new URL(request.url());
    if (url.protocol.startsWith('http') && url.hostname !== new URL(baseURL).hostname) faults.push(url.href);
  };
  page.on('pageerror', onError).on('request', onRequest);
  await run(page);
  page.off('pageerror', onError).off('request', onRequest);
  expect(faults).toEqual([]);
}

/** A test in a new profile, for what needs a first load, a reload, the browser's storage or the cube. */
export const test = base.extend({
  page: async ({ page, baseURL }, use, { tags }) => {
    // WebGL is slow in software, so only the tests tagged @cube have it.
    if (!tags.includes('@cube')) await withoutWebGl(page.context());
    await watchForFaults(page, baseURL, use);
  },
});

let sharedPage;

/** Leaves the app on its first screen with nothing open or saved, as a user would. */
async function clearWork(page) {
  await page.setViewportSize(base.info().project.use.viewport);
  await page.emulateMedia({ colorScheme: 'light', reducedMotion: 'no-preference' });
  if (await page.getByRole('dialog').isVisible()) await page.keyboard.press('Escape');
  const exporting = page.getByRole('banner').getByRole('button', { name: 'Export' });
  if (await exporting.isVisible()) {
    await exporting.click();
    await page.getByRole('button', { name: 'Clear saved work' }).click();
    await page.getByRole('button', { name: 'Close and clear' }).click();
    await expect(page.locator('[data-saving="idle"]')).toBeAttached();
  }
  await page.goto('./#/');
  await expect(page.getByText('Drop a file of events here')).toBeVisible();
}

/**
 * A test that starts on the first screen of a page which earlier tests have used. Loading the app and compiling its
 * numerics take longer than most tests do. It may change only what "Clear saved work" undoes, and it goes from
 * place to place by the hash alone. After a failure, Playwright starts a new process, and so a new page.
 */
export const warmTest = base.extend({
  page: async ({ browser, baseURL }, use, info) => {
    sharedPage ??= await browser.newPage();
    await watchForFaults(sharedPage, baseURL, async (page) => {
      if (page.url() === 'about:blank') {
        await withoutWebGl(page.context());
        await page.goto('./#/');
      }
      await use(page);
      if (info.status === 'passed') await clearWork(page);
    });
  },
});

/** Drops files on the page. Each is a path, or `{ name, text }`. */
export async function dropFiles(page, ...files) {
  const encoded = files.map((file) => ({
    name: file.name ?? basename(file),
    base64: (file.name ? Buffer.from(file.text) : readFileSync(file)).toString('base64'),
  }));
  await page.getByRole('main').evaluate((main, encoded) => {
    const dataTransfer = new DataTransfer();
    for (const { name, base64 } of encoded) {
      dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
    }
    main.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }, encoded);
}

/** Waits until Explore's map and tests are all in. */
export async function waitForResults(page) {
  await expect(page.locator('[data-analysis="done"]')).toBeAttached({ timeout: 90_000 });
}

/** Types into a field by its label, and commits the value. */
export async function typeInto(page, label, text) {
  const field = page.getByRole('textbox', { name: label, exact: true });
  await field.fill(String(text));
  await field.press('Enter');
}

/** Runs in the page. Only violations are described, since naming every element that passes is slow. */
async function seriousViolations(options) {
  const { violations } = await axe.run({ ...options, resultTypes: ['violations'] });
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`));
}

/** Fails on a serious or critical axe finding, in the light theme or the dark. */
export async function expectAccessible(page) {
  if (await page.evaluate(() => !globalThis.axe)) await page.evaluate(AXE);
  // The themes differ only in colour, so the other rules run once.
  for (const [colorScheme, options] of [
    ['dark', { runOnly: ['color-contrast', 'link-in-text-block'] }],
    ['light', {}],
  ]) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    expect(await page.evaluate(seriousViolations, options), `the ${colorScheme} theme`).toEqual([]);
  }
}

/** Goes to the papers' tests, or to a tab under them. */
export async function openPapers(page, tab) {
  await page.getByRole('link', { name: 'The papers’ tests' }).click();
  if (tab) await page.getByRole('link', { name: tab, exact: true }).click();
  else await expect(page.getByRole('region', { name: 'Verdict' })).toBeVisible();
}

/** Unfolds the sidebar, if it is folded. */
export async function openSettings(page) {
  const toggle = page.getByRole('button', { name: 'Data and settings' });
  if ((await toggle.getAttribute('aria-expanded')) === 'false') await toggle.click();
}
