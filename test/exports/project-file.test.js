import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseSettings } from '../../src/analyses/separability/methods/settings';
import { readDataset } from '../../src/formats/read';
import { linkQuery, parseLinkQuery } from '../../src/work/link';
import { projectAmong, writeProject } from '../../src/work/project-file';
import { sepscopeJson } from '../helpers/cli.js';
import { expectSameEvents, inputFixture } from '../helpers/sources.js';

// Users hold files like this one. Never write it again: a new format gets a new fixture beside it.
const FROZEN = 'test/fixtures/stored/project-v1.sepscope';
const text = readFileSync(FROZEN, 'utf8');
const stored = JSON.parse(text);

const source = (name, content) => ({ name, blob: new Blob([content]) });
const open = (content, name = 'a.sepscope') => projectAmong([source(name, content)]);
const changed = (change) => JSON.stringify({ ...stored, ...change });

describe('a version 1 project file', () => {
  it('holds its data byte for byte, its window and its settings', async () => {
    const { sources, readOptions, settings } = await open(text);
    expect(await sources[0].blob.text()).toBe(readFileSync('test/fixtures/reference/lake.csv', 'utf8'));
    expect(readOptions.window.polygons.map((rings) => rings.length)).toEqual([2, 1]);
    expect(settings).toMatchObject({ blocks: 5, seed: 7, bandwidthTime: 9 });
  });

  it('gives the command the result that it was saved with', async () => {
    const result = await sepscopeJson(['test', FROZEN, '--workers', 1]);
    expect(result).toMatchObject({ events: 243, p: 38 / 120, seed: 7 });
    expect(result.statistic).toBeCloseTo(0.00223401085, 9);
  });

  it("lets the command's options override its own", async () => {
    const result = await sepscopeJson(['test', FROZEN, '--blocks', 4, '--period', '0,200', '--workers', 1]);
    expect(result).toMatchObject({ replicates: 23, seed: 7, bandwidth: { time: 9 } });
    expect(result.dropped).toBeGreaterThan(0);
  });
});

describe('a project that the page of release 0.2.0 saved', () => {
  const path = 'test/fixtures/stored/project-0.2.0.sepscope';
  const content = readFileSync(path, 'utf8');

  it('keeps every option, setting and finished analysis', async () => {
    const { format, version, sepscope, guessed, sources, ...saved } = JSON.parse(content);
    const work = await open(content);
    expect(work).toMatchObject(saved);
    expect(work.sources.map(({ name, blob }) => [name, blob.size])).toEqual([['cases.csv', 8412]]);
  });

  // The figures are those that the release gives.
  it('gives the events and the results that it was saved with', async () => {
    const { readEvents, findHotspots, runTest, testMarks, estimateIntensity } = await import(
      '../../dist/node/index.js'
    );
    const dataset = await readEvents(path);
    const resultOf = (analysis) => analysis(dataset, {}, { workers: 0 });
    expect(dataset).toMatchObject({
      dropped: 33,
      pattern: { period: [5, 195], window: { area: 3_910_000 } },
    });
    expect(await resultOf(findHotspots)).toMatchObject({
      events: 138,
      hotspots: [{ name: 'Upper Mühle', period: ['2024-06-14', '2024-08-07'], observed: 26, p: 0.01 }],
    });
    expect(await resultOf(runTest)).toMatchObject({ p: 29 / 40, statistic: expect.closeTo(0.074779831, 8) });
    expect(await resultOf(testMarks)).toMatchObject({ p: 1 / 20, statistic: expect.closeTo(881.9836, 3) });
    const { temporal } = await resultOf(estimateIntensity);
    expect(temporal[3]).toBeCloseTo(1.07276112, 7);
  });
});

describe('a project from another version', () => {
  async function savedElsewhere(sources, dataset, change) {
    const work = { sources, dataset, readOptions: {}, settings: parseSettings() };
    const saved = JSON.parse(await writeProject(work));
    const guessed = { ...saved.guessed, ...change };
    const { readOptions } = await open(JSON.stringify({ ...saved, guessed, sepscope: '0.0.1' }));
    return readDataset(sources, readOptions);
  }

  it('is read by the guesses of that version', async () => {
    const sources = [source('a.csv', 'x,y,t,later\n1,5,1,9\n2,3,2,8\n3,1,3,7\n4,4,4,6\n5,2,5,5\n')];
    const dataset = await readDataset(sources, {});
    expect([...dataset.pattern.t]).toEqual([1, 2, 3, 4, 5]);
    const { pattern } = await savedElsewhere(sources, dataset, { time: ['later'], mark: null });
    expect([...pattern.t]).toEqual([5, 6, 7, 8, 9]);
  });

  it('gives the same events for every kind of file', async () => {
    let compared = 0;
    for (const name of readdirSync('test/fixtures/inputs')) {
      const sources = [inputFixture(name)];
      const dataset = await readDataset(sources, {}).catch(() => null);
      if (!dataset) continue;
      expectSameEvents(await savedElsewhere(sources, dataset), dataset);
      compared++;
    }
    expect(compared).toBeGreaterThanOrEqual(12);
  });
});

