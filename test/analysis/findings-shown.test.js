// The pictures and the files of the findings say what the list says.
import { csvParse } from 'd3';
import { describe, expect, test } from 'vitest';
import { assemble, firstParts } from '../../src/analyses/answer/compose';
import { dotsOf, firstScene } from '../../src/analyses/answer/figures';
import { listedFindings } from '../../src/analyses/answer/listed';
import { spotsDuring } from '../../src/analyses/answer/picture';
import { parseAnswerSettings } from '../../src/analyses/answer/settings';
import { findingsTable } from '../../src/analyses/findings/report';
import { findingColumns, findingsCsv, findingsGeoJson } from '../../src/analyses/findings/tables';
import { fadedS } from '../../src/analyses/surface/drawing';
import { ResultCache } from '../../src/engine/cache';
import { inlineRunner } from '../../src/engine/inline';
import { blockHtml } from '../../src/exports/blocks';
import { cellAt } from '../../src/stats/grid';
import { junctionFixed, nightlife, toCsv, wave } from '../fixtures/trials/city.mjs';
import { read } from '../helpers/sources';

async function shownFor(generator, options) {
  const dataset = await read(toCsv(generator(1, options), generator));
  const lookup = new ResultCache(dataset, inlineRunner()).lookup();
  const answer = assemble(await firstParts(parseAnswerSettings({ replicates: 99 }), lookup), dataset);
  const { picture, spots } = await firstScene(answer, lookup);
  const list = listedFindings(answer.findings, dataset.frame);
  const dots = dotsOf(picture.dataset, dataset, list, spots, spots[0]);
  const counts = Object.fromEntries(dots.map(({ label, x }) => [label, x.length]));
  return { dataset, findings: answer.findings, picture, spots, counts };
}

describe('a junction that was mended', async () => {
  const { dataset, findings, picture, spots, counts } = await shownFor(junctionFixed, { n: 600, share: 0.1 });
  const [finding] = findings;

  test('shows the events that it had before', () => {
    expect(spots[0].kind).toBe('deficit');
    expect(counts['Events counted']).toBe(finding.observed);
    expect(counts['There at other times']).toBeGreaterThanOrEqual(55);
  });

  test('is blue afterwards, and its ordinary times are not red', () => {
    const { surface } = picture;
    const [early, late] = [60, 670].map((day) =>
      cellAt(surface.grid, 11, 9, dataset.pattern.period[0] + day),
    );
    const colours = fadedS(surface);
    expect(surface.S[early]).toBeGreaterThan(1.7);
    expect(colours[early]).toBeLessThan(1.3);
    expect(colours[late]).toBeLessThan(0.5);
  });

  test('keeps its name as text in a spreadsheet and in the report', () => {
    const named = [{ ...finding, name: '=1+1 <b>' }];
    const [row] = csvParse([...findingsCsv(dataset, named)].join(''));
    expect(row).toMatchObject({ finding: '1', name: "'=1+1 <b>", course: 'lasting', direction: 'fewer' });
    expect(Number(row.usual)).toBe(finding.usual);
    const html = findingsTable(named, dataset.frame, 0.05).map(blockHtml).join('');
    expect(html).toContain('<svg');
    expect(html).not.toMatch(/<b>|NaN|undefined/);
  });
});

test('a night that passes midnight is folded into two periods, with all its events', async () => {
  const { findings, picture, spots, counts } = await shownFor(nightlife, { n: 1000 });
  expect(picture.settings.fold).toBe('day');
  expect(spots[0].discs.map(({ period }) => period.map(Math.round))).toEqual([
    [22, 24],
    [0, 3],
  ]);
  expect(counts['Events counted']).toBe(findings[0].observed);
});

test('a wave is outlined where it had come to, and is one feature', async () => {
  const { dataset, findings, spots, counts } = await shownFor(wave);
  const [{ period, observed, discs }] = findings;
  const [first, last] = period.map((time) => spotsDuring([spots[0]], [time, time])[0].discs);
  expect(first[0].centre[0]).toBeLessThan(last[0].centre[0] - 5);
  expect(first.length).toBeLessThan(discs.length);
  expect(counts['Events counted']).toBe(observed);
  const { features } = JSON.parse(findingsGeoJson(dataset, findings));
  expect(features).toHaveLength(findings.length);
  expect(features[0]).toMatchObject({
    geometry: { type: 'MultiPolygon' },
    properties: { heading: 'east', observed },
  });
});

test('an event that two findings count has both their numbers', () => {
  const { at } = findingColumns([{ events: [0, 1] }, { events: [1, 2] }]);
  expect([0, 1, 2, 3].flatMap(at)).toEqual(['1', '1;2', '2', null]);
});
