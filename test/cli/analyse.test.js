import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { sepscope, sepscopeJson } from '../helpers/cli.js';

const burst = fileURLToPath(new URL('../fixtures/trials/burst.csv', import.meta.url));
const QUICK = ['--replicates', 99, '--seed', 3];

test('a power study offers lasting change and the link', async () => {
  const args = [
    'power',
    'poisson-burst',
    '--set',
    'events=60',
    '--runs',
    2,
    '--replicates',
    39,
    '--workers',
    1,
  ];
  const { status, stdout } = await sepscope([...args, '--test', 'lasting', '--test', 'linked']);
  expect(status).toBe(0);
  expect(stdout).toMatch(/Lasting change.*Linked at all/s);
});

test('the report opens with the answer, and its command repeats it on any number of workers', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'sepscope-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const report = join(folder, 'report.html');
  const json = await sepscopeJson(['analyse', burst, ...QUICK, '--workers', 2, '--report', report]);
  expect(json).toMatchObject({ verdict: 'episodes', events: 606, dropped: 0, cycles: [], seed: 3 });
  const html = readFileSync(report, 'utf8');
  const titles = [...html.matchAll(/<h2>(.*?)</g)].map(([, title]) => title);
  expect(titles[0]).toBe('Answer');
  expect(titles).toEqual(expect.arrayContaining(['Hot spots', 'Results, for a paper']));
  expect(html.replace(/<\/?span>/g, '')).toMatch(/sepscope analyse \S+ --replicates 99 --seed 3/);

  const { stdout } = await sepscope(['analyze', burst, ...QUICK, '--workers', 1]);
  expect(stdout.replace(/\s+/g, ' ')).toContain(json.summary);
});
