import { describe, expect, test } from 'vitest';
import { formatTime, fromPlane } from '../../src/formats/frame';
import { localTimes } from '../../src/formats/local-time';
import { readingJson, readingSentence } from '../../src/formats/provenance';
import { EVENTS, eventAt, expectSameEvents, read, refusalOf, spelled } from '../helpers/sources';

const DAY = 864e5;
const clean = await read(spelled('lon,lat,time', (e) => `${e.lon},${e.lat},${e.iso}`));
/** A file with a place, and then the columns that `spell` writes. */
const placed = (header, spell, events) =>
  spelled(`lon,lat,${header}`, (e, i) => `${e.lon},${e.lat},${spell(e, i)}`, events);
const later = (e, days) => eventAt(e.lon, e.lat, e.ms + Math.round(days * 1440) * 6e4);
const lag = (e, i) => later(e, 2 + ((i * 7.31) % 40));
const weekday = (e) => new Date(e.ms).getUTCDay() + 1;
const midnight = (e) => Math.floor(e.ms / DAY) * DAY;
const exact = (e) => e.ms;
const monthStart = (e) => Date.UTC(e.Y, e.M - 1);
const msOf = ({ rows, pattern }) =>
  Array.from(rows, (row, i) => [row, Math.round(pattern.t[i] * DAY)])
    .sort(([a], [b]) => a - b)
    .map(([, ms]) => ms);
const crawl = (i) => `2024-03-09T04:11:07.${100 + ((i * 37) % 900)}Z`;

