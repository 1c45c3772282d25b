// Prints the tables of docs/marks.md:  npm run study:marks -- [TABLE…] [--scale N] [--models a,b] [--seed N]
import { parseArgs } from 'node:util';
import { runMarksTest } from '../src/analyses/marks/marks-test';
import { prepareMarks } from '../src/analyses/marks/prepare';
import { MARK_STATISTICS, parseMarksSettings } from '../src/analyses/marks/settings';
import { dependsOn, marksVerdict } from '../src/analyses/marks/wording';
import { drawPattern } from '../src/analyses/simulate/simulate';
import { inlineRunner } from '../src/engine/inline';
import { PLAIN_FRAME } from '../src/formats/frame';
import { siteAxes } from '../src/stats/marks/domain';
import { binningDensity, estimator } from '../src/stats/marks/estimate';
import { groupShuffler } from '../src/stats/marks/groups';
import { separableSampler } from '../src/stats/marks/nulls';
import { gridStatistics, markStatistics } from '../src/stats/marks/statistics';
import { poissonCount } from '../src/stats/models/core/sampling';
import { Random } from '../src/stats/random';
import { Workspace } from '../src/stats/simd/workspace';
import { indices, mean, quantile } from '../src/stats/summary';
import { upperTailP } from '../src/stats/tests/statistic';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    scale: { type: 'string' },
    models: { type: 'string' },
    seed: { type: 'string', default: '2004' },
  },
});
const SEED = Number(flags.seed);
const runner = inlineRunner();
const workspace = new Workspace();
const row = (...cells) => console.log(`| ${cells.flat().join(' | ')} |`);
const percent = (outcomes) => (100 * mean(outcomes.map(Number))).toFixed(1);
const rejected = ({ p }) => p <= 0.05;
/** `model` names a model, or is a function of a stream that changes uniform events with uniform marks. */
function drawn(model, values, run) {
  const isNamed = typeof model === 'string';
  const data = {
    ...drawPattern({ model: isNamed ? model : 'marks-additive', values, seed: SEED }, run),
    frame: PLAIN_FRAME,
  };
  if (!isNamed) model(data, new Random(SEED, 'marks study', run));
  return data;
}

/** Makes `marks-additive` a Poisson pattern of so many uniform events, with uniform marks. */
const uniform = (events) => ({ b1: 0, b2: 0, a1: Math.log(events / 2), a2: Math.log(events / 2) });
const marksBy =
  (markOf) =>
  ({ pattern: { x, t }, mark }) => {
    mark.values = mark.values.map((value, i) => markOf(value, t[i], x[i]));
  };
const classes = marksBy((mark) => Math.floor(4 * mark));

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
  MARK_STATISTICS.map((name) => {
    const given = all.map((trial) => trial[test].statistics[name]).filter(({ p }) => p !== null);
    return percent(given.map((statistic) => !rejected(statistic)));
  });

function verdicts(all) {
  const kinds = all.map(
    ({ data, permute, residual }) =>
      marksVerdict({ headline: permute, direct: { time: permute }, residual }, data).kind,
  );
  return ['none', 'gradual', 'clustering', 'inhibition'].map((kind) =>
    percent(kinds.map((found) => found === kind)),
  );
}

