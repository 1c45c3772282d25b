import { readFileSync } from 'node:fs';
import { mean } from 'd3';
import { expect, test } from 'vitest';
import { loadInput } from '../../src/api/load-input';
import { fromPlane } from '../../src/formats/frame';
import { fixturePath } from '../helpers/reference';
import { refusalOf } from '../helpers/sources';

const pathOf = (name) => fixturePath(`awkward/${name}`);
const cases = Object.entries(JSON.parse(readFileSync(pathOf('expected.json'), 'utf8')));
const load = async (name, { window }) =>
  (await loadInput([pathOf(name)], window ? { window: pathOf(window) } : {})).dataset;

/** What a dataset shows of each thing that expected.json may state. */
function factsOf({ pattern: { x, y, t }, reading: { used, finer }, frame, mark, check }) {
  const second = (days) => new Date(Math.round(days * 86_400) * 1000).toISOString().replace('.000', '');
  const axis = (name) => (finer ? [used[name], ...finer[name]] : used[name]);
  const dated = frame.time.kind === 'date';
  return {
    events: t.length,
    first: dated && second(t[0]),
    last: dated && second(t.at(-1)),
    x: axis('x'),
    y: axis('y'),
    time: used.time,
    mark: mark?.name ?? null,
    coordinates: frame.space.kind,
    centre: [0, 1].map((i) => Number(mean(x, (_, e) => fromPlane(frame, x[e], y[e])[i]).toFixed(2))),
    repeatedPlaces: check.repeatedPlaces,
  };
}

test.each(cases.filter(([, { refused }]) => !refused))('%s is read rightly', async (name, expected) => {
  const { kind, note, window, orRefusedNaming, warningSuffices, ...facts } = expected;
  const dataset = await load(name, expected);
  expect(factsOf(dataset)).toMatchObject(facts);
  if (warningSuffices) expect(dataset.warnings.join()).toContain('mixes date cells');
});

test.each(cases.filter(([, { refused }]) => refused))('%s is refused as damaged', async (name, expected) => {
  expect((await refusalOf(load(name, expected))).text).toMatch(/damaged|cut short/);
});