// biome-ignore format: a table
test.each([
  // Weekdays, and the parts of other moments.
  ['MONTH,YEAR,DAY_WEEK,DAY,HOUR,MINUTE', (e) => [e.M, e.Y, weekday(e), e.D, e.H, e.N], exact],
  ['ano,mes,dia_semana,dia,hora,minuto', (e) => [e.Y, e.M, weekday(e), e.D, e.H, e.N], exact],
  ['YEAR,MONTH,DAY_CODE,CRASH_DAY', (e) => [e.Y, e.M, weekday(e), e.D], midnight],
  ['annee,mois,jour_sem', (e) => [e.Y, e.M, weekday(e)], monthStart],
  ['year,month,day', (e) => [e.Y, e.M, weekday(e)], monthStart, 'never passes 7'],
  ['YEAR,MONTH,DAY,NOT_HOUR,NOT_MIN,HOUR,MINUTE', (e, i) => [e.Y, e.M, e.D, lag(e, i).H, lag(e, i).N, e.H, e.N], exact],
  ['YEAR,MONTH,DAY,DATE', (e) => [e.Y, e.M, weekday(e), e.D], midnight],
  ['year,month,siku', (e) => [e.Y, e.M, e.D], monthStart, 'could be the day'],
  ['year,quarter', (e) => [e.Y, `Q${Math.ceil(e.M / 3)}`], (e) => Date.UTC(e.Y, e.M - 1 - ((e.M - 1) % 3))],
  ['eventDate,day,month,year', (e, i) => [i % 5 ? e.day : '', e.D, e.M, e.Y], midnight],
  ['BEGIN_YEARMONTH,BEGIN_DAY,BEGIN_TIME,END_DAY,YEAR', (e, i) => [e.Y * 100 + e.M, e.D, e.H * 100 + e.N, lag(e, i).D, e.Y], exact],
  ['Month,Day', (e) => [e.day.slice(0, 7), e.D], midnight],
  // Stamps of the record.
  ['datetime,fire_date', (e, i) => [lag(e, i).iso, e.day], midnight, 'could be it too'],
  ['year,month,timestamp', (e, i) => [e.Y, e.M, later(e, 400 + i).iso], monthStart, 'could be it too'],
  ['year,timestamp', (e, i) => [1995 + (i % 20), e.iso], exact, 'could be it too'],
  ['timestamp,date', (e, i) => [lag(e, i).ms / 1000, e.day], midnight, 'could be it too'],
  ['attack_date,timestamp', (e, i) => [e.day, lag(e, i).iso], midnight, 'could be it too'],
  ['event_date,year,datetime', (e, i) => [e.day, e.Y, lag(e, i).iso], midnight],
  ['iyear,imonth,iday,ts', (e, i) => [e.Y, e.M, e.D, lag(e, i).ms], midnight, 'could be it too'],
  ['kirjattu,havaittu', (e, i) => [lag(e, i).iso, e.day], midnight, 'could be it too'],
  ['touched,date', (e, i) => [crawl(i), e.day], midnight],
  ['timestamp,year,month', (e, i) => [crawl(i), e.Y, e.M], monthStart],
  ['dateIdentified,eventDate,lastCrawled', (e, i) => [lag(e, i).iso, e.day, later(e, 900).iso], midnight],
  ['timestamp,tag:begin-time', (e, i) => [e.iso, later(e, -(1 + (i % 3)) / 1440).iso], exact],
  // Earlier dates that are not the event's.
  ['deploy_on_date,timestamp', (e, i) => [later(e, -100 - i).day, e.iso], exact],
  ['study_start,date', (e) => ['2020-01-01', e.day], midnight],
  ['date,year', (e, i) => [e.day, 1995 + (i % 20)], midnight],
  ['date,time_utc', (e) => [e.day, e.iso], exact],
  // Clocks of other dates.
  ['onset_date,discharge_time', (e, i) => [e.day, `${lag(e, i).h}:${e.n}`], midnight],
  ['date,sample_time,sample_date', (e, i) => [e.day, `${lag(e, i).h}:${e.n}`, lag(e, i).day], midnight, 'could be it too'],
  ['Unfalldatum,Bergungsdatum,Bergungszeit,Unfallzeit', (e, i) => [e.day, lag(e, i).day, `${lag(e, i).h}:00`, `${e.h}:${e.n}`], exact, 'could be it too'],
  ['event_date,closed_date,time', (e, i) => [e.day, lag(e, i).day, `${lag(e, i).h}:00`], midnight, 'belong to another date'],
  ['date_onset,triage_time', (e) => [e.day, `${e.h}:${e.n}`], midnight, 'belong to another date'],
  ['accident_date,military_time', (e) => [e.day, `${e.h}:${e.n}`], exact],
  ['Date Rptd,DATE OCC,TIME OCC', (e, i) => [lag(e, i).day, e.day, e.H * 100 + e.N], exact],
  ['OBSERVATION DATE,TIME OBSERVATIONS STARTED,LAST EDITED DATE', (e, i) => [e.day, `${e.h}:${e.n}:00`, lag(e, i).iso], exact],
  // Other spellings.
  ['date', (e, i) => [i % 2 ? `${e.iso}/${lag(e, i).iso}` : `${e.iso}/PT2H`], exact, 'intervals'],
  ['date', (e, i) => [[`${e.day}/31`, `${e.day} to ${lag(e, i).day}`, e.day][i % 3]], midnight, 'intervals'],
  ['time', (e) => [`${e.day} ${String(e.H).padStart(2)}:${String(e.N).padStart(2)}: 0`], exact],
  ['time', (e) => [`${later(e, -1 / 1440).iso.slice(0, 17)}75`], (e) => e.ms + 15e3],
  ['date,time', (e) => [e.day, `${e.h}:60:00`], (e) => e.ms + (60 - e.N) * 6e4],
  ['time', (e) => [`${e.day} ${e.h}:${e.n} IST`], exact, 'IST'],
  ['FIRE_YEAR,DISCOVERY_DATE,DISCOVERY_DOY,DISCOVERY_TIME,CONT_DATE,CONT_TIME', (e, i) => [e.Y, midnight(e) / DAY + 2440587.5, (midnight(e) - Date.UTC(e.Y, 0, 0)) / DAY, e.h + e.n, midnight(lag(e, i)) / DAY + 2440587.5, '1200'], exact],
  ['time', (e) => [`${later(e, -1 / 3).iso.slice(0, 16)} Pacific Standard Time`], exact],
  ['time', (e) => [`${later(e, 0.375).iso.slice(0, 19)}+09:00 Asia/Tokyo`], exact],
  ['time', (e, i) => [i === 5 ? e.day : `${e.day} ${e.H || 1}:00`], (e, i) => midnight(e) + (i === 5 ? 0 : 36e5 * (e.H || 1))],
  ['date,time', (e) => [later(e, 0.375).day, `${later(e, 0.375).h}:${e.n} Asia/Tokyo`], exact],
  ['jd', (e) => [midnight(e) / DAY + 2440587.75], (e) => midnight(e) + DAY / 4],
  ['MJD', (e) => [e.ms / DAY + 40587], exact],
  ['date', (e) => [e.D > 12 ? `${e.m}/${e.d}/${e.Y}` : `${e.Y}-${e.d}-${e.m}`], midnight, 'mixes date cells'],
  // Other languages, known and not.
  ['年,月,日,時,分', (e) => [e.Y, e.M, e.D, e.H, e.N], exact],
  ['수정일자,발생일자', (e, i) => [lag(e, i).day, `${e.Y}년 ${e.M}월 ${e.D}일`], midnight],
  ['mwaka,mwezi,siku,saa,dakika', (e) => [e.Y, e.M, e.D, e.H, e.N], exact, 'by the values'],
  ['päev,kuu,aasta', (e) => [e.D, e.M, e.Y], midnight, 'by the values'],
  ['tarehe', (e) => [`${e.Y}${e.m}${e.d}`], midnight, 'by the values'],
  ['saa,aina,tarehe', (e) => [`${e.h}:${e.n}`, 'a', e.day], exact],
].map(([header, spell, ms, warning]) => ({ header, spell, ms, warning })))('the time is found among $header', async ({ header, spell, ms, warning }) => {
  const text = placed(header, spell);
  const dataset = await read(text);
  expect(msOf(dataset)).toEqual(EVENTS.map(ms));
  const warnings = dataset.warnings.filter((each) => !each.includes('distinct times'));
  expect(warnings).toEqual(warning ? [expect.stringContaining(warning)] : []);
  expect((await read(text, dataset.reading.used)).pattern).toEqual(dataset.pattern);
});

