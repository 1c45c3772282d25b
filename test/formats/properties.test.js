import { shuffler } from 'd3';
import fc from 'fast-check';
import { gzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { fromPlane } from '../../src/formats/frame';
import { Random } from '../../src/stats/random';
import { eventAt, read } from '../helpers/sources';

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

/** Names of columns, and an event's cells under them. Cells that are numbers take the file's decimal mark. */
const TIMES = [
  [['time'], (e) => [e.iso]],
  [['Zeitpunkt'], (e) => [`${e.d}.${e.m}.${e.Y} ${e.h}:${e.n}`]],
  [['Date'], (e) => [`${e.M}/${e.D}/${e.Y} ${e.twelve} ${e.half}`]],
  [['fecha', 'hora'], (e) => [`${e.d}/${e.m}/${e.Y}`, `${e.H}:${e.n}`]],
  [['date', 'time'], (e) => [`${e.D} ${MONTHS[e.M - 1]} ${e.Y}`, e.H * 100 + e.N]],
  [['timestamp'], (e) => [e.ms / 1000]],
  [['datetime'], (e) => [e.ms]],
  [['Datum'], (e) => [e.ms / 864e5 + 25569]],
  [['year', 'month', 'day', 'hour', 'minute'], (e) => [e.Y, e.M, e.D, e.H, e.N]],
];
const PLACES = [
  [['lon', 'lat'], (e) => [e.lon, e.lat]],
  [['Longitude', 'Latitude'], (e) => [Number(((e.lon + 360) % 360).toFixed(4)), e.lat]],
  [
    ['Längengrad', 'Breitengrad'],
    (e) => [`${Math.abs(e.lon)}${e.lon < 0 ? 'W' : 'E'}`, `${Math.abs(e.lat)}${e.lat < 0 ? 'S' : 'N'}`],
  ],
  [['geom'], (e) => [`POINT (${e.lon} ${e.lat})`]],
  [['x', 'y'], (e) => [e.lon, e.lat]],
];
const laterBy = (e, days) => eventAt(0, 0, e.ms + 864e5 * days + 6e4 * e.N);
const DECOYS = [
  [['id', 'updated'], (e, i) => [i + 1, `2031-05-${e.d}T${e.h}:00:00Z`]],
  [['note', 'depth'], (e, i) => [['a, b; c', 'say "so"', 'two\nlines', 'é|ü'][i % 4], e.N / 4]],
  [['day_week'], (e) => [new Date(e.ms).getUTCDay() + 1]],
  [['touched'], (e) => [`2031-03-09T04:11:07.${100 + 13 * e.N}Z`]],
  [['stamp'], (e) => [laterBy(e, 3 + e.N).iso]],
  [['date_admission', 'time_admission'], (e) => [laterBy(e, 2 + e.H).day, `${laterBy(e, 0).h}:30`]],
  [['burnt area'], (e, i) => [i === 3 ? e.N : '']],
  [['station_lon', 'station_lat'], () => [10.5, 45.25]],
];
const ENCODINGS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(text, 'latin1'),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => gzipSync(Buffer.from(text)),
];

const oneOf = (items) => fc.nat(items.length - 1);
const spelling = fc.record({
  seed: fc.nat(),
  time: oneOf(TIMES),
  place: oneOf(PLACES),
  decoys: fc.uniqueArray(oneOf(DECOYS), { maxLength: 4 }),
  encoding: oneOf(ENCODINGS),
  delimiter: fc.constantFrom(',', ';', '\t', '|', '  '),
  decimal: fc.constantFrom('.', ','),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  title: fc.constantFrom([], ['Events by place and time', ''], ['# made in 2020, by hand']),
  quoteAll: fc.boolean(),
  reversed: fc.boolean(),
});

function randomEvents(seed) {
  const random = new Random(seed, 'events');
  const between = (low, high) => low + (high - low) * random.uniform();
  const [lon, lat, start] = [between(-180, 180), between(-60, 60), Math.floor(between(1e7, 2.8e7))];
  return Array.from({ length: Math.floor(between(20, 50)) }, () => {
    const place = [((lon + between(0, 3) + 180) % 360) - 180, lat + between(0, 3)].map((value) =>
      Number(value.toFixed(4)),
    );
    return eventAt(...place, 60_000 * Math.floor(start + between(0, 1e6)), Number(between(1, 6).toFixed(1)));
  });
}

function shuffled(items, seed) {
  const random = new Random(seed, 'order');
  return shuffler(() => random.uniform())([...items]);
}

function written(
  events,
  { time, place, decoys, encoding, delimiter, decimal, lineEnd, title, quoteAll, reversed },
) {
  const groups = [PLACES[place], TIMES[time], [['mag'], (e) => [e.mag]]];
  for (const decoy of decoys) groups.splice(decoy % groups.length, 0, DECOYS[decoy]);
  if (reversed) groups.reverse();
  const spaced = delimiter === '  ';
  const cell = (value) => {
    const text =
      typeof value === 'number'
        ? String(value).replace('.', decimal)
        : value.replace('\n', spaced ? ' ' : '\n');
    return quoteAll || text.includes(delimiter[0]) || (spaced && text === '') || /["\n]/.test(text)
      ? `"${text.replaceAll('"', '""')}"`
      : text;
  };
  const rows = [
    groups.flatMap(([names]) => names),
    ...events.map((e, i) => groups.flatMap(([, cells]) => cells(e, i))),
  ];
  return ENCODINGS[encoding](
    [...title, ...rows.map((cells) => cells.map(cell).join(delimiter))].join(lineEnd),
  );
}

test('random patterns in random spellings, among decoy columns, read back equal, whatever the order of the rows', async () => {
  const property = fc.asyncProperty(spelling, async (how) => {
    const events = randomEvents(how.seed);
    const { pattern, frame, rows, mark, dropped } = await read(written(events, how));
    expect([pattern.t.length, dropped]).toEqual([events.length, 0]);
    const back = Array.from(rows, (_, i) => [
      ...fromPlane(frame, pattern.x[i], pattern.y[i]).map((value) => Number(value.toFixed(7))),
      pattern.t[i],
      mark.values[i],
    ]);
    expect(back).toEqual(
      Array.from(rows, (row) => events[row]).map(({ lon, lat, ms, mag }) => [lon, lat, ms / 864e5, mag]),
    );
    expect((await read(written(shuffled(events, how.seed), how))).pattern).toEqual(pattern);
  });
  await fc.assert(property, { seed: 1, numRuns: 80 });
});

test('a file longer than the sample is guessed alike in any order of its rows', async () => {
  // The older half knows only the year, and no clock or magnitude.
  const rows = Array.from({ length: 2400 }, (_, i) => {
    const e = eventAt(10 + (i % 97) / 97, 45 + (i % 89) / 89, 1.6e12 + i * 2e7, i % 7);
    const [date, clock, mag] = i < 1100 ? ['', '', ''] : [e.day, `${e.h}:${e.n}`, e.mag];
    return [e.lon, e.lat, e.Y, date, clock, mag, `2031-01-${e.d}T${e.h}:07`].join();
  });
  const orders = [rows, rows.toReversed(), shuffled(rows, 1)];
  const [first, ...others] = await Promise.all(
    orders.map((order) => read(['lon,lat,year,eventDate,eventTime,mag,seen', ...order].join('\n'))),
  );
  expect(first.reading.used).toMatchObject({ time: ['eventDate', 'eventTime'], mark: 'mag' });
  expect(first.pattern.t).toHaveLength(1300);
  for (const { reading, pattern } of others)
    expect([reading.used, pattern]).toEqual([first.reading.used, first.pattern]);
});
