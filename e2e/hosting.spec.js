import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import sirv from 'sirv';
import { SITE_POLICY } from '../src/cli/site-policy.ts';
import { expect, test, waitForResults } from './helpers.js';

const PATH = '/tools/sepscope/';

test.use({ serviceWorkers: 'allow' });

/** A static host with the site under a sub-path. `release` makes it serve a later version. */
async function startHost() {
  const files = sirv('dist/site', { dev: true });
  const read = (file) => readFileSync(`dist/site/${file}`, 'utf8');
  const later = new Map();
  const strays = [];
  const server = createServer((request, response) => {
    response.setHeader('Content-Security-Policy', SITE_POLICY);
    if (!request.url.startsWith(PATH)) strays.push(request.url);
    request.url = request.url.slice(PATH.length - 1);
    if (!later.has(request.url)) return files(request, response);
    response.setHeader('Content-Type', request.url === '/' ? 'text/html' : 'text/javascript');
    response.end(later.get(request.url));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    address: `http://127.0.0.1:${server.address().port}${PATH}`,
    strays,
    release() {
      const [, entry] = /type="module"[^>]* src="\.\/([^"]+)"/.exec(read('index.html'));
      later.set('/assets/later.js', `import '../${entry}'; document.body.dataset.version = 'later';`);
      later.set('/', read('index.html').replace(entry, 'assets/later.js'));
      later.set(
        '/offline.js',
        read('offline.js').replace(
          /"version":"\w+","files":\[/,
          '"version":"later","files":["assets/later.js",',
        ),
      );
    },
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}

test('under a sub-path and its policy, the site updates without losing work and then runs offline', async ({
  page,
}) => {
  const host = await startHost();
  const refusals = [];
  page.on(
    'console',
    (message) => /Content Security Policy/.test(message.text()) && refusals.push(message.text()),
  );
  try {
    await page.goto(`${host.address}#/explore?example=burkitt&replicates=19&grid=12,16,6`);
    await waitForResults(page);
    await expect.poll(() => page.evaluate(() => !!navigator.serviceWorker.controller)).toBe(true);
    await expect(page.getByText('A new version')).toBeHidden();

    host.release();
    await page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
    await page.getByRole('button', { name: 'Reload' }).click();
    await expect(page.locator('body')).toHaveAttribute('data-version', 'later');
    await expect(page.getByRole('banner')).toContainText('188 events');
  } finally {
    host.stop();
  }

  await page.reload();
  await expect(page.locator('body')).toHaveAttribute('data-version', 'later');
  await expect(page.getByRole('banner')).toContainText('188 events');
  // Neither this example nor this method's code has been asked for before.
  await page.goto(`${host.address}#/explore?example=earthquakes&method=chi2&replicates=19&grid=12,12,6`);
  await expect(page.getByRole('banner')).toContainText('usgs-earthquakes.csv');
  await waitForResults(page);
  expect({ refusals, strays: host.strays }).toEqual({ refusals: [], strays: [] });
});
