// Prints the tables of docs/marks.md:  npm run study:marks -- [errors|places|level|binning…] [--scale N] [--models a,b]
import { parseArgs } from 'node:util';
import { MARK_STATISTICS } from '../src/analyses/marks/choices';
import { prepareMarks } from '../src/analyses/marks/prepare';
import { runMarksTest } from '../src/analyses/marks/run-marks-test';
import { parseMarksSettings } from '../src/analyses/marks/settings';
import { marksVerdict } from '../src/analyses/marks/wording';
import { drawPattern } from '../src/analyses/simulate/simulate';
import { inlineRunner } from '../src/engine/inline';
import { PLAIN_FRAME } from '../src/formats/frame';
import { sitesInside } from '../src/stats/marks/domain';
import { binningDensity, estimator } from '../src/stats/marks/estimate';
import { markStatistics, supportFloor } from '../src/stats/marks/statistics';
import { Workspace } from '../src/stats/simd/workspace';
import { indices, mean } from '../src/stats/summary';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { scale: { type: 'string' }, models: { type: 'string' } },
});
const runner = inlineRunner();
const row = (...cells) => console.log(`| ${cells.flat().join(' | ')} |`);
const percent = (outcomes) => (100 * mean(outcomes.map(Number))).toFixed(1);
const rejected = ({ p }) => p <= 0.05;
const drawn = (model, values, run) => ({
  ...drawPattern({ model, values, seed: 2004 }, run),
  frame: PLAIN_FRAME,
});

/** For each pattern that has enough events, the results of the named tests. */
async function trials(model, values, runs, replicates, tests) {
  const all = [];
  for (let run = 0; run < runs * Number(flags.scale ?? 1); run++) {
    const trial = { data: drawn(model, values, run) };
    if (trial.data.pattern.t.length < 5) continue;
    for (const [name, options] of Object.entries(tests)) {
      const settings = parseMarksSettings({
        against: 'time',
        markScale: 'linear',
        replicates,
        seed: run,
        ...options,
      });
      trial[name] = await runMarksTest(trial.data, settings, runner);
    }
    all.push(trial);
  }
  return all;
}

const DIRECT = { permute: {}, simulate: { null: 'simulate' } };
const RESIDUAL = { residual: { method: 'residual' } };
const missed = (all, test) =>
  MARK_STATISTICS.map((name) => percent(all.map((trial) => !rejected(trial[test].statistics[name]))));

function verdicts(all) {
  const kinds = all.map(
    ({ data, permute, residual }) =>
      marksVerdict({ headline: permute, direct: { time: permute }, residual }, data).kind,
  );
  return ['none', 'gradual', 'clustering', 'inhibition'].map((kind) =>
    percent(kinds.map((found) => found === kind)),
  );
}

const TABLES = {
  async errors() {
    row(
      'Model',
      'Patterns',
      'Events',
      ...['simulate', 'permute'].map((model) => MARK_STATISTICS.map((name) => `${name} ${model}`)),
      'L permute',
      'Verdict none',
      'gradual',
      'clustering',
      'inhibition',
    );
    const models =
      'hawkes neyman-scott matern-cluster thomas inhibitory matern-1 matern-2 sequential additive step';
    for (const model of flags.models?.split(',') ?? models.split(' ')) {
      const all = await trials(`marks-${model}`, {}, 200, 99, { ...DIRECT, ...RESIDUAL });
      const events = mean(all.map(({ permute }) => permute.events)).toFixed(0);
      row(
        model,
        all.length,
        events,
        missed(all, 'simulate'),
        missed(all, 'permute'),
        percent(all.map(({ residual }) => !rejected(residual))),
        verdicts(all),
      );
    }
  },

  async places() {
    const full = await trials('marks-additive', {}, 100, 39, {
      simulate: { null: 'simulate', against: 'space-time' },
    });
    row('additive, against time and place', full.length, '', missed(full, 'simulate'));
  },

  async level() {
    const tests = { ...DIRECT, ...RESIDUAL, residualSimulated: { method: 'residual', null: 'simulate' } };
    row('Times and marks', 'Patterns', Object.keys(tests), 'any verdict');
    const cases = {
      'Poisson, exact': { aftershocks: 0, rate: 100, rounding: 0 },
      'Poisson, rounded to 0.1': { aftershocks: 0, rate: 100 },
      'bursts, rounded to 0.1': { aftershocks: 4, rate: 20 },
    };
    for (const [name, values] of Object.entries(cases)) {
      const all = await trials('marks-independent', values, 500, 19, tests);
      const rates = Object.keys(tests).map((test) => percent(all.map((trial) => rejected(trial[test]))));
      row(name, all.length, rates, (100 - verdicts(all)[0]).toFixed(1));
    }
  },

  binning() {
    row('Largest error of 5 patterns, %', MARK_STATISTICS.toSpliced(1, 1));
    for (const against of ['time', 'space', 'space-time']) {
      const errors = Array.from({ length: 5 }, (_, run) => {
        const { domain, points } = prepareMarks(
          drawn('marks-additive', { a1: 5, a2: 5 }, run),
          parseMarksSettings({ against }),
        ).source;
        const n = points.marks.length;
        const [exact, binned] = [0, binningDensity(domain, n)].map((density) =>
          markStatistics(
            estimator(domain, points, density, new Workspace())(indices(n)),
            sitesInside(domain),
            supportFloor(domain),
          ),
        );
        return exact.map((value, i) => Math.abs(binned[i] / value - 1)).toSpliced(1, 1);
      });
      row(
        against,
        errors[0].map((_, i) => (100 * Math.max(...errors.map((each) => each[i]))).toPrecision(2)),
      );
    }
  },
};

for (const name of positionals.length > 0 ? positionals : Object.keys(TABLES)) {
  const began = process.cpuUsage();
  await TABLES[name]();
  console.log(`${name}: ${Math.round(process.cpuUsage(began).user / 1e6)} s of CPU\n`);
}