describe('projectAmong', () => {
  it('gives back any bytes that writeProject was given', async () => {
    const file = fc.record({
      name: fc.string({ unit: 'grapheme' }),
      bytes: fc.uint8Array({ maxLength: 60_000, size: 'max' }),
    });
    const property = fc.asyncProperty(fc.array(file, { minLength: 1, maxLength: 2 }), async (files) => {
      const sources = files.map(({ name, bytes }) => source(name, bytes));
      const work = await open(await writeProject({ sources, readOptions: {}, settings: parseSettings() }));
      for (const [i, { name, bytes }] of files.entries()) {
        expect(work.sources[i].name).toBe(name);
        expect(Buffer.from(await work.sources[i].blob.arrayBuffer()).equals(bytes)).toBe(true);
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 6 });
  });

  it('knows a project under another name, and passes over data', async () => {
    expect((await open(text, 'renamed.json')).settings.seed).toBe(7);
    expect(await open('{"type":"FeatureCollection","features":[]}', 'a.json')).toBeNull();
  });

  const { data } = stored.sources[0];
  const flipped = data.slice(0, 900) + (data[900] === 'A' ? 'B' : 'A') + data.slice(901);
  it.each([
    ['cut short', text.slice(0, 2000), /damaged: it is cut short/],
    ['empty', '', /damaged/],
    ['of another kind', 'null', /not a Sepscope project/],
    [
      'with one letter of its data changed',
      changed({ sources: [{ ...stored.sources[0], data: flipped }] }),
      /checksum/,
    ],
    ['without data', changed({ sources: [] }), /data are missing/],
    ['with a setting out of range', changed({ settings: { blocks: 1 } }), /damaged: the number of blocks/],
    ['of a newer format', changed({ version: 2 }), /newer Sepscope: its format is version 2/],
    [
      'with a newer setting',
      changed({ sepscope: '99.0.0', settings: { taper: 1 } }),
      /newer Sepscope.*"taper"/,
    ],
  ])('refuses a project %s', async (_, content, message) => {
    await expect(open(content)).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(message),
    });
  });

  it('refuses a project among other files', async () => {
    await expect(projectAmong([source('a.csv', 'x'), source('b.sepscope', text)])).rejects.toThrow(
      /Open it alone/,
    );
  });
});

describe('links', () => {
  const parse = (query) => parseLinkQuery(new URLSearchParams(query));

  it('reads a version 1 link', () => {
    const { settings, readOptions } = parse(
      readFileSync('test/fixtures/stored/link-v1.txt', 'utf8').trim().split('?')[1],
    );
    expect(settings).toMatchObject({
      null: 'pure',
      bandwidthSpace: 12.5,
      bandwidthTime: 'sj',
      grid: [20, 30, 10],
    });
    expect(readOptions).toEqual({ period: [1000, 4000] });
  });

  it('reads every setting and option of a link that release 0.2.0 wrote', () => {
    const query = readFileSync('test/fixtures/stored/link-0.2.0.txt', 'utf8').trim().split('?')[1];
    const work = parse(query);
    const again = new URLSearchParams(linkQuery('earthquakes', work, {}));
    const { read, ...settings } = Object.fromEntries(new URLSearchParams(query));
    expect(Object.fromEntries(again)).toMatchObject(settings);
    expect(work.readOptions).toEqual(JSON.parse(read));
    expect(work).toMatchObject({
      settings: { null: 'shift', kRange: [20, 0.5] },
      hotspots: { exhaustive: true, ongoing: true, timeStep: 0.25 },
      periods: { second: [17566.5, 17569] },
      check: { simulations: 19 },
      marks: { statistic: 'S5', markScale: 'log' },
      intensity: { groups: [3, 2], ownTimeRule: false },
    });
  });

  it.each([{}, { alpha: 1e-7, cells: [2, 3, 4] }, { null: 'reconstruction', replicates: 1999 }])(
    'carries the settings %j',
    (given) => {
      const settings = parseSettings(given);
      expect(parse(linkQuery('fires', { settings, readOptions: {} }, {})).settings).toEqual(settings);
    },
  );

  it("carries options that were added to the example's, and taken from them", () => {
    const own = { window: { kind: 'box' }, x: 'a' };
    const readOptions = { x: 'a', mark: null, filters: [{ column: 'a&b', values: ['#1'] }] };
    const link = parse(linkQuery('fires', { settings: parseSettings(), readOptions }, own));
    expect({ ...own, ...link.readOptions }).toEqual(readOptions);
  });

  it.each([
    ['blocks=1', /number of blocks/],
    ['block=5', /"block"/],
    ['read={"per', /cut short/],
  ])('refuses %s', (query, message) => expect(() => parse(query)).toThrow(message));
});
