import { readFileSync } from 'node:fs';
import { afterAll, beforeEach, expect, test, vi } from 'vitest';
import { check } from '../../src/analyses/check/analysis';
import { ANALYSES } from '../../src/analyses/registry';
import { cachedTest } from '../../src/analyses/separability/chosen-test';
import { changeSettings } from '../../src/analyses/separability/view/settings';
import { withFinished, workOf } from '../../src/contract/work';
import { changeSaved, resetStore, select, useStore } from '../../src/kit/store';
import { changeReadOptions, closeDataset, openingPath, openSources } from '../../src/kit/store/open';
import { openContext, resultsOf } from '../../src/kit/store/results';
import { projectAmong, writeProject } from '../../src/work/project-file';

// Test files share their modules, so the store is loaded afresh around this mock.
vi.hoisted(() => vi.resetModules());
afterAll(() => vi.resetModules());
vi.mock('../../src/kit/pool', async () => {
  const runner = (await import('../../src/engine/inline')).inlineRunner();
  return { pool: runner, backgroundPool: runner, reader: runner };
});

const state = useStore.getState;
const file = (name, content) => ({ name, blob: new Blob([content]) });
const rows = Array.from({ length: 40 }, (_, i) => [(i * 7) % 13, (i * 5) % 11, i, (i * 3) % 17].join());
const EVENTS = file('events.csv', `x,y,day,week\n${rows.join('\n')}\n`);
const open = (request) => openSources(request, { stay: true });
const shown = () => openContext(state().dataset).analyses.map(({ id }) => id);

resetStore(ANALYSES);

beforeEach(async () => {
  closeDataset();
  await open({ sources: [EVENTS], readOptions: { time: ['day'] }, settings: { replicates: 19 } });
});

test('a refused file or setting changes nothing', async () => {
  const before = state();
  expect(await open({ sources: [file('empty.csv', '')] })).toBe(false);
  expect(() => changeSettings({ blocks: 1 })).toThrow(/from 2 to 50/);
  expect(() => changeSaved('intensity', { trim: 0 })).toThrow(/from 1 to 1000/);
  expect(workOf(ANALYSES, state())).toEqual(workOf(ANALYSES, before));
  expect(state().dataset).toBe(before.dataset);
});

test('other data clear the selection and the results, and the earlier work is one step away', async () => {
  select({ time: 3, listed: 0 });
  await resultsOf(state().dataset).get(cachedTest, state().settings);
  const before = workOf(ANALYSES, state());
  expect(resultsOf(state().dataset).peek(cachedTest, before.settings).replicates).toBe(19);
  await open({ sources: [{ ...EVENTS, name: 'other.csv' }], readOptions: { time: ['week'] } });
  expect(state().selection).toMatchObject({ time: null, listed: null });
  expect(resultsOf(state().dataset).peek(cachedTest, before.settings)).toBeUndefined();
  expect(state().replaced).toEqual({ name: 'events.csv', request: before });
});

test('another time column forgets the typed durations of every analysis, and keeps lengths and rules', async () => {
  changeSettings({ bandwidthSpace: 2, bandwidthTime: 'sj' });
  changeSaved('hotspots', { maxRadius: 3, maxDuration: 5 });
  changeSaved('marks', { bandwidthTime: 4 });
  await changeReadOptions({ time: ['week'] });
  expect(state()).toMatchObject({
    settings: { bandwidthSpace: 2, bandwidthTime: 'sj' },
    hotspots: { maxRadius: 3, maxDuration: null },
    marks: { bandwidthTime: null },
  });
});

test('a finished analysis is shown under the settings that gave it, and after saving too', async () => {
  useStore.setState({ finished: withFinished(ANALYSES, check, state()) });
  changeSettings({ blocks: 5 });
  expect(shown()).toEqual([]);
  changeSettings({ blocks: 7, measure: 'area' });
  expect(shown()).toEqual(['check']);
  const project = file('a.sepscope', await writeProject(state()));
  closeDataset();
  await open(await projectAmong([project]));
  expect(shown()).toEqual(['check']);
});

test("a new file opens on the answer, and a version 1 project on the papers' test", async () => {
  expect(openingPath(state())).toBe('explore/answer');
  await open(
    await projectAmong([file('a.sepscope', readFileSync('test/fixtures/stored/project-v1.sepscope'))]),
  );
  expect(openingPath(state())).toBe('explore/papers');
});
