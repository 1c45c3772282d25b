// Prints the rates for docs/clustering.md:  npm run study:power -- [table…] [--scale N] [--replicates N] [--workers N]
import { parseArgs } from 'node:util';
import { findTest, studyOf } from '../src/analyses/power/design';
import { findPreset } from '../src/analyses/power/presets';
import { runStudy } from '../src/analyses/power/study';
import { nodePool } from '../src/node/pool';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { scale: { type: 'string' }, replicates: { type: 'string' }, workers: { type: 'string' } },
});
const pool = nodePool(
  flags.workers && Number(flags.workers),
  new URL('../dist/node/worker.js', import.meta.url),
);

const variant = (id, label, options) => ({ id, label, options: { ...findTest(id).options, ...options } });
const row = (cells) => console.log(`| ${cells.join(' | ')} |`);

/** Runs a study and prints it, with `extra` columns worked out from each case's result. */
async function table(title, names, study, extra = {}) {
  const runs = Math.ceil(study.runs * Number(flags.scale ?? 1));
  const options = { ...study.options, replicates: Number(flags.replicates ?? study.options.replicates) };
  const began = process.cpuUsage();
  const { cases, warnings } = await runStudy({ ...study, runs, options }, pool);
  const seconds = Math.round(process.cpuUsage(began).user / 1e6);
  console.log(`\n${title}: ${runs} patterns, ${JSON.stringify(options)}, ${seconds} s of CPU\n`);
  const headers = ['Case', 'Events', ...study.tests.map(({ label }) => label), ...Object.keys(extra)];
  row(headers);
  row(headers.map(() => '---'));
  for (const [index, result] of cases.entries()) {
    const rates = result.rates.map(({ rejectionRate }) => rejectionRate.toFixed(runs > 200 ? 3 : 2));
    row([
      names[index],
      result.meanEvents.toFixed(0),
      ...rates,
      ...Object.values(extra).map((of) => of(result)),
    ]);
  }
  for (const warning of warnings) console.log(warning);
}

const MODELS = {
  Poisson: { model: 'poisson-burst', values: { events: 300 } },
  'LGCP, γ″ = 0.5': { model: 'lgcp', values: { interaction: 0.5, beta0: 4.9 } },
  'LGCP, γ″ = 1': { model: 'lgcp', values: { interaction: 1, beta0: 4.9 } },
  'Drift, γ′ = 3': { model: 'lgcp', values: { drift: 3, beta0: 4 } },
  'Drift, γ′ = 5': { model: 'lgcp', values: { drift: 5, beta0: 3.2 } },
  'Burst, 40 of 300': { model: 'poisson-burst', values: { events: 300, burst: 40 } },
};

/** A preset's study, with the names of its cases. */
function fromPreset(id, { options, ...change }) {
  const preset = findPreset(id);
  const design = { ...preset, ...change, options: { ...preset.options, ...options } };
  return [design.sweep.values.map((value) => `${design.sweep.name} ${value}`), studyOf(design)];
}

function bursts(sizes, tests, runs, options) {
  const cases = [1, 2, 3, 4].flatMap((baseline) =>
    sizes.map((burst) => ({ model: 'poisson-burst', values: { baseline, burst } })),
  );
  const preset = findPreset('poisson-2021');
  return [
    cases.map(({ values }) => `Model ${values.baseline}, γ = ${values.burst}`),
    { cases, tests: tests.map((id) => findTest(id)), options: { ...preset.options, ...options }, runs },
  ];
}

/** Patterns that one of two tests rejects and the other does not. */
const alone = (test) => (result) =>
  result.rates[test].pValues.filter((p, run) => p <= 0.05 && result.rates[1 - test].pValues[run] > 0.05)
    .length;

const TABLES = {
  nulls: () =>
    table('HSIC under each null', Object.keys(MODELS), {
      cases: Object.values(MODELS),
      tests: [
        variant('hsic-pure', 'pure'),
        variant('hsic-block', 'block, J = 5', { blocks: 5 }),
        variant('hsic-block', 'block, J = 7'),
        variant('hsic-shift', 'shift'),
      ],
      options: { replicates: 99 },
      runs: 4000,
    }),
  async measures() {
    const { 'Drift, γ′ = 5': _, ...chosen } = MODELS;
    chosen['Burst, 100 of 300'] = { model: 'poisson-burst', values: { events: 300, burst: 100 } };
    for (const bandwidths of [{}, { bandwidthSpace: 0.1, bandwidthTime: 0.06 }]) {
      const study = {
        cases: Object.values(chosen),
        tests: [variant('erl-block', 'ERL'), variant('area-block', 'area')],
        options: { replicates: 999, grid: [16, 16, 10], ...bandwidths },
        runs: 200,
      };
      await table('ERL and area', Object.keys(chosen), study, {
        'ERL alone': alone(0),
        'area alone': alone(1),
      });
    }
  },
  async poisson() {
    // χ² uses no bandwidth, so none need be chosen.
    const unused = { bandwidthSpace: 0.1, bandwidthTime: 0.1 };
    await table('Table 1, χ²', ...bursts([0, 25, 50, 75], ['chi2-asymptotic'], 1000, unused));
    await table('Table 1, ERL on S', ...bursts([0, 25, 50, 75], ['erl-pure'], 200, { replicates: 1999 }));
    const others = ['erl-space-pure', 'erl-time-pure', 'deviation-pure'];
    await table('Table 1, other tests', ...bursts([0, 25, 50, 75], others, 200, { replicates: 199 }));
  },
  async lgcp() {
    for (const id of ['lgcp-level', 'lgcp-power']) {
      await table(id, ...fromPreset(id, { runs: 250, options: { replicates: 999 } }));
    }
  },
  async dpp() {
    for (const id of ['dpp-level', 'dpp-power']) {
      await table(id, ...fromPreset(id, { runs: 400, options: { replicates: 499 } }));
    }
  },
};

try {
  for (const name of positionals.length > 0 ? positionals : Object.keys(TABLES)) {
    if (!(name in TABLES)) throw new Error(`Choose tables from ${Object.keys(TABLES).join(', ')}.`);
    await TABLES[name]();
  }
} finally {
  pool.close();
}
