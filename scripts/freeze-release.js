// Records what a release offers, for test/released.test.js to hold later versions to.
// In this project's folder: node scripts/freeze-release.js FOLDER, where FOLDER is a built checkout of the release.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runnerImport } from 'vite';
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
} from '../test/helpers/offered.js';

const LAKE = 'test/fixtures/reference/lake.csv';
const BURKITT = 'public/examples/burkitt-lymphoma.csv';
const QUAKES = 'public/examples/usgs-earthquakes.csv';
const MARKET = 'public/examples/simulated-moved-market.csv';
const NIGHT = 'public/examples/simulated-night-district.csv';
const POWER = 'power poisson-burst --set events=50 --runs 2 --sweep burst=0,10 --replicates 19 --workers 1';
const QUICK = '--replicates 39 --grid 8,8,4 --workers 1';
const HOTSPOT_FILES = '--hotspots-geojson --hotspots-csv --events-csv --figures';

/**
 * One run for each form of JSON, with the flags of the files that it is to write.
 * Releases that record the same line share one run in the test, so a line is best left as it is.
 */
const RUNS = {
  [`inspect ${QUAKES}`]: '',
  [`inspect ${LAKE} --crs EPSG:27700 --time-origin 2001-02-01 --time-unit days --filter t>=20`]: '',
  [`test ${LAKE} ${QUICK}`]: '--replicates-csv --save-project',
  [`test ${QUAKES} --method envelope --null pure ${QUICK}`]:
    '--regions-geojson --regions-csv --grid-csv --events-csv --figures --report',
  [`test ${LAKE} --method chi2 --null asymptotic --workers 1`]: '',
  [`test ${LAKE} --method fisher ${QUICK}`]: '',
  [`test ${LAKE} --method deviation ${QUICK}`]: '',
  [`test ${MARKET} --method lasting ${QUICK}`]: '',
  [`test ${BURKITT} --null reconstruction --iterations 200 --replicates 19 --workers 1`]: '',
  [`test ${BURKITT} --all ${QUICK}`]: '',
  [`test ${BURKITT} --check --simulations 19 ${QUICK}`]: '',
  [`test ${QUAKES} --method marks --mark magnitude --filter magnitude>=2 --replicates 19 --workers 1`]:
    '--marks-csv',
  [`test ${QUAKES} --method residual --mark magnitude --filter magnitude>=2 --replicates 19 --workers 1`]:
    '--residuals-csv',
  // A lasting change, and a cycle.
  [`analyse ${MARKET} --replicates 99 --workers 1`]: `${HOTSPOT_FILES} --model-events --model-grid --report`,
  [`analyse ${NIGHT} --replicates 99 --workers 1`]: '',
  [`hotspots ${QUAKES} --filter magnitude>=2 --cold --replicates 39 --workers 1`]: HOTSPOT_FILES,
  [`hotspots ${LAKE} --exhaustive --ongoing --max-radius 10 --time-step 30 --replicates 19 --workers 1`]: '',
  // No hot spot, and so the nearest to one.
  [`hotspots ${BURKITT} --alpha 0.01 --replicates 99 --workers 1`]: '',
  [`intensity ${LAKE} --grid 8,8,4 --workers 1`]: '--figures',
  [`intensity ${LAKE} --adaptive --at events --workers 1`]: '',
  // With --output the estimates leave the JSON, so these are runs of their own.
  [`intensity ${LAKE} --grid 6,6,4 --workers 1`]: '--output',
  [`intensity ${LAKE} --direct --at events --workers 1`]: '--output',
  [`intensity ${LAKE} --edge-corrections --workers 1`]: '--output',
  [`intensity ${LAKE} --separable --grid 8,8,4 --workers 1`]: '--output',
  [`intensity ${LAKE} --temporal --workers 1`]: '--output',
  'simulate poisson-burst --set events=50': '--field',
  'simulate --list': '',
  [POWER]: '',
};

/** Runs that print a table. */
const TABLES = ['simulate poisson-burst --set events=50', `${POWER} --csv`];

/** Runs that are refused with a list of what may stand for the question mark. */
const LISTS = ['power --preset ?', 'power poisson-burst --test ?'];

const release = resolve(process.argv[2]);
const read = (path) => readFileSync(resolve(release, path), 'utf8');
/** Through Vite, because the views are gathered by its `import.meta.glob`. */
const load = async (path) => (await runnerImport(resolve(release, path), { root: release })).module;
const argsOf = (line) => [resolve(release, 'dist/node/cli.js'), ...line.split(' ')];
const run = (line, more = []) =>
  execFileSync(process.execPath, [...argsOf(line), ...more], { encoding: 'utf8', maxBuffer: 2 ** 28 });
const refusal = (line) => spawnSync(process.execPath, argsOf(line), { encoding: 'utf8' }).stderr;
const tabulate = (keys, of) => Object.fromEntries(keys.map((key) => [key, of(key)]));
const matches = (text, pattern) => [...text.matchAll(pattern)].map(([, match]) => match);

const [json, files] = [{}, {}];
for (const [line, written] of Object.entries(RUNS)) {
  const flags = written.split(' ').filter(Boolean);
  const folder = mkdtempSync(join(tmpdir(), 'sepscope-'));
  json[line] = fieldsOf(JSON.parse(run(`${line} --json`, writingTo(folder, flags))));
  if (written) files[line] = tabulate(flags, (flag) => writtenBy(folder, flag));
  rmSync(folder, { recursive: true });
}

const api = await import(pathToFileURL(resolve(release, 'dist/node/index.js')));
const options = {};
for (const name of Object.keys(api)) if (name !== 'isInputError') options[name] = await optionsOf(api, name);

// A command with another name is listed as analyse|analyze.
const commands = matches(run('--help').split('Commands:')[1], /^ {2}(?!help)([a-z|]+)/gm).flatMap((names) =>
  names.split('|'),
);
const offered = {
  flags: tabulate(commands, (command) => flagsIn(run(`${command} --help`))),
  json,
  files,
  tables: tabulate(TABLES, (line) => columnsIn(run(line))),
  lists: tabulate(LISTS, (line) => namesIn(refusal(line))),
  models: parametersIn(JSON.parse(run('simulate --list --json'))),
  functions: Object.keys(api),
  options,
  returned: fieldsOf(await apiResults(api)),
  types: matches(read('dist/node/index.d.ts'), /^export (?:type|interface) (\w+)/gm),
  views: (await load('src/app/views/index.ts')).VIEWS.map(({ path }) => path),
  lessons: matches(read('src/app/learn/lessons.ts'), /\bid: '(.+?)'/g),
  examples: (await load('src/app/examples/list.ts')).EXAMPLES.map(({ id }) => id),
};
const target = `test/fixtures/released/${run('--version').trim()}.json`;
writeFileSync(target, `${JSON.stringify(offered, null, 1)}\n`, { flag: 'wx' });
console.log(`Wrote ${target}`);
