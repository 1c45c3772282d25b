import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { drawPattern } from '../../src/analyses/simulate/simulate';
import { readDataset } from '../../src/formats/read';
import { sepscope, sepscopeJson, sepscopeRefusal } from '../helpers/cli';
import { fixturePath } from '../helpers/reference';

const folder = mkdtempSync(join(tmpdir(), 'sepscope-'));
afterAll(() => rmSync(folder, { recursive: true }));
const words = (line) => line.split(' ');

describe('sepscope simulate', () => {
  test('prints a CSV that reads back, unaided, as the pattern of that seed', async () => {
    const { stdout } = await sepscope(words('simulate lgcp --set drift=3 --set beta0=4 --seed 7'));
    const { pattern, dropped, frame } = await readDataset([{ name: 'lgcp.csv', blob: new Blob([stdout]) }]);
    const { x, y, t } = drawPattern({ model: 'lgcp', values: { drift: 3, beta0: 4 }, seed: 7 }).pattern;
    expect(pattern).toMatchObject({ x, y, t });
    expect([dropped, frame.space.kind, frame.time.kind]).toEqual([0, 'planar', 'number']);
  });

  test('fills a window file and a period, and says what the truth is', async () => {
    const file = join(folder, 'lake.csv');
    const where = ['--window', fixturePath('reference/lake-window.geojson'), '--period', '10,20'];
    const made = await sepscopeJson([
      ...words('simulate poisson-burst --set burst=50'),
      ...where,
      '--output',
      file,
    ]);
    expect(made).toMatchObject({
      model: 'poisson-burst',
      separable: false,
      parameters: { burst: 50 },
      seed: 1,
    });
    expect(await sepscopeJson(['inspect', file, ...where])).toMatchObject({
      events: made.events,
      dropped: 0,
    });
  });
});

describe('sepscope power', () => {
  const quick = words('power poisson-burst --set events=60 --runs 20 --replicates 19');

  test("gives the rejection rate of the test that test's options name, on any number of workers", async () => {
    const [one, two] = await Promise.all(
      [1, 2].map((workers) =>
        sepscopeJson([...quick, ...words('--set burst=15 --null pure --workers'), workers]),
      ),
    );
    expect(one).toEqual(two);
    expect(one).toMatchObject({
      runs: 20,
      tested: 20,
      rejectionRate: one.rejections / 20,
      settings: { null: 'pure' },
    });
    expect(one.rejectionRate).toBeGreaterThan(0.5);
  });

  test('prints a CSV row for each swept value and test', async () => {
    const { stdout } = await sepscope([
      ...quick,
      ...words('--sweep burst=0,20 --test hsic-pure --test chi2-block --csv'),
    ]);
    const [header, ...rows] = stdout
      .trim()
      .split('\n')
      .map((line) => line.split(','));
    const columns = ['burst', 'separable', 'test'].map((name) => header.indexOf(name));
    expect(rows.map((row) => columns.map((column) => row[column]).join(' '))).toEqual([
      '0 true hsic-pure',
      '0 true chi2-block',
      '20 false hsic-pure',
      '20 false chi2-block',
    ]);
  });
});

test.each([
  ['simulate poison', /no model "poison". Choose one of poisson-burst/],
  ['simulate lgcp --set drift', /name=value/],
  ['simulate lgcp --period 5,1', /the earlier first/],
  ['simulate dpp --set rangeSpace=0.2', /at most 0.0728/],
  ['power lgcp --runs 0', /runs must be a whole number from 1/],
  ['power lgcp --null asymptotic', /does not go with the hsic method/],
  ['power lgcp --test hsic-block --null pure', /sets --null itself/],
])('sepscope %s is refused with the remedy', async (line, message) => {
  expect(await sepscopeRefusal([...words(line), '--workers', 1])).toMatch(message);
});
