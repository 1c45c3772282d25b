import { once } from 'node:events';
import { createServer } from 'node:http';
import { dropFiles, expect, test, typeInto, waitForResults } from './helpers.js';

const TILE =
  '<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"><path d="M0,0H256V256H0Z" fill="#ccc" stroke="#000"/></svg>';
const EVENTS = Array.from(
  { length: 40 },
  (_, i) => `${-2.8 + i / 400},${54.63 + ((13 * i) % 40) / 600},${(7 * i) % 40}`,
);
const ward = (name, west) => ({
  properties: { name },
  geometry: {
    type: 'Polygon',
    coordinates: [
      [
        [west, 54.6],
        [west + 0.1, 54.6],
        [west + 0.1, 54.7],
        [west, 54.6],
      ],
    ],
  },
});

test('street tiles come only once turned on, and the map outlives their server', async ({
  page,
  baseURL,
}) => {
  const asked = [];
  let failing = false;
  const server = createServer((request, response) => {
    asked.push({ path: request.url, referer: request.headers.referer });
    response.writeHead(failing ? 503 : 200, {
      'Content-Type': 'image/svg+xml',
      'Access-Control-Allow-Origin': '*',
    });
    response.end(failing ? '' : TILE);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const host = `127.0.0.1:${server.address().port}`;
  // Whatever goes wrong, the real provider is never reached.
  await page.route(/^https:/, (route) => route.abort());
  try {
    await page.goto('./');
    await dropFiles(page, { name: 'farms.csv', text: ['lon,lat,day', ...EVENTS].join('\n') });
    await waitForResults(page);
    await expect(page.locator('[data-towns]')).toContainText('Penrith');
    await expect(page.locator('[data-scale]')).toContainText(/\d km/);

    await page.getByRole('button', { name: 'Backdrop' }).click();
    await page.getByText('Use your own tile server').click();
    await typeInto(page, 'Tile address', `http://${host}/{z}/{x}/{y}.svg`);
    await typeInto(page, 'Attribution', '© The county');
    await expect(page.getByRole('dialog')).toContainText(`${host}, learns your IP address`);
    expect(asked).toEqual([]);
    await page.getByRole('button', { name: 'Turn on the street map' }).click();
    await expect(page.locator('[data-tiles]')).toHaveAttribute('data-tiles', /^[1-9]/);
    await expect(page.getByText('© The county')).toBeVisible();
    for (const { path, referer } of asked) {
      const [z, x] = path.match(/\d+/g).map(Number);
      expect([(360 * x) / 2 ** z - 180, referer]).toEqual([
        expect.closeTo(-2.8, 0),
        `${new URL(baseURL).origin}/`,
      ]);
    }
    expect(new Set(asked.map(({ path }) => path)).size).toBe(asked.length);

    failing = true;
    for (let step = 0; step < 3; step++)
      await page.getByRole('application', { name: 'Slice map' }).press('+');
    await expect(page.getByText('did not load')).toBeVisible();
    await expect(page.locator('[data-scale]')).toContainText(/\d k?m/);

    const features = [ward('West', -2.85), ward('East', -2.75)];
    await dropFiles(page, { name: 'wards.geojson', text: JSON.stringify({ features }) });
    await expect(page.locator('[data-backdrop] path[stroke-width="0.8"]')).toBeAttached();
    await expect(page.getByRole('banner')).toContainText('40 events');

    await page.reload();
    await waitForResults(page);
    await expect(page.locator('[data-backdrop] path[stroke-width="0.8"]')).toBeAttached();
    await expect(page.locator('[data-tiles]')).toHaveCount(0);
  } finally {
    server.close();
    server.closeAllConnections();
  }
});
