import { Command } from 'commander';
import { expect, test } from 'vitest';
import { addInputOptions } from '../../src/flags/input';
import { readFlags } from '../../src/formats/flags';
import { readOptionsSchema } from '../../src/formats/options';
import { readOptionsFrom } from '../../src/node/input';
import { sepscope, sepscopeJson, sepscopeRefusal } from '../helpers/cli';
import { fixturePath } from '../helpers/reference';

const input = (name) => fixturePath(`inputs/${name}`);

test('inspect --json gives the counts and every dropped line, in any time zone and locale', async () => {
  const env = { ...process.env, TZ: 'Pacific/Chatham', LC_ALL: 'de_DE.UTF-8' };
  const json = await sepscopeJson(['inspect', input('us-dates-with-decoys.csv')], { env });
  expect(json).toMatchObject({
    events: 48,
    dropped: 3,
    dateOrder: 'mdy',
    columns: { time: ['Date'] },
    window: { guessed: true },
  });
  expect(json.check.leftOut[0].lines).toEqual([50, 51, 52]);
  expect(json.period).toEqual((await sepscopeJson(['inspect', input('clean.csv')])).period);
});

test('inspect says that the hull is a guess', async () => {
  const { stdout } = await sepscope(['inspect', input('german-excel.csv')]);
  expect(stdout).toMatch(
    /windows-1252, semicolons, decimal commas\nEvents {2}48,.*hull of the events, which is only a guess/s,
  );
});

test.each([
  ['--date-order dmy', [input('day-or-month-first.csv')]],
  ['no such file', ['nowhere.csv']],
  ['four numbers', [input('clean.csv'), '--window', '1,2,3']],
])('inspect refuses with "%s"', async (words, args) => {
  expect(await sepscopeRefusal(['inspect', ...args])).toContain(words);
});

test('readFlags gives flags that give the same options, for every option', async () => {
  const options = {
    x: 'a',
    y: 'b',
    time: ['c', 'd, e'],
    mark: null,
    swap: true,
    coordinates: 'planar',
    timeFormat: 'excel',
    dateOrder: 'mdy',
    decimal: 'comma',
    delimiter: 'tab',
    encoding: 'gbk',
    sheet: 'S 2',
    count: 'n',
    label: 'town',
    reader: '0.1',
    crs: 'EPSG:27700',
    unit: 'km',
    timeOrigin: '2001-02-01',
    timeUnit: 'weeks',
    window: {
      kind: 'polygons',
      polygons: [
        [
          [
            [0, 0],
            [-1.5, 0],
            [0, 1e-7],
            [0, 0],
          ],
        ],
      ],
    },
    period: [null, '2021-03-13'],
    filters: [
      { column: 'f', values: ['p|q', '', 'r\\', 's>=1'] },
      { column: 'g', min: -1 },
    ],
    mergeDuplicates: true,
    hemisphere: 'west',
    id: 'case',
    asRecorded: ['tracks'],
    zone: 'Europe/Rome',
  };
  // A kept reading is spelled out as the other options, and boundaries as the path of their file.
  expect([...Object.keys(options), 'kept', 'boundaries'].sort()).toEqual(
    Object.keys(readOptionsSchema.shape).sort(),
  );
  const flags = addInputOptions(new Command()).parse(readFlags(options), { from: 'user' }).opts();
  expect(await readOptionsFrom(flags)).toEqual(options);
});
