import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { csvParse } from 'd3';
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
  expect(titles).toContain('Results, for a paper');
  expect(titles).not.toContain('Hot spots');
  expect(/<figcaption><b>(.*?)</.exec(html)[1]).toBe('Where the findings are.');
  expect(html).toContain(`<td class="number">${json.findings[0].observed}</td>`);
  expect(html.replace(/<\/?span>/g, '')).toMatch(/sepscope analyse \S+ --replicates 99 --seed 3/);

  const { stdout } = await sepscope(['analyze', burst, ...QUICK, '--workers', 1]);
  expect(stdout.replace(/\s+/g, ' ')).toContain(json.summary);
});

test('the files hold the findings, and the plain scan keeps its column and its figures', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'sepscope-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const flags = ['findings-csv', 'findings-geojson', 'events-csv', 'figures'];
  const outputs = flags.flatMap((flag) => [`--${flag}`, join(folder, flag)]);
  const { findings, hotspots } = await sepscopeJson(['analyse', burst, ...QUICK, '--workers', 1, ...outputs]);
  const [table, features, events] = flags.slice(0, 3).map((flag) => readFileSync(join(folder, flag), 'utf8'));
  const [{ observed, usual, sentence }] = findings;
  expect(csvParse(table)[0]).toMatchObject({ observed: `${observed}`, usual: `${usual}`, sentence });
  expect(JSON.parse(features).features[0].properties).toMatchObject({ finding: 1, observed, since: null });

  const rows = csvParse(events);
  expect(rows.columns.slice(-2)).toEqual(['sepscope_hotspot', 'sepscope_finding']);
  expect(rows.filter((row) => row.sepscope_finding === '1')).toHaveLength(observed);
  expect(rows.filter((row) => row.sepscope_hotspot === '1')).toHaveLength(hotspots[0].observed);
  expect(readdirSync(join(folder, 'figures'))).toEqual(
    expect.arrayContaining([
      'summary.svg',
      'finding.svg',
      'finding-1.svg',
      'hotspots-map.svg',
      'hotspot-1.svg',
    ]),
  );
});
