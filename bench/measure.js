// Timing of whole commands, ours and R's, for the jobs in jobs/.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CLI = fileURLToPath(new URL('../dist/node/cli.js', import.meta.url));
const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

export const DATA = process.env.SEPSCOPE_DATA;
export const NO_DATA = { measured: 'skipped', note: 'SEPSCOPE_DATA is not set' };

const example = (name) =>
  fileURLToPath(new URL(`../public/examples/castilla-la-mancha-${name}`, import.meta.url));
export const FIRES = [example('fires.csv'), '--window', example('window.geojson')];

/** The arguments that name one of the real data sets and its window. */
export function dataSet(name) {
  const window = name === 'fmd' ? ['fmd-window.csv', '--period', '0,200'] : [`${name}-window.geojson`];
  return [join(DATA, `${name}.csv`), '--window', join(DATA, window[0]), ...window.slice(1)];
}

/** Node 20 reads every certificate at its start if this is set, and the command opens no connection. */
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;
/** A command is repeated only until it has taken this long in all, so slow ones run once. */
const REPEAT_SECONDS = 3;
const MOST_RUNS = 9;

function runOnce(args) {
  const began = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', REPORT_MEMORY, CLI, ...args.map(String)],
    { encoding: 'utf8', maxBuffer: 2 ** 30, env },
  );
  const seconds = (performance.now() - began) / 1000;
  if (status !== 0) throw new Error(`sepscope ${args.join(' ')} failed: ${stderr}`);
  return { seconds, megabytes: (Number(stderr.trim().split('\n').at(-1)) * 1024) / 1e6, stdout };
}

/** Runs `sepscope` from start to exit, and gives the run with the median time, its peak memory and its output. */
export function timeCommand(args, mostRuns = MOST_RUNS) {
  const runs = [];
  for (let spent = 0; spent < REPEAT_SECONDS && runs.length < mostRuns; spent += runs.at(-1).seconds)
    runs.push(runOnce(args));
  return runs.sort((a, b) => a.seconds - b.seconds)[runs.length >> 1];
}

export const inSeconds = (seconds) => `${Number(seconds.toPrecision(seconds < 10 ? 2 : 3))} s`;
export const timeAndMemory = ({ seconds, megabytes }) => `${inSeconds(seconds)}, ${Math.round(megabytes)} MB`;

/** Seconds that R takes for `work` after `setUp`; undefined without R or one of the packages, or with --no-r. */
export function timeR(packages, setUp, work) {
  if (process.argv.includes('--no-r')) return undefined;
  const script = `if (!all(sapply(c(${packages.map((name) => `"${name}"`)}), requireNamespace, quietly = TRUE))) quit(status = 3)
    pdf(NULL); data <- function(name) file.path(Sys.getenv("SEPSCOPE_DATA"), name)
    ${setUp}
    seconds <- system.time({ ${work} })[["elapsed"]]
    cat("\\n", seconds)`;
  const { status, stdout, stderr, error } = spawnSync('Rscript', ['-'], {
    input: script,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  if (error || status === 3) return undefined;
  if (status !== 0) throw new Error(`R failed: ${stderr}`);
  return Number(stdout.trim().split(/\s+/).at(-1));
}

/** "SepTest 192 s, 150×", or why there is no such figure. */
export function besideR(name, theirs, ours) {
  return theirs === undefined
    ? `${name} not run`
    : `${name} ${inSeconds(theirs)}, ${Math.round(theirs / ours)}×`;
}

let folder;

/** A path in a folder that lasts as long as the run. */
export function scratch(name) {
  if (!folder) {
    folder = mkdtempSync(join(tmpdir(), 'sepscope-'));
    process.on('exit', () => rmSync(folder, { recursive: true }));
  }
  return join(folder, name);
}

/** The file of a simulated pattern, which is made once for all jobs. */
export function simulated(model, values) {
  const settings = Object.entries(values).map(([name, value]) => `${name}=${value}`);
  const path = scratch(`${model} ${settings.join(' ')}.csv`);
  if (!existsSync(path))
    runOnce(['simulate', model, ...settings.flatMap((each) => ['--set', each]), '--output', path]);
  return path;
}

/** Independent events, one in 200 of them in a burst. */
export const burst = (events) => simulated('poisson-burst', { events, burst: events / 200 });

/** Separable events in 200 clusters. Those that fall outside the cube are lost: about one in 25. */
export const clustered = (events) => simulated('neyman-scott', { parents: 200, offspring: events / 200 });
