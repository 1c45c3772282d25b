// Compares the built package with R's figures on real data. docs/validation.md explains each tolerance.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { deviation, mean } from 'd3';

const DATA = process.env.SEPSCOPE_DATA;
const EXAMPLES = fileURLToPath(new URL('../public/examples', import.meta.url));
const SEEDS = 10;
/** The standard deviations of the cell counts from seed to seed, measured over 20 seeds. */
const CELL_SPREAD = { above: 8.3, below: 21 };

if (!DATA) {
  console.log('Validation on real data was skipped: SEPSCOPE_DATA is not set. See docs/validation.md.');
  process.exit(0);
}
const { findHotspots, readEvents, runTest } = await import('sepscope');

function open(folder, file, window, options) {
  const [events, outline] = [file, window].map((name) => join(folder, name));
  const missing = [events, outline].find((path) => !existsSync(path));
  if (!missing) return readEvents(events, { window: outline, ...options });
  console.error(
    `Cannot validate: there is no ${missing}. docs/validation.md lists the files that SEPSCOPE_DATA must hold.`,
  );
  process.exit(2);
}

const results = [];
const short = (value, digits) => String(Number(value.toPrecision(digits)));

function record(figure, ours, reference, allowed, agrees) {
  results.push(agrees);
  console.log(
    [agrees ? 'ok  ' : 'FAIL', figure.padEnd(38), ours.padEnd(16), reference.padEnd(14), allowed].join(' '),
  );
}

/** Equal to every digit of `printed`. */
function toTheDigit(figure, ours, printed) {
  const digits = printed.replace(/e.*|\./g, '').replace(/^0+/, '').length;
  record(
    figure,
    short(ours, digits + 1),
    printed,
    'every digit',
    Number(ours.toPrecision(digits)) === Number(printed),
  );
}

function within(figure, ours, reference, tolerance) {
  record(
    figure,
    short(ours, 4),
    String(reference),
    `± ${short(tolerance, 2)}`,
    Math.abs(ours - reference) <= tolerance,
  );
}

const run = (dataset, settings) => runTest(dataset, settings, { workers: 0 });

/** The reference is one draw of the replicates and of the order of tied times, so it should look like one more seed. */
async function overSeeds(figure, dataset, settings, printed) {
  const ps = [];
  for (let seed = 1; seed <= SEEDS; seed++) ps.push((await run(dataset, { ...settings, seed })).p);
  const rounding = 0.5 * 10 ** (2 - printed.length);
  within(figure, mean(ps), Number(printed), 3 * deviation(ps) * Math.sqrt(1 + 1 / SEEDS) + rounding);
}

async function blockTests(figure, dataset, settings, printed) {
  for (const [i, reference] of printed.entries()) {
    await overSeeds(`${figure}, ${5 + i} blocks`, dataset, { ...settings, blocks: 5 + i }, reference);
  }
}

const CHI2 = { method: 'chi2', cells: [3, 3, 3], bandwidthSpace: 'oversmooth', bandwidthTime: 'silverman' };
const PAPERS_GRID = { grid: [50, 50, 10], support: 'window' };

