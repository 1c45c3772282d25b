import { expect, test } from 'vitest';
import { assemble, firstParts } from '../../src/analyses/answer/compose';
import { answerJson } from '../../src/analyses/answer/json';
import { ResultCache } from '../../src/engine/cache';
import * as generators from '../fixtures/trials/city.mjs';
import { readFixture } from '../helpers/reference';
import { runner } from '../helpers/run';
import { read } from '../helpers/sources';

const city = { ...generators };
const fixture = (name) => readFixture(`recording/${name}.csv`);
const drawn = (generator, options) => city.toCsv(generator(1, options), generator);

async function answerTo(text, options) {
  const dataset = await read(text, options);
  const lookup = new ResultCache(dataset, runner).lookup();
  return answerJson(
    dataset,
    assemble(await firstParts({ seed: 1, alpha: 0.05, replicates: 99 }, lookup), dataset),
  );
}

test.each([
  ['midnight-for-unknown', {}, 'heaped-clock'],
  ['new-year-for-unknown', {}, 'heaped-date'],
  ['rows-of-one-incident', {}, 'one-incident'],
  ['places-stop-reporting', { count: 'value' }, 'silent'],
])('%s gives no finding, unless it is taken as recorded', async (name, options, kind) => {
  const answer = await answerTo(fixture(name), options);
  expect(answer).toMatchObject({
    verdict: 'none',
    findings: [],
    hotspots: [],
    recording: [{ kind, allowedFor: true }],
  });
  expect(answer.summary.startsWith(`${answer.headline} ${answer.recording[0].message}`)).toBe(true);
  const plain = await answerTo(fixture(name), { ...options, asRecorded: [kind] });
  expect(plain.verdict).not.toBe('none');
  expect(plain.recording[0]).toMatchObject({ kind, allowedFor: false });
});

test('tracks are told before the verdict, and unused counts give no all-clear', async () => {
  const headline = 'These rows cannot tell whether the map changes.';
  const tracks = await answerTo(fixture('five-animals'));
  expect(tracks.summary).toBe(`${tracks.recording[0].message} ${headline}`);
  expect(tracks.hotspots).toEqual([]);
  expect((await answerTo(fixture('panel-value'))).summary).toMatch(
    /^These rows cannot tell.*"Value".*--count/,
  );
});

test('one address is told as one place', async () => {
  const { findings, recording, headline } = await answerTo(fixture('one-address-daily'));
  expect(findings).toMatchObject([{ cycle: 'day', radius: 0, observed: 45, doubt: 'one-address' }]);
  expect(findings[0].sentence).toContain('one address, not a district');
  expect(recording).toMatchObject([{ kind: 'one-address', events: 45 }]);
  expect(headline).toContain('single address');
});

test.each([
  ['districtStops', { course: 'lasting', direction: 'fewer', doubt: 'silent' }, /may have stopped/],
  ['mondayDistrict', { cycle: 'week', doubt: 'heaped-date' }, /how the data were recorded/],
  ['junctionFixed', { course: 'lasting', direction: 'fewer', doubt: null }, /^(?!.*may)/],
])('%s keeps its finding', async (name, finding, words) => {
  const { findings, headline } = await answerTo(drawn(city[name]));
  expect(findings[0]).toMatchObject(finding);
  expect(headline).toMatch(words);
});

test.each([
  ['far from the heap', { cx: 15, cy: 15 }],
  ['dated on the 1st itself', { cx: 14, cy: 5 }],
])('an outbreak %s is found, with the counts of the rows', async (_, place) => {
  const firstOf = (t) => Math.floor(t) - new Date(Date.UTC(2021, 0, 1) + t * 864e5).getUTCDate() + 1;
  const events = city
    .outbreak(1, { n: 1000, m: 60, from: 0.42, to: 0.44, ...place })
    .map((e) => (Math.hypot(e.x - 14, e.y - 5) < 3 ? { ...e, t: firstOf(e.t) } : e));
  const text = city.toCsv(events, { dateOnly: true });
  const [{ discs, observed, usual, period, direction }] = (await answerTo(text)).findings;
  const rows = text
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));
  const here = ([x, y]) =>
    discs.some(({ centre, radius }) => Math.hypot(x - centre[0], y - centre[1]) <= radius);
  const then = ([, , date]) => date >= period[0].slice(0, 10) && date <= period[1].slice(0, 10);
  const count = (holds) => rows.filter(holds).length;
  expect([direction, observed]).toEqual(['more', count((row) => here(row) && then(row))]);
  expect(observed).toBeGreaterThan(50);
  expect(usual).toBeCloseTo((count(then) * (count(here) - observed)) / (rows.length - count(then)));
});

test('a short gap in the counts leaves its place in, and its finding in doubt', async () => {
  const random = city.rng(1);
  const rows = Array.from({ length: 600 }, (_, k) => {
    const [place, t] = [k % 6, Math.floor(k / 6)];
    return `${place},${(place * place) % 5},${t},${place === 2 && t >= 40 && t < 49 ? 'NA' : random.pois(6)}`;
  });
  const { findings, recording } = await answerTo(`x,y,t,n\n${rows.join('\n')}\n`, { count: 'n' });
  expect(findings[0]).toMatchObject({ observed: 0, direction: 'fewer', period: [40, 48], doubt: 'silent' });
  expect(recording).toMatchObject([{ kind: 'silent', message: expect.stringContaining('9 counts missing') }]);
});

test('a year of rounded places is told, in place of a finding at each point', async () => {
  const rounded = (e) => (e.t < 365 ? { ...e, x: 2 * Math.round(e.x / 2), y: 2 * Math.round(e.y / 2) } : e);
  const text = city.toCsv(city.stableCity(1).map(rounded));
  expect(await answerTo(text)).toMatchObject({ findings: [], recording: [{ kind: 'stand-in-places' }] });
  expect((await answerTo(text, { asRecorded: ['all'] })).findings.length).toBeGreaterThan(3);
});
