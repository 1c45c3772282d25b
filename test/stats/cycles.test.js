import { describe, expect, test } from 'vitest';
import { phasesOf } from '../../src/stats/calendar';
import { testCycles } from '../../src/stats/cycles/cycles';
import { pieceSums } from '../../src/stats/cycles/piece-sums';
import { stretchesOf } from '../../src/stats/cycles/stretches';
import { findSites } from '../../src/stats/sites';
import { monthOf, monthStart } from '../../src/stats/time-step';
import { dot, orthonormal } from '../../src/stats/vectors';
import { PLACES } from '../fixtures/trials/patterns.mjs';
import { DISTRICT, dated, independent, START, seasonal } from '../helpers/planted';

const run = ({ pattern, calendar }, seed = 1, replicates = 199) =>
  testCycles(pattern, calendar, { seed, replicates, alpha: 0.05 });
const daysOf = (...dates) => Float64Array.from(dates, (date) => Date.parse(`${date}Z`) / 864e5);

test('dates fall in their hour, weekday and month, also before 1970 and in leap years', () => {
  const days = daysOf('1969-12-28T07:00', '2020-02-29T23:59:59', '2021-03-01T00:00', '2021-12-31T17:00');
  const parts = (cycle) => [...phasesOf({ days }, cycle).part];
  expect(parts('day')).toEqual([7, 23, 0, 17]);
  expect(parts('week')).toEqual([6, 5, 0, 4]);
  expect(parts('year')).toEqual([11, 1, 2, 11]);
});

test('the blocks’ sums are those of plain least squares on truncated powers', () => {
  const { pattern, calendar } = dated(independent(PLACES.step, 150)(1), 6);
  const phases = phasesOf(calendar, 'day');
  const { blocks, segments } = stretchesOf(phases);
  const sites = findSites(pattern, 5);
  const t = pattern.t.map((day) => day - START);
  const knots = segments.edges
    .slice(1, -1)
    .map((edge) => t.map((day) => Math.max(0, day + START - edge) ** 2));
  const trend = [t, t.map((day) => day * day), ...knots];
  const waves = [1, 2].flatMap((h) =>
    [Math.cos, Math.sin].map((wave) => t.map((day) => wave(2 * Math.PI * h * day))),
  );
  const plainWaves = orthonormal([...trend, ...waves]).slice(-4);
  const sums = pieceSums(phases, sites, blocks, segments);
  for (let site = 0; site < 5; site++) {
    let rest = t.map((_, i) => Number(sites.of[i] === site) - sites.count[site] / t.length);
    for (const unit of orthonormal(trend)) {
      const along = dot(rest, unit);
      rest = rest.map((value, i) => value - along * unit[i]);
    }
    for (const [b, block] of sums.entries()) {
      const inBlock = rest.map((value, i) => (blocks.of[i] === b ? value : 0));
      for (const [w, wave] of plainWaves.entries())
        expect(block.sums[w][site]).toBeCloseTo(dot(inBlock, wave) * Math.sqrt(t.length), 4);
    }
  }
});

test.each([
  ['day', [22, 3]],
  ['week', [5, 6]],
  ['year', [5, 7]],
])('finds a district that follows the %s, where and when it was planted', (cycle, parts) => {
  const { cycles, p } = run(dated(independent(seasonal(cycle, 2922, 0.4), 2000)(3), 2922));
  expect(cycles.filter(({ adjustedP }) => adjustedP <= 0.05).map((found) => found.cycle)).toEqual([cycle]);
  expect(p).toBeCloseTo(3 / 200);
  const { peak } = cycles.find((found) => found.cycle === cycle);
  expect(peak.parts).toEqual(parts);
  expect(Math.hypot(...peak.centre.map((value, axis) => value - DISTRICT.centre[axis]))).toBeLessThan(
    DISTRICT.radius,
  );
  expect(peak.observed / peak.expected).toBeGreaterThan(2);
});

describe('tests only what the dates can show', () => {
  const events = independent(PLACES.flat, 200)(1);
  const obstacles = (data) =>
    Object.fromEntries(run(data, 1, 1).untested.map(({ cycle, obstacle }) => [cycle, obstacle]));
  test.each([
    ['two days', dated(events, 2), { day: 'span', week: 'span', year: 'span' }],
    ['two years', dated(events, 730), { year: 'span' }],
    ['dates alone', dated(events, 1461, Math.floor), { day: 'resolution' }],
    ['weeks', dated(events, 1461, (t) => 7 * Math.floor(t / 7)), { day: 'resolution', week: 'resolution' }],
    ['months', dated(events, 1461, (t) => monthStart(monthOf(t))), { day: 'resolution', week: 'resolution' }],
    ['few events', dated(events.slice(0, 29), 1461), { day: 'events', week: 'events', year: 'events' }],
  ])('%s', (_, data, expected) => expect(obstacles(data)).toEqual(expected));
});

test('a district whose rows have no time of day is no night-time district', () => {
  const events = independent(
    PLACES.flat,
    600,
  )(2).map(([x, y, t]) => [x, y, x < 0.3 ? Math.floor(t * 14) / 14 : t]);
  const data = dated(events, 14, (t) => Math.round(t * 1440) / 1440);
  expect(run(data).p).toBeLessThan(0.02);
  data.calendar.unknown = Uint8Array.from(data.pattern.x, (x) => Number(x < 0.3));
  const [day] = run(data).cycles;
  expect(day.events).toBe(events.filter(([x]) => x >= 0.3).length);
  expect(day.p).toBeGreaterThan(0.05);
});

test('events at one place have no cycle', () => {
  expect(run(dated(independent(() => [0.5, 0.5], 100)(1), 40)).p).toBe(1);
});
