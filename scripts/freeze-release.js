// Records what a release offers, for test/released.test.js to hold later versions to.
// In this project's folder: npx tsx scripts/freeze-release.js FOLDER, where FOLDER is a built checkout of the release.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { apiResults, fieldsOf, flagsIn } from '../test/helpers/offered.js';

const LAKE = 'test/fixtures/reference/lake.csv';
const BURKITT = 'public/examples/burkitt-lymphoma.csv';
const QUAKES = 'public/examples/usgs-earthquakes.csv';
const QUICK = '--replicates 39 --grid 8,8,4 --workers 1';

/** One run for each form of JSON. */
const RUNS = [
  `inspect ${QUAKES}`,
  `test ${LAKE} ${QUICK}`,
  `test ${QUAKES} --method envelope --null pure ${QUICK}`,
  `test ${LAKE} --method chi2 --null asymptotic --workers 1`,
  `test ${BURKITT} --null reconstruction --iterations 200 --replicates 19 --workers 1`,
  `test ${BURKITT} --all ${QUICK}`,
  `test ${BURKITT} --check --simulations 19 ${QUICK}`,
  `test ${QUAKES} --method marks --mark magnitude --filter magnitude>=2 --replicates 19 --workers 1`,
  `test ${QUAKES} --method residual --mark magnitude --filter magnitude>=2 --replicates 19 --workers 1`,
  `intensity ${LAKE} --grid 8,8,4 --workers 1`,
  `intensity ${LAKE} --adaptive --at events --workers 1`,
  'simulate poisson-burst --set events=50',
  'simulate --list',
  'power poisson-burst --set events=50 --runs 2 --sweep burst=0,10 --replicates 19 --workers 1',
];

const release = resolve(process.argv[2]);
const load = (path) => import(pathToFileURL(resolve(release, path)));
const run = (line) =>
  execFileSync(process.execPath, [resolve(release, 'dist/node/cli.js'), ...line.split(' ')], {
    encoding: 'utf8',
  });
const tabulate = (keys, of) => Object.fromEntries(keys.map((key) => [key, of(key)]));

const listed = run('--help').split('Commands:')[1];
const commands = [...listed.matchAll(/^ {2}(?!help)([a-z]+)/gm)].map(([, name]) => name);
const api = await load('dist/node/index.js');
const lessons = readFileSync(resolve(release, 'src/app/learn/lessons.ts'), 'utf8');
const offered = {
  flags: tabulate(commands, (command) => flagsIn(run(`${command} --help`))),
  json: tabulate(RUNS, (line) => fieldsOf(JSON.parse(run(`${line} --json`)))),
  functions: Object.keys(api),
  returned: fieldsOf(await apiResults(api)),
  views: (await load('src/app/views/index.ts')).VIEWS.map(({ path }) => path),
  lessons: [...lessons.matchAll(/\bid: '(.+?)'/g)].map(([, id]) => id),
};
const target = `test/fixtures/released/${run('--version').trim()}.json`;
writeFileSync(target, `${JSON.stringify(offered, null, 1)}\n`, { flag: 'wx' });
console.log(`Wrote ${target}`);
