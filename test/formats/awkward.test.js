import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadInput } from '../../src/api/load-input';
import { fixturePath } from '../helpers/reference';
import { factsOf, refusalOf } from '../helpers/sources';

const pathOf = (name) => fixturePath(`awkward/${name}`);
const cases = Object.entries(JSON.parse(readFileSync(pathOf('expected.json'), 'utf8')));
const load = async (name, { window }) =>
  (await loadInput([pathOf(name)], window ? { window: pathOf(window) } : {})).dataset;

test.each(cases.filter(([, { refused }]) => !refused))('%s is read rightly', async (name, expected) => {
  const { kind, note, window, orRefusedNaming, warningSuffices, ...facts } = expected;
  const dataset = await load(name, expected);
  expect(factsOf(dataset)).toMatchObject(facts);
  if (warningSuffices) expect(dataset.warnings.join()).toContain('mixes date cells');
});

test.each(cases.filter(([, { refused }]) => refused))('%s is refused as damaged', async (name, expected) => {
  expect((await refusalOf(load(name, expected))).text).toMatch(/damaged|cut short/);
});
