import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readEvents, runTest } from '../../src/api';
import { loadInput } from '../../src/api/load-input';
import { readFlags } from '../../src/formats/flags';
import { readDataset } from '../../src/formats/read';
import { parseHeader } from '../../src/work/header';
import { writeProject } from '../../src/work/project-file';
import { fixturePath } from '../helpers/reference';
import { source } from '../helpers/sources';

const KEEPS =
  /^This work keeps the reading that it was saved with\. Sepscope would now read .*--reader current/;
const pathOf = (name) => fixturePath(`kept/${name}.sepscope`);

// Release 0.1.0 wrote these projects, and printed these events, statistics and p-values for them.
describe.each([
  ['weekday-as-day.csv', 50, 0.004797097414253604, 0.8375],
  ['hour-99.csv', 44, 0.0062926276205456655, 0.8915],
  ['upload-timestamp.csv', 50, 0.007756616508156511, 0.4955],
  ['half-converted-dates.xlsx', 50, 0.006861696290003383, 0.5565],
  ['degree-minute-columns.csv', 50, 0.009360875506518818, 0.219],
  ['date1904-true.xlsx', 40, 0.00919648429389397, 0.354],
])("release 0.1's work on %s", (file, events, statistic, p) => {
  const path = pathOf(file.replace(/\.\w+$/, ''));

  test('gives its result again, and offers the new reading', async () => {
    const result = await runTest(await readEvents(path), {}, { workers: 0 });
    expect(result).toMatchObject({ events, p, statistic: expect.closeTo(statistic, 12) });
    expect(result.warnings[0]).toMatch(KEEPS);
    const [today, fresh] = [
      await readEvents(path, { reader: 'current' }),
      await readEvents(fixturePath(`awkward/${file}`)),
    ];
    expect([today.pattern, today.warnings]).toEqual([fresh.pattern, fresh.warnings]);
  });

  test('is read alike from the browser, which held no guesses, once saved again, and by its flags', async () => {
    const { dataset, sources, readOptions } = await loadInput([path], {});
    const { guessed: _, ...header } = JSON.parse(readFileSync(path, 'utf8'));
    const fromBrowser = await readDataset(sources, parseHeader(header, 'work').readOptions);
    const again = await loadInput(
      [source(await writeProject({ dataset, sources, readOptions }), 'a.sepscope')],
      {},
    );
    for (const { pattern, warnings } of [fromBrowser, again.dataset])
      expect([pattern, warnings]).toEqual([dataset.pattern, dataset.warnings]);
    expect(readFlags(readOptions).join(' ')).toContain('--reader 0.1');
  });
});

test('the warning names the new reading', async () => {
  const { warnings } = await readEvents(pathOf('upload-timestamp'));
  expect(warnings[0]).toContain(
    '50 events; place from longitude, latitude; time from event_date; 9 Jan to 4 May 2021',
  );
});

test('another time column does not inherit the format that was kept', async () => {
  const { pattern } = await readEvents(pathOf('upload-timestamp'), { time: 'event_date' });
  expect(pattern.t[0]).toBe(Date.UTC(2021, 0, 9) / 864e5);
});

test('work that today reads alike opens with no word of it, and no hold', async () => {
  const { dataset, readOptions } = await loadInput([fixturePath('stored/project-v1.sepscope')], {});
  expect([dataset.warnings.join(), Object.keys(readOptions)]).toEqual([
    expect.not.stringContaining('keeps'),
    ['window'],
  ]);
});