test('the offer of a rival time gives that time', async () => {
  const text = placed('attack_date,timestamp', (e, i) => [e.day, lag(e, i).iso]);
  const { reading } = await read(text);
  const other = await read(text, { ...reading.used, ...reading.offers[0].choices[0].patch });
  expect(msOf(other)).toEqual(EVENTS.map((e, i) => lag(e, i).ms));
});

test('a stamp that spans under a second is never taken unasked', async () => {
  const { question } = await refusalOf(read(placed('timestamp', (_, i) => crawl(i))));
  expect(question.choices.map(({ label }) => label)).toEqual(['timestamp']);
});

describe('weeks', () => {
  const weekOf = (i) => [2014 + (i % 2), 53 - i];
  const days = async (header, spell, options) =>
    msOf(
      await read(
        placed(header, (_, i) => spell(...weekOf(i))),
        options,
      ),
    )
      .slice(0, 2)
      .map((ms) => new Date(ms).toJSON().slice(0, 10));
  test.each([
    ['MMWR Year,MMWR Week', (year, week) => [year, week], ['2014-12-28', '2015-12-27']],
    ['year,wk_no', (year, week) => [year, week], ['2014-12-28', '2015-12-27']],
    ['Jahr,Meldewoche', (year, week) => [year + 1, week], ['2015-12-28', '2016-12-26']],
    ['epi_year,epi_wk', (year, week) => [year + 1, `W${week}`], ['2015-12-28', '2016-12-26']],
    ['epiweek', (year, week) => 100 * year + week, ['2014-12-28', '2015-12-27']],
    ['year_week', (year, week) => `${year + 1}-${week}`, ['2015-12-28', '2016-12-26']],
  ])('in %s start on the right day', async (header, spell, starts) => {
    expect(await days(header, spell)).toEqual(starts);
  });

  test('under an unknown name are offered', async () => {
    const text = placed('year,nädal', (_, i) => [2015 + (i % 2), 53 - i]);
    const [{ choices }] = (await read(text)).reading.offers;
    expect(msOf(await read(text, choices[0].patch))[0]).toBe(Date.UTC(2015, 11, 28));
  });
});

