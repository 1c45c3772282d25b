// Whatever a release offered is still offered. The fixtures come from scripts/freeze-release.js, and are never edited.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { EXAMPLES } from '../src/app/examples/list';
import { LESSONS } from '../src/app/learn/lessons';
import { VIEWS } from '../src/app/views';
import { SECTIONS } from '../src/kit/view';
import { sepscope } from './helpers/cli.js';
import {
  apiResults,
  columnsIn,
  fieldsOf,
  flagsIn,
  namesIn,
  optionsOf,
  parametersIn,
  writingTo,
  writtenBy,
} from './helpers/offered.js';

const releases = import.meta.glob('./fixtures/released/*.json', { eager: true, import: 'default' });
const missing = (promised, offered) => promised.filter((name) => !offered.includes(name));

/** Fields may be added, and a list may have become empty, as when a warning no longer applies. */
function brokenFields(promised, fields) {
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
  const now = fieldsOf({ p: '1', regions: [{ sort: 'excess' }], warnings: [], added: 1 });
  expect(brokenFields(promised, now)).toEqual([
    '$.p was number, and is string',
    '$.regions[].kind was string, and is absent',
  ]);
});

/** Binning gave S2 a wrong value and p, so it is withheld there, with the reason among the warnings. */
const CORRECTED = /^\$\.statistics\.S2\.(value|p) was number, and is null$/;

/** Programs read columns by position too, so a new one goes at the end. */
const expectColumns = (columns, promised, name) =>
  expect(columns?.slice(0, promised.length), name).toEqual(promised);

/** Releases share most of their runs, and each is made once. */
function once(make) {
  const made = new Map();
  return (key) => made.get(key) ?? made.set(key, make(key)).get(key);
}

const scratch = mkdtempSync(join(tmpdir(), 'sepscope-'));
afterAll(() => rmSync(scratch, { recursive: true }));

const run = once((line) => sepscope(line.split(' ')));
const runWithFiles = once(async (line) => {
  const flags = new Set(Object.values(releases).flatMap(({ files }) => Object.keys(files?.[line] ?? {})));
  const folder = mkdtempSync(join(scratch, 'run-'));
  const { status, stdout, stderr } = await sepscope([
    ...line.split(' '),
    '--json',
    ...writingTo(folder, [...flags]),
  ]);
  expect(status, stderr).toBe(0);
  return { printed: JSON.parse(stdout), folder };
});
const loadApi = () => import('../dist/node/index.js');
const returned = once(async () => fieldsOf(await apiResults(await loadApi())));

// The record of 0.1.0 has only flags, JSON, functions and routes.
describe.each(Object.entries(releases))('%s', (_, release) => {
  const each = (part) => it.each(Object.entries(release[part] ?? {}));

  each('flags')('%s keeps its flags', async (command, flags) => {
    const { stdout } = await run(`${command} --help`);
    expect(/^Usage: sepscope (\S+)/.exec(stdout)[1].split('|')).toContain(command);
    expect(missing(flags, flagsIn(stdout))).toEqual([]);
  });

  each('json')('%s keeps its fields', async (line, fields) => {
    const broken = brokenFields(fields, fieldsOf((await runWithFiles(line)).printed));
    expect(broken.filter((change) => !CORRECTED.test(change))).toEqual([]);
  });

  each('files')('%s keeps its files', async (line, files) => {
    const { folder } = await runWithFiles(line);
    for (const [flag, { columns, fields, figures, page }] of Object.entries(files)) {
      const written = writtenBy(folder, flag);
      if (columns) expectColumns(written.columns, columns, flag);
      if (fields) expect(brokenFields(fields, written.fields ?? {}), flag).toEqual([]);
      if (figures) expect(missing(figures, written.figures ?? []), flag).toEqual([]);
      expect(written.page, flag).toBe(page);
    }
  });

  each('tables')('%s keeps its columns', async (line, columns) => {
    expectColumns(columnsIn((await run(line)).stdout), columns);
  });

  each('lists')('%s keeps its choices', async (line, names) => {
    expect(missing(names, namesIn((await run(line)).stderr))).toEqual([]);
  });

  each('models')('the model %s keeps its parameters', async (model, parameters) => {
    const { printed } = await runWithFiles('simulate --list');
    expect(missing(parameters, parametersIn(printed)[model] ?? [])).toEqual([]);
  });

  each('options')('%s keeps its options and their choices', async (name, options) => {
    expect(missing(options, await optionsOf(await loadApi(), name))).toEqual([]);
  });

  it('keeps its functions, the fields that they return, and the names of its types', async () => {
    const api = await loadApi();
    expect(release.functions.filter((name) => typeof api[name] !== 'function')).toEqual([]);
    expect(brokenFields(release.returned, await returned())).toEqual([]);
    const types = readFileSync('src/api/types.ts', 'utf8').match(
      /(?<=^export (type|interface|type \{.* as) )\w+/gm,
    );
    expect(missing(release.types ?? [], types)).toEqual([]);
  });

  it('keeps its routes, and the examples that links name', () => {
    const ids = (list) => list.map(({ id }) => id);
    expect(missing(release.views, [...Object.keys(SECTIONS), ...VIEWS.map(({ path }) => path)])).toEqual([]);
    expect(missing(release.lessons, ids(LESSONS))).toEqual([]);
    expect(missing(release.examples ?? [], ids(EXAMPLES))).toEqual([]);
  });
});
