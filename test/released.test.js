// Whatever a release offered is still offered. The fixtures come from scripts/freeze-release.js, and are never edited.
import { describe, expect, it } from 'vitest';
import { LESSONS } from '../src/app/learn/lessons';
import { VIEWS } from '../src/app/views';
import { SECTIONS } from '../src/kit/view';
import { sepscope } from './helpers/cli.js';
import { apiResults, fieldsOf, flagsIn } from './helpers/offered.js';

const releases = import.meta.glob('./fixtures/released/*.json', { eager: true, import: 'default' });
const missing = (promised, offered) => promised.filter((name) => !offered.includes(name));

/** Fields may be added, and a list may have become empty, as when a warning no longer applies. */
function brokenFields(promised, value) {
  const fields = fieldsOf(value);
  const inEmptyList = (path) =>
    [...path.matchAll(/\[\]/g)].some(
      ({ index }) => path.slice(0, index) in fields && !(path.slice(0, index + 2) in fields),
    );
  return Object.entries(promised)
    .filter(([path]) => !inEmptyList(path))
    .filter(([path, types]) => missing((fields[path] ?? 'absent').split('|'), types.split('|')).length > 0)
    .map(([path, types]) => `${path} was ${types}, and is ${fields[path] ?? 'absent'}`);
}

it('notices a field that is gone or has another type', () => {
  const promised = fieldsOf({ p: 1, regions: [{ kind: 'excess' }], warnings: ['few'] });
  expect(brokenFields(promised, { p: '1', regions: [{ sort: 'excess' }], warnings: [], added: 1 })).toEqual([
    '$.p was number, and is string',
    '$.regions[].kind was string, and is absent',
  ]);
});

/** Binning gave S2 a wrong value and p, so it is withheld there, with the reason among the warnings. */
const CORRECTED = /^\$\.statistics\.S2\.(value|p) was number, and is null$/;

describe.each(Object.entries(releases))('%s', (_, release) => {
  it.each(Object.entries(release.flags))('%s keeps its flags', async (command, flags) => {
    const { stdout } = await sepscope([command, '--help']);
    expect(stdout).toMatch(`Usage: sepscope ${command}`);
    expect(missing(flags, flagsIn(stdout))).toEqual([]);
  });

  it.each(Object.entries(release.json))('%s keeps its fields', async (line, fields) => {
    const { status, stdout, stderr } = await sepscope([...line.split(' '), '--json']);
    expect(status, stderr).toBe(0);
    expect(brokenFields(fields, JSON.parse(stdout)).filter((change) => !CORRECTED.test(change))).toEqual([]);
  });

  it('keeps its functions, and the fields that they return', async () => {
    const api = await import('../dist/node/index.js');
    expect(release.functions.filter((name) => typeof api[name] !== 'function')).toEqual([]);
    expect(brokenFields(release.returned, await apiResults(api))).toEqual([]);
  });

  it('keeps its routes', () => {
    expect(missing(release.views, [...Object.keys(SECTIONS), ...VIEWS.map(({ path }) => path)])).toEqual([]);
    expect(
      missing(
        release.lessons,
        LESSONS.map(({ id }) => id),
      ),
    ).toEqual([]);
  });
});