/** A Poisson pattern from the separable estimate with no edge correction, which loses what falls outside. */
function leakyDraw(domain, { sites, marks }, random) {
  const n = marks.length;
  const blurred = (value, { sd }) => value + sd * random.normal();
  const kept = Array.from({ length: poissonCount(n, random) }, () => {
    const parent = random.below(n);
    const site = siteAxes(domain).map((axis, a) => blurred(sites[a][parent], axis));
    return [blurred(marks[random.below(n)], domain.mark), ...site];
  }).filter((event) => event.every((value) => value >= 0 && value <= 1));
  const column = (a) => Float64Array.from(kept, (event) => event[a]);
  return { marks: column(0), sites: sites.map((_, a) => column(a + 1)) };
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

  async joined() {
    const cases = {
      independent: [() => {}, uniform(100), 600],
      'independent, four classes': [classes, uniform(100), 300],
      'independent, in bursts': ['marks-independent', {}, 300],
      'a spell of large marks': ['marks-step', {}, 100],
      'larger in the east': [marksBy((mark, _t, x) => mark + x), uniform(100), 100],
      'east and west swap': [marksBy((mark, t, x) => mark + Number(t > 0.5 !== x > 0.5)), uniform(200), 100],
    };
    const axes = ['time', 'space', 'space-time'];
    row(
      'Marks',
      'Patterns',
      'default',
      axes,
      axes.map((against) => `names ${against}`),
    );
    for (const [name, [model, values, runs]] of Object.entries(cases)) {
      if (flags.models && !name.includes(flags.models)) continue;
      const replicates = name.startsWith('independent') ? 19 : 59;
      const all = (await trials(model, values, runs, replicates, { joined: { against: 'auto' } })).map(
        ({ joined }) => joined,
      );
      row(
        name,
        all.length,
        percent(all.map(rejected)),
        axes.map((_, a) => percent(all.map(({ parts }) => rejected(parts[a])))),
        axes.map((against) => percent(all.map((result) => dependsOn(result).includes(against)))),
      );
    }
  },

  /** Shuffled groups beside full shuffles, at a size where both are quick. */
  async groups() {
    row('Marks', 'Patterns', 'full shuffles', 'groups');
    for (const [name, slope] of Object.entries({ independent: 0, 'a slow rise': 0.13 })) {
      const all = await trials(
        marksBy((mark, t) => mark + slope * t),
        uniform(1000),
        400,
        99,
        { permute: {} },
      );
      const grouped = all.map(({ data, permute: { settings } }) => {
        const { domain, points } = prepareMarks(data, settings).source;
        const [replicate, statistics] = [
          groupShuffler(domain, points, settings, workspace),
          gridStatistics(domain),
        ];
        return { p: upperTailP(Float64Array.from({ length: 100 }, (_, k) => statistics(replicate(k)).S3)) };
      });
      row(
        name,
        all.length,
        percent(all.map(({ permute }) => rejected(permute))),
        percent(grouped.map(rejected)),
      );
    }
  },

  /** The paper's protocol for S3: the exponential model's values against those of one separable simulation of each, pooled. */
  additive() {
    // The twin has the same margins, and is exactly separable.
    const twinOf = (data, run) => ({
      ...data,
      mark: { values: new Random(SEED, 'twin', run).shuffle(data.mark.values.slice()) },
    });
    const settings = parseMarksSettings({ against: 'space-time', markScale: 'linear' });
    const runs = 600 * Number(flags.scale ?? 1);
    row('Edge correction', 'Patterns', 'model', 'separable twin');
    for (const corrected of [true, false]) {
      const s3 = (domain, points) => {
        const ones = points.marks.map(() => 1);
        const used = corrected ? points : { ...points, siteWeights: ones, markWeights: ones };
        return workspace.scoped(
          () =>
            gridStatistics(domain)(
              estimator(domain, used, { density: 0 }, workspace)(indices(ones.length)).onGrid,
            ).S3,
        );
      };
      const powers = [(data) => data, twinOf].map((change) => {
        const pairs = Array.from({ length: runs }, (_, run) => {
          const { domain, points } = prepareMarks(
            change(drawn('marks-additive', {}, run), run),
            settings,
          ).source;
          const random = new Random(SEED, 'separable', run);
          return [
            points,
            corrected ? separableSampler(domain, points)(random) : leakyDraw(domain, points, random),
          ].map((each) => s3(domain, each));
        });
        const critical = quantile(Float64Array.from(pairs, ([, simulated]) => simulated).sort(), 0.95);
        return percent(pairs.map(([value]) => value > critical));
      });
      row(corrected ? 'with' : 'without', runs, powers);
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
      'Poisson, exact': ['marks-independent', { aftershocks: 0, rate: 100, rounding: 0 }],
      'Poisson, rounded to 0.1': ['marks-independent', { aftershocks: 0, rate: 100 }],
      'bursts, rounded to 0.1': ['marks-independent', { aftershocks: 4, rate: 20 }],
      'Poisson, four classes': [classes, uniform(100)],
      'five distinct times, exact': [
        ({ pattern }) => pattern.t.set(pattern.t.map((t) => Math.floor(5 * t) / 4)),
        uniform(100),
      ],
    };
    for (const [name, [model, values]] of Object.entries(cases)) {
      const all = await trials(model, values, 500, 19, tests);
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
          Object.values(
            markStatistics(domain)(estimator(domain, points, { density }, new Workspace())(indices(n))),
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
