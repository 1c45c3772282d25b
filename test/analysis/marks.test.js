import { describe, expect, test } from 'vitest';
import { cachedMarksAnalysis } from '../../src/analyses/marks/analyse';
import { runMarksTest } from '../../src/analyses/marks/marks-test';
import { parseMarksSettings } from '../../src/analyses/marks/settings';
import { marksVerdict } from '../../src/analyses/marks/wording';
import { drawPattern } from '../../src/analyses/simulate/simulate';
import { inlineRunner } from '../../src/engine/inline';
import { PLAIN_FRAME } from '../../src/formats/frame';
import { pick, pickEvents } from '../../src/stats/pattern';
import { Random } from '../../src/stats/random';
import { indices } from '../../src/stats/summary';
import { boxWindow } from '../../src/stats/window';
import { markedData } from '../helpers/plain-marks';
import { expectClose } from '../helpers/reference';
import { cacheOf } from '../helpers/run.js';

const runner = inlineRunner();
const run = (data, settings) =>
  runMarksTest(data, parseMarksSettings({ replicates: 19, ...settings }), runner);
const NO_PLACES = { ...PLAIN_FRAME, space: { kind: 'none' } };
const drawn = (model, values, index = 0, frame = PLAIN_FRAME) => ({
  ...drawPattern({ model, values, seed: 8 }, index),
  frame,
});
const noise = (_t, _x, _y, random) => random.normal();

describe('runMarksTest', () => {
  test('tells dependence on place from dependence on time', async () => {
    const data = markedData(200, (_t, x, _y, random) => x + 0.3 * random.normal());
    const ps = [];
    for (const against of ['space-time', 'space', 'time']) ps.push((await run(data, { against })).p);
    expect(ps.slice(0, 2)).toEqual([0.05, 0.05]);
    expect(ps[2]).toBeGreaterThan(0.05);
  });

  test.each(['marks', 'residual'])('%s finds a strong dependence by simulation too', async (method) => {
    const data = markedData(150, (t, _x, _y, random) => t + random.normal());
    expect((await run(data, { method, null: 'simulate' })).p).toBe(0.05);
  });

  test.each([
    ['marks', 'permute'],
    ['marks', 'simulate'],
    ['residual', 'permute'],
    ['residual', 'simulate'],
  ])('%s under %s depends on neither the order of the rows nor the units', async (method, model) => {
    const data = markedData(70, noise);
    data.mark.values = data.mark.values.map((mark) => Math.round(4 * mark));
    const order = new Random(2, 'rows').shuffle(indices(70));
    const { x, y, t } = pickEvents(data.pattern, order);
    const scaled = (values, factor) => values.map((value) => value * factor);
    const other = {
      frame: data.frame,
      pattern: {
        x: scaled(x, 1e9),
        y: scaled(y, 1e9),
        t: scaled(t, 1e-9),
        window: boxWindow([0, 4e9, 0, 4e9]),
        period: [10e-9, 30e-9],
      },
      mark: { name: 'size', values: scaled(pick(data.mark.values, order), 1e6) },
    };
    const [a, b] = [await run(data, { method, null: model }), await run(other, { method, null: model })];
    expect(b.p).toBe(a.p);
    expectClose(b.statistic, a.statistic, 1e-6);
  });

  test('takes 1/20 of each range as its bandwidths, or those given', async () => {
    const data = markedData(40, (t) => (t < 20 ? 1 : 101), { window: boxWindow([0, 8, 0, 2]) });
    expect((await run(data, { markScale: 'linear' })).bandwidth).toEqual({
      space: 0.2,
      x: 0.4,
      y: 0.1,
      time: 1,
      mark: 5,
    });
    const given = await run(data, {
      markScale: 'linear',
      bandwidthSpace: 0.5,
      bandwidthTime: 3,
      bandwidthMark: 20,
    });
    expect(given.bandwidth).toEqual({ space: 0.5, x: 0.5, y: 0.5, time: 3, mark: 20 });
  });

  test('counts the events with no mark, and tests the rest', async () => {
    const data = markedData(50, noise);
    const kept = indices(50).filter((i) => i >= 3);
    const rest = {
      ...data,
      pattern: { ...data.pattern, ...pickEvents(data.pattern, kept) },
      mark: { values: pick(data.mark.values, kept) },
    };
    data.mark.values.fill(Number.NaN, 0, 3);
    const result = await run(data, {});
    expect(result).toMatchObject({ events: 47, unmarked: 3, statistic: (await run(rest, {})).statistic });
    expect(result.warnings).toEqual(['The tests of marks leave out 3 events with no mark.']);
  });

  test('says where it binned', async () => {
    const said = async (count) =>
      (await run(markedData(count, noise), { against: 'time', replicates: 1 })).approximation;
    expect(await said(250)).toBeNull();
    expect(await said(251)).toMatch(/binned.*1\/4 of a bandwidth/);
  });

  test.each([
    ['no mark', { mark: undefined }, {}, /No mark is chosen.*--mark/],
    [
      'one value',
      { mark: { name: 'm', values: new Float64Array(30).fill(2) } },
      {},
      /"m" is 2 for every event/,
    ],
    [
      'too few marks',
      { mark: { name: 'm', values: new Float64Array(30).fill(Number.NaN, 2) } },
      {},
      /2 events.*at least 5/,
    ],
    ['places that it lacks', { frame: NO_PLACES }, { against: 'space' }, /no places/],
    ['residuals in space', {}, { method: 'residual', against: 'space' }, /time alone/],
    ['a tiny bandwidth', {}, { bandwidthTime: 1e-5 }, /between 0.04 and 2000/],
    ['too many cells', {}, { bandwidthSpace: 0.01 }, /larger bandwidths/],
  ])('refuses %s', async (_, change, settings, message) => {
    await expect(run({ ...markedData(30, noise), ...change }, settings)).rejects.toThrow(message);
  });
});

test.each([
  ['marks-independent', {}, 'none'],
  ['marks-additive', { b2: 5, a2: 1.6, b1: 5, a1: 2 }, 'gradual'],
  ['marks-thomas', { rate: 60, spread: 0.01 }, 'clustering'],
  ['marks-sequential', { events: 120, radius: 0.05 }, 'inhibition'],
])('the verdict on %s with %j is %s', async (model, values, kind) => {
  const data = drawn(model, values, 0, NO_PLACES);
  const analysis = await cacheOf(data).get(cachedMarksAnalysis, parseMarksSettings({ replicates: 99 }));
  expect(Object.keys(analysis.direct)).toEqual(['time']);
  expect(marksVerdict(analysis, data).kind).toBe(kind);
});
