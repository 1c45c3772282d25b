import { expect, test } from 'vitest';
import { foldableCycles, foldDataset } from '../../src/formats/fold';
import { formatTime, formatWhen, parseTime } from '../../src/formats/frame';
import { formatDuration } from '../../src/formats/quantities';
import { timeTicks } from '../../src/formats/ticks';
import { read } from '../helpers/sources';

const file = (dates) =>
  `x,y,date,size\n${dates.map((date, i) => `${i},${(i * i) % 7},${date},${10 * i}`).join('\n')}\n`;
const labels = ({ frame, pattern }) => Array.from(pattern.t, (t) => formatTime(frame, t));
const ticks = ({ frame, pattern }) => timeTicks(frame, pattern.period).map(({ label }) => label);
const CLOCKED = [
  '2021-03-01T22:30-05:00',
  '2022-12-31T07:00-05:00',
  '2020-02-29T00:17-05:00',
  '2021-07-04T13:00-04:00',
  '2021-07-04T23:59-04:00',
];

test.each([
  ['day', ['00:17', '07:00', '13:00', '22:30', '23:59'], [2, 1, 3, 0, 4], '03:00'],
  ['week', ['Mon 22:30', 'Sat 00:17', 'Sat 07:00', 'Sun 13:00', 'Sun 23:59'], [0, 2, 1, 3, 4], 'Tue'],
  ['year', ['29 Feb', '1 Mar', '4 Jul', '4 Jul', '31 Dec'], [2, 0, 3, 4, 1], 'Mar'],
])(
  'folds by the %s on the file’s own clock, with rows and marks in step',
  async (cycle, expected, rows, secondTick) => {
    const folded = foldDataset(await read(file(CLOCKED), { mark: 'size' }), cycle);
    expect(labels(folded)).toEqual(expected);
    expect([...folded.rows]).toEqual(rows);
    expect([...folded.pattern.x]).toEqual(rows);
    expect([...folded.mark.values]).toEqual(rows.map((row) => 10 * row));
    expect(ticks(folded)[1]).toBe(secondTick);
    expect(expected.map((text) => formatTime(folded.frame, parseTime(folded.frame, text)))).toEqual(expected);
  },
);

test('dates alone fold to whole weekdays, and not by the day', async () => {
  const dataset = await read(file(Array.from({ length: 40 }, (_, i) => `2021-03-${10 + (i % 20)}`)));
  expect(foldableCycles(dataset)).toEqual(['week']);
  const folded = foldDataset(dataset, 'week');
  expect(folded.pattern.period).toEqual([0, 6]);
  expect(formatWhen(folded.frame, [5, 6])).toBe('Sat to Sun');
  expect(formatDuration(folded.frame, 2)).toBe('2 days');
});

test('months fold to whole months', async () => {
  const dataset = await read(
    file(
      Array.from({ length: 48 }, (_, i) => `${2018 + (i % 4)}-${String(1 + (i >> 2)).padStart(2, '0')}-15`),
    ),
  );
  expect(foldableCycles(dataset)).toEqual(['year']);
  const folded = foldDataset(dataset, 'year');
  expect(folded.pattern.period).toEqual([0, 11]);
  expect(formatWhen(folded.frame, [2, 4])).toBe('Mar to May');
});

test('the day leaves out events with no time of day, and says so', async () => {
  const dataset = await read(file(CLOCKED));
  const folded = foldDataset(
    { ...dataset, clock: { ...dataset.clock, unknown: Uint8Array.of(1, 0, 0, 0, 0) } },
    'day',
  );
  expect(labels(folded)).toEqual(['07:00', '13:00', '22:30', '23:59']);
  expect(folded.dropped).toBe(1);
  expect(folded.warnings.at(-1)).toMatch(/leaves out 1 event with no time of day/);
  expect(formatWhen(folded.frame, [7, 13.5])).toMatch(/^07:00 to 13:3/);
});

test('plain numbers cannot be folded', async () => {
  const dataset = await read('x,y,t\n1,2,0.5\n2,1,1.7\n3,5,2.2\n4,4,9\n0,3,4\n');
  expect(foldableCycles(dataset)).toEqual([]);
  expect(() => foldDataset(dataset, 'day')).toThrow(/Only dates/);
});

test('numbers that count from a date fold as that date’s hours do', async () => {
  const dataset = await read('x,y,t\n1,2,5\n2,1,30\n3,5,55\n4,4,200\n0,3,95\n', {
    timeOrigin: '2021-03-01',
    timeUnit: 'hours',
  });
  expect(foldableCycles(dataset)).toEqual(['day', 'week']);
  expect(labels(foldDataset(dataset, 'day'))).toEqual(['05:00', '06:00', '07:00', '08:00', '23:00']);
});
