import { describe, expect, test } from 'vitest';
import { exactPeriod, formatTime, formatWhen, parseTime } from '../../src/formats/frame';
import { formatSpan } from '../../src/formats/quantities';
import { readDataset } from '../../src/formats/read';
import { timeTicks } from '../../src/formats/ticks';
import { Random } from '../../src/stats/random';
import { stepIndex, stepInterval, stepStamp } from '../../src/stats/time-step';

/** Sixty events that take these times in turn, and one at each stray time. */
function read(column, times, strays = []) {
  const random = new Random(1, 'places');
  const all = [...Array.from({ length: 60 }, (_, i) => times[i % times.length]), ...strays];
  const rows = all.map((time) => `${500 + random.uniform()},${500 + random.uniform()},${time}`);
  return readDataset([{ name: 'events.csv', blob: new Blob([[`x,y,${column}`, ...rows].join('\n')]) }]);
}

describe('a rounded time stands for its whole step', () => {
  // biome-ignore format: a table
  test.each([
    ['year', [2017, 2018, 2019], '2017', '2017 to 2019', '3 years', ['2017-01-01', '2019-12-31']],
    ['date', ['2017-07-01', '2018-07-01', '2019-07-01'], '2017', '2017 to 2019', '3 years', ['2017-01-01', '2019-12-31']],
    ['t', [2017, 2018, 2019], '2017', '2017 to 2019', '3 years', [2017, 2019]],
    ['date', ['2021-03', '2021-04', '2021-05'], 'Mar 2021', 'Mar to May 2021', '3 months', ['2021-03-01', '2021-05-31']],
    ['date', ['2021-02-28', '2021-03-31', '2021-04-30'], 'Feb 2021', 'Feb to Apr 2021', '3 months', ['2021-02-01', '2021-04-30']],
    ['date', ['2020-10-01', '2021-01-01', '2021-04-01'], 'Oct to Dec 2020', 'Oct 2020 to Jun 2021', '9 months', ['2020-10-01', '2021-06-30']],
    ['date', ['2021-03-01', '2021-03-08', '2021-03-15'], '1 Mar to 7 Mar 2021', '1 Mar to 21 Mar 2021', '21 days', ['2021-03-01', '2021-03-21']],
    ['date', ['2021-03-01', '2021-03-02', '2021-03-04'], '1 Mar 2021', '1 Mar to 4 Mar 2021', '4 days', ['2021-03-01', '2021-03-04']],
    ['date', ['2021-03-01 07:00', '2021-03-01 08:00', '2021-03-01 09:00'], '1 Mar 2021 07:00 to 07:59', '1 Mar 2021 07:00 to 09:59', '0.125 days', ['2021-03-01T07:00:00Z', '2021-03-01T09:00:00Z']],
    ['day', [115, 116, 197], 'day 115', 'days 115 to 197', '83 days', [115, 197]],
    ['t', [0.1, 0.2, 0.3], 't 0.1', 't 0.1 to 0.3', '0.3', [0.1, 0.3]],
  ])('%s %j', async (column, times, first, whole, span, exact) => {
    const { frame, pattern } = await read(column, times);
    const { period, step, t } = pattern;
    expect(formatWhen(frame, [t[0], t[0]])).toBe(first);
    expect(formatWhen(frame, period)).toBe(whole);
    expect(formatSpan(frame, period)).toBe(span);
    expect(exactPeriod(frame, period)).toEqual(exact);
    for (const time of t) {
      const index = stepIndex(step, time);
      expect(stepIndex(step, parseTime(frame, formatTime(frame, time)))).toBe(index);
      expect(stepStamp(step, index)).toBeCloseTo(time, 9);
      expect(stepInterval(step, index)[1]).toBeGreaterThan(time);
    }
  });

  test('a stray finer time does not hide the step', async () => {
    const years = await read('date', ['2017-01-01', '2018-01-01', '2019-01-01'], ['2018-03-13']);
    expect(years.pattern.step.months).toBe(12);
    expect(formatTime(years.frame, Date.UTC(2018, 2, 13) / 864e5)).toBe('13 Mar 2018');
    expect((await read('day', [0, 7, 14, 21, 28], [9])).pattern.step.size).toBe(7);
  });

  test('times that are not rounded have no step', async () => {
    const random = new Random(1, 'times');
    const times = Array.from({ length: 60 }, () => random.uniform().toFixed(4));
    expect((await read('t', times)).pattern.step).toBeUndefined();
  });

  test('ticks are never finer than the step', async () => {
    for (const times of [
      [2017, 2018, 2019],
      ['2017-07-01', '2018-07-01', '2019-07-01'],
    ]) {
      const { frame, pattern } = await read('t', times);
      expect(timeTicks(frame, pattern.period, 12).map(({ label }) => label)).toEqual([
        '2017',
        '2018',
        '2019',
      ]);
    }
  });
});
