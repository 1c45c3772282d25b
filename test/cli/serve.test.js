import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { sepscopeRefusal } from '../helpers/cli.js';

// A copy of the command, beside a site of one page and a file that is not the site's.
const folder = mkdtempSync(join(tmpdir(), 'sepscope-'));
const start = (...args) => spawn(process.execPath, [join(folder, 'node/cli.js'), '--no-open', ...args]);
let server;
let address;

beforeAll(async () => {
  cpSync('dist/node', join(folder, 'node'), { recursive: true });
  mkdirSync(join(folder, 'site'));
  writeFileSync(join(folder, 'site/index.html'), 'the page');
  writeFileSync(join(folder, 'package.json'), '{"type":"module"}');
  server = start('--port', '0');
  address = new URL(/http\S+/.exec(await once(server.stdout, 'data'))[0]);
});

afterAll(() => {
  server.kill();
  rmSync(folder, { recursive: true });
});

it('serves the site on loopback by default, with its policy', async () => {
  const response = await fetch(address);
  expect([address.hostname, await response.text()]).toEqual(['127.0.0.1', 'the page']);
  expect(response.headers.get('content-security-policy')).toContain("default-src 'self'");
});

it.each(['/package.json', '/../package.json', '/%2e%2e/package.json', '/%', '/%00'])(
  'has nothing at %s',
  async (path) => {
    const [response] = await once(get({ host: address.hostname, port: address.port, path }), 'response');
    expect(response.resume().statusCode).toBe(404);
  },
);

it.each([
  ['bytes=4-', 206, 'page'],
  ['bytes=0-2', 206, 'the'],
  ['bytes=99-', 416, ''],
  ...['bytes=5-2', 'bytes=-4', 'bytes=0-0', `bytes=1-${'9'.repeat(30)}`, 'bytes=0-1,4-5', 'lines'].map(
    (range) => [range, 200, 'the page'],
  ),
])('answers the range %s with %i', async (range, status, text) => {
  const response = await fetch(address, { headers: { range } });
  expect([response.status, await response.text()]).toEqual([status, text]);
});

it('takes no upload', async () => {
  expect((await fetch(address, { method: 'POST', body: 'x' })).status).toBe(405);
});

it('says that its port is taken, and what to do', async () => {
  const second = start('--port', address.port);
  const [[message], [status]] = await Promise.all([once(second.stderr, 'data'), once(second, 'exit')]);
  expect([status, String(message)]).toEqual([2, expect.stringMatching(/Port \d+ is taken.*--port/)]);
});

it('does not take a mistyped command for the default one', async () => {
  expect(await sepscopeRefusal(['tset', 'a.csv', '--json'])).toMatch(/no command "tset"/);
});
