import { describe, expect, test } from 'vitest';
import { answer } from '../../src/analyses/answer/analysis';
import { assemble } from '../../src/analyses/answer/compose';
import { answerJson } from '../../src/analyses/answer/json';
import { parseAnswerSettings } from '../../src/analyses/answer/settings';
import { linkedP } from '../../src/analyses/answer/verdict';
import { resultJson } from '../../src/analyses/separability/json';
import { describeResult } from '../../src/analyses/separability/text';
import { PLAIN_FRAME } from '../../src/formats/frame';
import { roughDuration } from '../../src/formats/quantities';
import { asDataset, CHANGING, nightDistrict, SEPARABLE } from '../../studies/answer-rows';
import { drawn, hits, OUTBREAKS, PLACES } from '../fixtures/trials/patterns.mjs';
import { cacheOf, run } from '../helpers/run';

async function analysed(events, dates = false, replicates = 199) {
  const dataset = asDataset(events, dates);
  const partials = [];
  const result = await cacheOf(dataset).get(answer, parseAnswerSettings({ replicates }), {
    onPartial: (partial) => partials.push(partial),
  });
  const json = answerJson(dataset, result);
  expect(json.summary + json.results).not.toMatch(/undefined|NaN|null|Infinity|false/);
  expect(result.sentences.length).toBeLessThanOrEqual(3);
  expect(json.summary).not.toContain('p = ');
  expect(json.summary.split(' ').length).toBeLessThan(80);
  return { dataset, result, partials, json };
}

describe('the verdict', () => {
  test('is none for independent events, and never says separable', async () => {
    const { json } = await analysed(SEPARABLE.Poisson(1));
    expect(json).toMatchObject({
      verdict: 'none',
      findings: [],
      hotspots: [],
      clustering: null,
      maps: { count: 1 },
      view: null,
    });
    expect(json.size.share).toBeLessThan(0.05);
    expect(json.summary).toContain('does not prove');
  });

  test('is episodes for one outbreak, on which the first map opens', async () => {
    const truth = OUTBREAKS.small(1);
    const { json } = await analysed(truth.events);
    expect(json.verdict).toBe('episodes');
    expect(json.linked.p).toBeLessThanOrEqual(0.05);
    expect(hits(truth, json.hotspots[0])).toBe(true);
    const [spot] = json.findings;
    expect(hits(truth, spot)).toBe(true);
    expect(json.view).toMatchObject({ hotspot: 0, time: (spot.period[0] + spot.period[1]) / 2 });
  });

  test('is recurring for a night-time district', async () => {
    const { json } = await analysed(nightDistrict(2, 0.5), true);
    expect(json.verdict).toBe('recurring');
    expect(json.headline).toBe('Events gather in the south-east every day from 22:00 to 04:00.');
  });

  test('is lasting for a step, with its time; and takes back nothing that it has published', async () => {
    const { json, result, partials, dataset } = await analysed(drawn(PLACES.step, 1000)(1));
    expect(json.verdict).toBe('lasting');
    expect(Math.abs(json.lasting.change.time - 0.55)).toBeLessThan(0.03);
    expect(json.headline).toMatch(
      /^The share of events in the south-east rose around t = 0\.5\d+, and stayed higher/,
    );
    const told = ({ verdict, headline, sentences, findings }) => ({ verdict, headline, sentences, findings });
    expect(partials.map(told)).toEqual([told(result)]);

    // What the scan alone would list is withheld, and mentioned, where the link falls short.
    const search = { ...result.search, p: 0.045 };
    const weak = assemble(
      { ...result, search, linked: { p: linkedP(0.045, 0.5), replicates: 199 } },
      dataset,
    );
    expect(weak).toMatchObject({ verdict: 'none', findings: [], hotspots: [] });
    expect(weak.evidence.find(({ about }) => about === 'hotspots').detail).toContain('falls short');

    const marginal = assemble({ ...result, linked: { p: 0.04, replicates: 199 } }, dataset);
    expect(marginal.headline).toMatch(/^There are weak signs that the share/);
  });

  test('says that three times cannot tell whether a change lasts', async () => {
    const { json } = await analysed(CHANGING.step(1).map(([x, y, t]) => [x, y, Math.floor(3 * t)]));
    expect(json).toMatchObject({ verdict: 'episodes', lasting: { p: 1, tooFew: 'times' } });
    expect(json.summary).toContain('too few distinct times');
  });

  test('copes with a handful of events, and warns of too few replicates', async () => {
    const { json } = await analysed(SEPARABLE.Poisson(1).slice(0, 4), false, 19);
    expect(json.verdict).toBe('none');
    expect(json.warnings.join()).toContain('Use more replicates');
  });

  test('does not take too few replicates for a fixed map', async () => {
    const { json } = await analysed(drawn(PLACES.step, 200)(1), false, 19);
    expect(json.headline).toBe('Too few replicates to tell whether the map changes.');
    expect(json.summary + json.results).not.toMatch(/no more than chance|no evidence|one map times/);
  });

  test('refuses events at one time', async () => {
    await expect(analysed(SEPARABLE.Poisson(1).map(([x, y]) => [x, y, 1]))).rejects.toThrow('same time');
  });
});

describe('lasting change as a test', () => {
  test("gives the answer's p-value under its own null, whatever null draws the map", async () => {
    const { json, dataset } = await analysed(CHANGING['spread, clustered'](1), false, 99);
    const result = await run(dataset.pattern, { method: 'lasting', null: 'reconstruction', replicates: 99 });
    expect(resultJson(dataset, result)).toMatchObject({
      null: 'rotation',
      p: json.lasting.p,
      replicates: 99,
    });
    expect(describeResult(dataset, result)).toContain('come and go within about');
  });

  test('cannot tell with too few events, and says so', async () => {
    const dataset = asDataset(SEPARABLE.Poisson(1).slice(0, 12));
    const text = describeResult(dataset, await run(dataset.pattern, { method: 'lasting' }));
    expect(text).toMatch(/^This test cannot tell: use more events.*too few events/s);
    expect(text).not.toContain('undefined');
  });
});

test('durations are in the units that read best', () => {
  const dated = { ...PLAIN_FRAME, time: { kind: 'date', name: 'when' } };
  expect([0.44, 56, 120, 1500].map((days) => roughDuration(dated, days))).toEqual([
    '11 hours',
    '56 days',
    '4 months',
    '4 years',
  ]);
  expect(roughDuration(PLAIN_FRAME, 0.0912)).toBe('0.091 units of t');
});