describe("the file's clock", () => {
  // biome-ignore format: a table
  test.each([
    ['date,time', (e) => [e.day, `${e.h}:${e.n}`], (e) => [e.day, '']],
    ['date,time', (e) => [e.day, `${e.h}:${e.n}`], (e) => [e.day, '99:99']],
    ['date,time', (e) => [e.day, e.h + e.n], (e) => [e.day, 9999]],
    ['date,time', (e) => [e.day, e.H * 100 + e.N], (e) => [e.day, 'UNK']],
    ['date,time', (e) => [e.day, `${e.h}${e.n}00`], (e) => [e.day, 999999]],
    ['year,month,day,hour,minute', (e) => [e.Y, e.M, e.D, e.H, e.N], (e) => [e.Y, e.M, e.D, -1, 99]],
    ['time', (e) => e.iso, (e) => e.day],
    ['observed_on,time_observed_at', (e) => [e.day, e.iso], (e) => [e.day, '']],
    ['time', (e) => e.iso, (e) => `${e.day} 99:99`],
  ])('may be unknown in two rows of three (%s, %#)', async (header, known, unknown) => {
    const dataset = await read(placed(header, (e, i) => (i % 3 ? unknown : known)(e)));
    expect(msOf(dataset)).toEqual(EVENTS.map((e, i) => (i % 3 ? midnight(e) : e.ms)));
    expect(dataset.clock.unknown).toEqual(Uint8Array.from(dataset.rows, (row) => row % 3 > 0));
    expect(dataset.warnings).toEqual([expect.stringMatching(/^32 events with a date but no known time/)]);
  });

  const wall = (e, timeZone) => new Date(e.ms).toLocaleString('sv', { timeZone });
  const localMs = (dataset) => msOf({ ...dataset, pattern: { t: localTimes(dataset) } });

  test.each([
    [['America/Los_Angeles'], (text, zone) => `${text} ${zone}`],
    [['Australia/Adelaide'], (text, zone) => `${text}[${zone}]`],
    [['Asia/Kolkata'], (text) => `${text}+05:30`],
    [['America/New_York', 'Europe/Rome', 'America/New_York'], (text, zone) => `${text} (${zone})`],
  ])('in %s gives the instants, and keeps what it showed', async (zones, spell) => {
    const zoneOf = (i) => zones[i % zones.length];
    const dataset = await read(placed('time', (e, i) => spell(wall(e, zoneOf(i)), zoneOf(i))));
    expectSameEvents(dataset, clean);
    expect(localMs(dataset)).toEqual(EVENTS.map((e, i) => Date.parse(`${wall(e, zoneOf(i))}Z`)));
    if (zones.length === 1)
      for (const e of EVENTS)
        expect(formatTime(dataset.frame, e.ms / DAY)).toContain(wall(e, zones[0]).slice(11, 16));
  });

  test('bounds a period and a filter, and dates an event without a time of day', async () => {
    const rows = ['01T23:30', '02T00:30', '02T12:00', '02', '03T01:00', '03T23:30', '04T00:30'];
    const text = placed(
      'time',
      (_, i) => `2021-03-${rows[i]}${rows[i][2] ? '-08:00' : ''}`,
      EVENTS.slice(0, 7),
    );
    const [min, max] = ['2021-03-02', '2021-03-03'];
    const dataset = await read(text, { period: [min, max] });
    expect([...dataset.rows]).toEqual([3, 1, 2, 4, 5]);
    expect(localTimes(dataset)[0]).toBe(Date.parse(min) / DAY);
    expect(readingSentence(dataset)).toMatch(
      /^Place from lon, lat; time from time; 2 Mar.* to 3 Mar.*\(UTC−08:00\)\.$/,
    );
    expect(readingJson(dataset).period[0]).toBe('2021-03-02T08:00:00Z');
    expect((await read(text, { filters: [{ column: 'time', min, max }] })).rows).toEqual(dataset.rows);
  });
});

