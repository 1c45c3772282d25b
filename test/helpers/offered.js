// What a build offers to scripts, in a form that can be frozen at a release and compared later.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Each field's path, as in `regions[].centre[]`, with the types that it takes. */
export function fieldsOf(value, path = '$', fields = {}) {
  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  const type =
    value === null ? 'null' : Array.isArray(value) ? 'array' : isList ? value.constructor.name : typeof value;
  if (type === 'undefined') return fields;
  fields[path] = [...new Set([...(fields[path]?.split('|') ?? []), type])].sort().join('|');
  if (type === 'array') for (const item of value) fieldsOf(item, `${path}[]`, fields);
  if (type === 'object')
    for (const [key, item] of Object.entries(value)) fieldsOf(item, `${path}.${key}`, fields);
  return fields;
}

/** The flags in a command's help. One that takes a value ends in `=`. */
export function flagsIn(help) {
  return [...help.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)( <)?/gm)].map(([, flag, value]) =>
    value ? `${flag}=` : flag,
  );
}

/** The names that a refusal lists in its last sentence, as in "The null must be one of block, pure." */
export function namesIn(refusal) {
  const list = /(?:one of|Choose from|options are) (.+?)(?:, not ".*")?\.\s*$/.exec(refusal)?.[1];
  return list?.split(', ') ?? [];
}

export const columnsIn = (csv) => csv.slice(0, csv.indexOf('\n')).split(',');

/** Arguments that send the output of each flag to a file of its name in `folder`. */
export const writingTo = (folder, flags) => flags.flatMap((flag) => [flag, join(folder, flag.slice(2))]);

/** What a flag of `writingTo` wrote: a table's columns, a JSON file's fields, the figures' names, or a page. */
export function writtenBy(folder, flag) {
  const path = join(folder, flag.slice(2));
  if (!existsSync(path)) return {};
  if (flag === '--figures') return { figures: readdirSync(path).sort() };
  const text = readFileSync(path, 'utf8');
  if (/^<!doctype html>/i.test(text)) return { page: true };
  return text.startsWith('{') ? { fields: fieldsOf(JSON.parse(text)) } : { columns: columnsIn(text) };
}

/** Each model's parameters, as `name` or `name=choice`, from `simulate --list --json`. */
export function parametersIn({ models }) {
  const words = ({ name, choices = [] }) => [name, ...choices.map(({ value }) => `${name}=${value}`)];
  return Object.fromEntries(models.map(({ name, parameters }) => [name, parameters.flatMap(words)]));
}

const LAKE = 'test/fixtures/reference/lake.csv';
const INLINE = { workers: 0 };

/** A dataset's other fields are not documented. */
function documented({
  name,
  pattern,
  frame,
  mark,
  dropped,
  warnings,
  windowGuessed,
  truth,
  field,
  settings,
}) {
  const { x, y, t, period, window } = pattern;
  return {
    name,
    pattern: { x, y, t, period, window: { polygons: window.polygons, box: window.box, area: window.area } },
    ...{ frame, mark, dropped, warnings, windowGuessed, truth, field, settings },
  };
}

/** What the package's functions return. */
export async function apiResults(api) {
  const dataset = await api.readEvents(LAKE);
  const marked = await api.readEvents('public/examples/usgs-earthquakes.csv', { filter: ['magnitude>=4'] });
  const quick = { replicates: 19, grid: [8, 8, 4] };
  return {
    readEvents: documented(dataset),
    readMarkedEvents: documented(marked),
    readProject: documented(await api.readEvents('test/fixtures/stored/project-v1.sepscope')),
    simulate: documented(api.simulate('poisson-burst', { seed: 2, set: { events: 50 } })),
    simulateField: documented(api.simulate('lgcp', { seed: 2, field: true })),
    runTest: await api.runTest(dataset, { replicates: 19 }, INLINE),
    drawReplicates: await api.drawReplicates(dataset, quick, INLINE),
    checkVerdict: await api.checkVerdict(marked, { ...quick, simulations: 19 }, INLINE),
    analyse: await api.analyse(dataset, { replicates: 39 }, INLINE),
    findHotspots: await api.findHotspots(marked, { replicates: 39 }, INLINE),
    testMarks: await api.testMarks(marked, { replicates: 19 }, INLINE),
    estimateIntensity: await api.estimateIntensity(dataset, { grid: quick.grid }, INLINE),
    estimateAtEvents: await api.estimateIntensity(dataset, { edgeCorrections: true }, INLINE),
  };
}

/** The options of a function, as `name` or `name=choice`. Its refusals list them, so nothing is computed. */
export async function optionsOf(api, name) {
  const dataset = await api.readEvents('test/fixtures/trials/marks-251.csv');
  const first = { readEvents: LAKE, simulate: 'poisson-burst' }[name] ?? dataset;
  async function listed(options) {
    try {
      await api[name](first, options, { ...INLINE, signal: AbortSignal.abort() });
      return [];
    } catch (error) {
      return namesIn(error.message);
    }
  }
  const options = [];
  for (const option of await listed({ '?': 1 })) {
    const choices = await listed({ [option]: '?' });
    options.push(option, ...choices.map((choice) => `${option}=${choice}`));
  }
  return options;
}