async function validateFmd() {
  const fmd = await open(DATA, 'fmd.csv', 'fmd-window.csv', { period: [0, 200] });
  const hsic = await run(fmd, {});
  toTheDigit('fmd: median bandwidth in space', hsic.bandwidth.space, '18449.43');
  toTheDigit('fmd: median bandwidth in time', hsic.bandwidth.time, '13.43503');
  const fine = {
    ...PAPERS_GRID,
    method: 'envelope',
    null: 'pure',
    replicates: 2499,
    bandwidthSpace: 'diggle',
    bandwidthTime: 'sj',
  };
  const envelope = await runTest(fmd, fine);
  toTheDigit("fmd: Diggle's bandwidth", envelope.bandwidth.space, '1832.754');
  toTheDigit('fmd: Sheather–Jones, plug-in', envelope.bandwidth.time, '3.858361');
  toTheDigit(
    'fmd: Sheather–Jones, solved',
    (await run(fmd, { bandwidthTime: 'sj-solve' })).bandwidth.time,
    '3.585815',
  );

  // R's figure is at the medians as printed. At the unrounded ones, R and Sepscope both give 0.01200630098.
  const medians = { bandwidthSpace: 18449.43, bandwidthTime: 13.43503 };
  toTheDigit('fmd: HSIC at 18449.43, 13.43503', (await run(fmd, medians)).statistic, '0.0120063015');
  await blockTests('fmd: HSIC p', fmd, medians, ['0.0083', '0.0069', '0.0005', '0.0005']);

  const chi2 = await run(fmd, { ...CHI2, null: 'asymptotic' });
  toTheDigit('fmd: χ²', chi2.statistic, '150.3714');
  toTheDigit('fmd: χ² p, asymptotic', chi2.p, '6.600692e-24');
  await blockTests('fmd: χ² p', fmd, CHI2, ['0.075', '0.125', '0.016', '0.014']);

  toTheDigit('fmd: ERL p, pure', envelope.p, '0.0004');
  toTheDigit('fmd: cells tested', envelope.cells.tested, '12730');
  for (const [side, count] of Object.entries({ above: 54, below: 2134 })) {
    within(`fmd: cells ${side}`, envelope.cells[side], count, 3 * Math.SQRT2 * CELL_SPREAD[side]);
  }
  await blockTests('fmd: ERL p', fmd, { ...PAPERS_GRID, ...medians, method: 'envelope' }, [
    '0.008',
    '0.013',
    '0.007',
    '0.002',
  ]);
}

async function validateStatistics(name, { bandwidths, hsic, chi2 }) {
  const dataset = await open(DATA, `${name}.csv`, `${name}-window.geojson`);
  if (hsic) {
    const { statistic } = await run(dataset, { bandwidthSpace: bandwidths[0], bandwidthTime: bandwidths[1] });
    toTheDigit(`${name}: HSIC at ${bandwidths.join(', ')}`, statistic, hsic);
  }
  toTheDigit(`${name}: χ²`, (await run(dataset, { ...CHI2, null: 'asymptotic' })).statistic, chi2);
}

/** SaTScan 10.3.2's top clusters. */
async function validateScan() {
  const fmd = await open(DATA, 'fmd.csv', 'fmd-window.csv', { period: [0, 200] });
  const top = async (dataset, settings) => (await findHotspots(dataset, settings)).hotspots[0];
  const days = await top(fmd, { exhaustive: true, replicates: 1 });
  toTheDigit('fmd: scan in days', days.statistic, '76.565216');
  toTheDigit('fmd: its radius', days.radius, '16649.98');
  const weeks = await top(fmd, { exhaustive: true, replicates: 1, timeStep: 7 });
  toTheDigit('fmd: scan in weeks', weeks.statistic, '75.812565');
  within('fmd: the usual search, in days', (await top(fmd)).statistic, 76.57, 0.1 * 76.57);

  const cases = join(DATA, 'exports', 'NYCfever.cas');
  if (!existsSync(cases)) return console.log(`     NYCfever was skipped: there is no ${cases}.`);
  const fever = await top(await readEvents(cases), {
    exhaustive: true,
    ongoing: true,
    maxRadius: 3,
    maxDuration: 7,
  });
  toTheDigit('NYCfever: scan, ongoing', fever.statistic, '3.845418');
  toTheDigit('NYCfever: its radius', fever.radius, '2.90');
}

async function validateBurkitt() {
  const burkitt = await open(EXAMPLES, 'burkitt-lymphoma.csv', 'burkitt-window.geojson');
  await overSeeds('burkitt: HSIC p, pure', burkitt, { null: 'pure' }, '0.015');
  await overSeeds('burkitt: HSIC p, 6 blocks', burkitt, { blocks: 6 }, '0.207');
}

console.log(
  ['    ', 'Figure'.padEnd(38), 'Sepscope'.padEnd(16), 'Reference'.padEnd(14), 'Agreement'].join(' '),
);
await validateFmd();
await validateStatistics('aegiss', { bandwidths: [20.13, 215.7], hsic: '0.0001727874', chi2: '30.99197' });
await validateStatistics('santander', { bandwidths: [0.3762, 865.5], hsic: '0.011681401', chi2: '254.6686' });
await validateStatistics('amazon', { chi2: '14423.13' });
await validateBurkitt();
await validateScan();

const failed = results.filter((agrees) => !agrees).length;
console.log(
  failed ? `\n${failed} of ${results.length} figures disagree.` : `\nAll ${results.length} figures agree.`,
);
process.exitCode = failed ? 1 : 0;