describe('the place', () => {
  const arc = (value) => [Math.trunc(value), ((Math.abs(value) % 1) * 60).toFixed(6)];
  const dms = (value) => [
    Math.trunc(value),
    Math.trunc(arc(value)[1]),
    ((arc(value)[1] % 1) * 60).toFixed(4),
  ];
  // biome-ignore format: a table
  test.each([
    ['LatDeg,LatMin,LatSec,LonDeg,LonMin,LonSec', (e) => [...dms(e.lat), ...dms(e.lon)], (e) => [e.lon, e.lat]],
    ['latd,latm,ns,lond,lonm,ew', (e) => [...arc(e.lat), 'S', ...arc(e.lon), 'W'], (e) => [-e.lon, -e.lat]],
    ['latitud,minutos,longitud,minutos', (e) => [...arc(e.lat), `-${arc(e.lon - 10)}`], (e) => [10 - e.lon, e.lat]],
    ['lat_degrees,lon_degrees,lat_minutes,lon_minutes', (e) => [45, 11, arc(e.lat)[1], arc(e.lon)[1]], (e) => [11 + (e.lon % 1), 45 + (e.lat % 1)]],
    ['lat,lon,latitude_gps,longitude_gps', (e) => [45.5, 11.5, e.lat, e.lon], (e) => [e.lon, e.lat]],
    ['laius,pikkus,sügavus', (e) => [`${e.lat} N`, `${e.lon} W`, e.mag], (e) => [-e.lon, e.lat]],
    ['kina,upana,urefu,aina', (e) => [e.mag, e.lat, (e.lon + 120).toFixed(5), e.N], (e) => [e.lon + 120, e.lat]],
  ])('is found among %s', async (header, spell, place) => {
    const { frame, pattern, rows } = await read(spelled(`date,${header}`, (e) => [e.iso, ...spell(e)]));
    expect([rows.length, frame.space.kind]).toEqual([48, 'geographic']);
    for (const [i, row] of rows.entries())
      expect(fromPlane(frame, pattern.x[i], pattern.y[i])).toEqual(place(EVENTS[row]).map((value) => expect.closeTo(value, 4)));
  });

  test("is found by the size of a grid's numbers", async () => {
    const text = spelled('kina,tarehe,mashariki,kaskazini,aina', (e) => [
      e.mag,
      e.iso,
      (e.lon * 4e4).toFixed(),
      (e.lat * 1e5).toFixed(),
      e.N,
    ]);
    expect((await read(text)).reading.used).toMatchObject({ x: 'mashariki', y: 'kaskazini' });
  });

  test('that could be degrees in either order is offered in both', async () => {
    const text = spelled('tarehe,kina,upana,urefu', (e) => [e.iso, e.mag, e.lat, e.lon]);
    const [{ choices }] = (await read(text)).reading.offers;
    expect(choices).toHaveLength(2);
    expectSameEvents(await read(text, choices[0].patch), clean);
  });
});

test('a mark is not guessed from a column that is nearly empty or constant', async () => {
  const markOf = async (header, spell) =>
    (await read(placed(`time,${header}`, (e, i) => [e.iso, spell(e, i)]))).mark?.name;
  expect(await markOf('size', (e, i) => (i % 5 ? '' : e.mag))).toBeUndefined();
  expect(await markOf('area', () => 1)).toBeUndefined();
  expect(await markOf('mw,ml', (e, i) => [i % 9 ? '' : e.mag, e.mag])).toBe('ml');
});

describe('rows with a count', () => {
  const countOf = (i) => i % 4;
  const text = `${placed('date,cases', (e, i) => [e.day, countOf(i)])}12,46,2021-05-05,1.5\n`;

  test('give what a row for each event gives, and an account by rows', async () => {
    const period = ['2021-05-01', null];
    const dataset = await read(text, { count: 'cases', period });
    const each = EVENTS.flatMap((e, i) => Array(countOf(i)).fill(e));
    expect(dataset.pattern).toEqual(
      (
        await read(
          placed('date', (e) => e.day, each),
          { period },
        )
      ).pattern,
    );
    const early = EVENTS.filter((e, i) => e.day < period[0] && countOf(i) > 0).length;
    expect(dataset.check.rows).toBe(49);
    expect(dataset.check.leftOut.map(({ reason, lines }) => [reason, lines.length])).toEqual([
      ['"cases" is not a whole number of events', 1],
      ['has a count of 0', 12],
      ['is outside the period', early],
    ]);
    const merged = await read(text, { count: 'cases', mergeDuplicates: true });
    expect([merged.rows.length, merged.dropped, merged.check.rows]).toEqual([36, 13, 49]);
  });

  test('are offered, never assumed, and bounded', async () => {
    const { rows, reading } = await read(text);
    expect([rows.length, reading.offers[0].choices[0].patch]).toEqual([49, { count: 'cases' }]);
    expect((await refusalOf(read(`${text}12,46,2021-05-05,20000000`, { count: 'cases' }))).text).toContain(
      'limit',
    );
  });
});
