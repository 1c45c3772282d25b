import { describe, expect, test } from 'vitest';
import { Series } from '../../src/stats/findings/course';
import { headingOf, shapeOf } from '../../src/stats/findings/shape';
import { countsBefore } from '../../src/stats/grouping';
import { Random } from '../../src/stats/random';
import { tableRatio } from '../../src/stats/scan/statistic';
import { indices } from '../../src/stats/summary';

const [EVENTS, MOMENTS] = [1200, 60];
const moment = indices(EVENTS).map((k) => Math.floor((k * MOMENTS) / EVENTS));
const clock = Float64Array.from(indices(MOMENTS), (at) => (at + 0.5) / MOMENTS);

/** A place whose share of the events is `shareAt(clock, event)`. */
function place(seed, shareAt) {
  const random = new Random(seed, 'place');
  const inside = Uint8Array.from(moment, (at, k) => random.uniform() < shareAt(clock[at], k));
  const record = {
    events: indices(EVENTS),
    moment,
    before: countsBefore(moment, MOMENTS),
    clock,
    ratio: tableRatio(EVENTS),
    leastLasting: 0.15,
  };
  const likelihood = (shareOf) =>
    inside.reduce((sum, flag, k) => sum + Math.log(flag ? shareOf(k) : 1 - shareOf(k)), 0);
  const shareAmong = (isOwn) =>
    inside.filter((flag, k) => flag && isOwn(k)).length / inside.filter((_, k) => isOwn(k)).length;
  const level = shareAmong(() => true);
  const gainOver = (shareOf) => likelihood(shareOf) - likelihood(() => level);
  /** The Bernoulli log likelihood ratio of two levels. */
  const plainGain = (isOwn) => {
    const shares = [shareAmong((k) => !isOwn(k)), shareAmong(isOwn)];
    return gainOver((k) => shares[Number(isOwn(k))]);
  };
  return { series: new Series(record, inside), plainGain, gainOver };
}

describe.each([1, 2])('a course, with seed %i,', (seed) => {
  test('has the best step of all dates', () => {
    const { series, plainGain } = place(seed, (at) => (at < 0.7 ? 0.2 : 0.04));
    const gains = Array.from({ length: MOMENTS - 1 }, (_, at) => plainGain((k) => moment[k] > at));
    const step = series.step();
    expect(step).toMatchObject({ sign: -1, lasts: true, from: 1 + gains.indexOf(Math.max(...gains)) });
    expect(step.gain).toBeCloseTo(Math.max(...gains), 8);
    expect(step.interval[0]).toBeLessThanOrEqual(42);
    expect(step.interval[1]).toBeGreaterThanOrEqual(42);
  });

  test('has the best pulse of those around its seed', () => {
    const { series, plainGain } = place(seed, (at) => (at > 0.3 && at < 0.5 ? 0.35 : 0.05));
    const gains = [];
    for (let from = 12; from <= 24; from++)
      for (let to = 25; to <= 36; to++) gains.push(plainGain((k) => moment[k] >= from && moment[k] < to));
    expect(series.pulse({ from: 24, to: 25, sign: 1 }).gain).toBeCloseTo(Math.max(...gains), 8);
  });

  test('has a ramp whose gain is that of its own curve, and at least about that of the true one', () => {
    const odds = (at) => 0.05 + 0.4 * at;
    const { series, gainOver } = place(seed, (at) => odds(at) / (1 + odds(at)));
    const gainOf = (oddsAt) => gainOver((k) => 1 - 1 / (1 + oddsAt(clock[moment[k]])));
    const ramp = series.ramp();
    // The fit is on 48 bins of the 60 moments.
    expect(Math.abs(ramp.gain - gainOf(ramp.oddsAt))).toBeLessThan(0.5);
    expect(ramp.gain).toBeGreaterThan(gainOf(odds) - 0.5);
    expect(ramp.sign).toBe(1);
  });

  test('recurs only where more than one turn of the cycle shows it', () => {
    const phasing = {
      cycle: 'year',
      parts: 12,
      part: Int8Array.from(moment, (at) => at % 12),
      turn: moment.map((at) => Math.floor(at / 12)),
    };
    const isWinter = (k) => phasing.part[k] === 11 || phasing.part[k] === 0;
    const { series, plainGain } = place(seed, (_, k) => (isWinter(k) ? 0.5 : 0.05));
    expect(series.cycle(phasing)).toMatchObject({
      sign: 1,
      parts: [11, 0],
      gain: expect.closeTo(plainGain(isWinter), 8),
    });
    const once = place(seed, (_, k) => (moment[k] === 23 || moment[k] === 24 ? 0.95 : 0.02));
    expect(once.series.cycle(phasing)).toBeNull();
  });
});

test('discs are called a ring, a line or a patch by their layout', () => {
  const discs = (centres) => centres.map((centre) => ({ centre, radius: 1 }));
  const circle = Array.from({ length: 8 }, (_, k) => [
    4 * Math.cos((k * Math.PI) / 4),
    4 * Math.sin((k * Math.PI) / 4),
  ]);
  expect(shapeOf(discs(circle), [0, 0])).toBe('ring');
  expect(shapeOf(discs([...circle, [0, 0]]), [0, 0])).toBe('patch');
  expect(shapeOf(discs([-4, -2, 0, 2, 4].map((x) => [x, x])), [0, 0])).toBe('line');
});

test('events have a heading only where their place tells their time', () => {
  const random = new Random(1, 'wave');
  const [x, y, noise] = [0, 1, 2].map(() => Float64Array.from({ length: 200 }, () => random.uniform()));
  const events = Uint32Array.from(x.keys());
  const [east, north] = headingOf({ x, y, t: y.map((value, i) => 0.2 * noise[i] - value) }, events, 0);
  expect([east, north]).toEqual([expect.closeTo(0, 1), expect.closeTo(-1, 2)]);
  expect(headingOf({ x, y, t: noise }, events, 0)).toBeNull();
});
