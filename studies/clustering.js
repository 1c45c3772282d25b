// Level and power of each null, of the calibrated p-values and of the drift test, for docs/clustering.md.
// Each pattern's p-values are appended to a file as they come, so a stopped study resumes where it was.
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { calibrate, fitModel } from '../src/analyses/check/calibration';
import { reconstruct } from '../src/analyses/separability/methods/reconstruct';
import { checkJ } from '../src/analyses/separability/methods/reconstruction-diagnostics';
import { jFunctionFor } from '../src/analyses/separability/methods/reconstruction-tasks';
import { resolveTuning } from '../src/analyses/separability/methods/reconstruction-tuning';
import { runTest } from '../src/analyses/separability/methods/run-test';
import { parseSettings } from '../src/analyses/separability/methods/settings';
import { drawPattern } from '../src/analyses/simulate/simulate';
import { resolveSmoothing } from '../src/analyses/surface/smoothing';
import { inlineRunner } from '../src/engine/inline';
import { driftTest } from '../src/stats/clustering/drift';
import { jReachOf } from '../src/stats/reconstruction/j-function';
import { makeTarget } from '../src/stats/reconstruction/target';

const ROWS = {
  Poisson: { model: 'poisson-burst', values: { burst: 0, events: 300 } },
  'LGCP, γ″ = 0.5': { model: 'lgcp', values: { interaction: 0.5, beta0: 4.9 } },
  'LGCP, γ″ = 1': { model: 'lgcp', values: { interaction: 1, beta0: 4.9 } },
  'Neyman–Scott': { model: 'neyman-scott' },
  DPP: { model: 'dpp' },
  'Drift, γ′ = 3': { model: 'lgcp', values: { drift: 3, beta0: 4 } },
  'Drift, γ′ = 5': { model: 'lgcp', values: { drift: 5, beta0: 3.2 } },
  'One burst': { model: 'poisson-burst', values: { burst: 40, events: 300 } },
};
const LEVEL = 0.05;
// With 99, 39 or 19 draws, 0.05 is a reachable p-value.
const PERMUTATIONS = 99;
const PERMUTATIONS_IN_SIMULATIONS = 39;
const DRAW_STAGES = [2, 6, 19];

const runner = inlineRunner();

/**
 * With 19 draws a test rejects only if none of them beats the data. So it can stop at the first stage in which one
 * does, with the same decision for a fraction of the work.
 */
const with19Draws = (pWith) => async (trial) => {
  let p;
  for (const draws of DRAW_STAGES) {
    p = await pWith(trial, draws);
    if (p > 1 / (draws + 1)) break;
  }
  return p;
};

const tested =
  (model, options) =>
  async (trial, replicates = PERMUTATIONS) => {
    const { pattern, seed, smoothing } = trial;
    const settings = parseSettings({ null: model, replicates, seed, ...options });
    // Stages and methods with the same tuning share their reconstructions.
    trial[settings.kIntensity] ??= { made: [] };
    return (
      await runTest(pattern, settings, runner, { smoothing, reconstructions: trial[settings.kIntensity] })
    ).p;
  };

const calibrated = (model) =>
  with19Draws(async (trial, simulations) => {
    const { pattern, seed, smoothing } = trial;
    trial.fitted ??= await fitModel(pattern, seed, runner);
    const settings = parseSettings({ null: model, replicates: PERMUTATIONS_IN_SIMULATIONS, seed });
    return (await calibrate(trial.fitted, settings, smoothing, simulations, runner)).p;
  });

/** J of a pattern, under its own estimate of the intensity. */
const jOf = (pattern, reach) =>
  jFunctionFor(makeTarget(pattern, resolveTuning(pattern, parseSettings())), reach)(pattern);
const modelCurves = new Map();

/** The 2021 paper's check, section 8.2: the J of one reconstruction among those of fresh patterns of the true model. */
async function jAmongModel({ pattern, seed, scenario }) {
  const fresh = (run) => drawPattern({ ...scenario, seed: scenario.seed + 50 }, run).pattern;
  const reach = jReachOf(fresh(0));
  if (!modelCurves.has(scenario.seed))
    modelCurves.set(
      scenario.seed,
      Array.from({ length: 199 }, (_, run) => jOf(fresh(run), reach)),
    );
  const { patterns } = await reconstruct(
    pattern,
    parseSettings({ null: 'reconstruction', replicates: 1, seed }),
    runner,
  );
  return checkJ([jOf({ ...pattern, ...patterns[0] }, reach), ...modelCurves.get(scenario.seed)], reach).p;
}

const PROCEDURES = {
  pure: tested('pure'),
  block: tested('block'),
  shift: tested('shift'),
  reconstruction: with19Draws(tested('reconstruction')),
  // An envelope ranks each curve among all, so it cannot stop early.
  'reconstruction envelope': (trial) => tested('reconstruction', { method: 'envelope' })(trial, 19),
  'joint K': with19Draws(tested('reconstruction', { kIntensity: 'joint' })),
  async 'J check'(trial) {
    const settings = parseSettings({ null: 'reconstruction', replicates: 19, seed: trial.seed });
    return (await reconstruct(trial.pattern, settings, runner, {}, trial.separable)).diagnostics.J.p;
  },
  'J against the model': jAmongModel,
  'calibrated pure': calibrated('pure'),
  'calibrated block': calibrated('block'),
  'calibrated shift': calibrated('shift'),
  drift: ({ pattern }) => driftTest(pattern).p,
};

const { values: flags } = parseArgs({
  options: {
    runs: { type: 'string', default: '200' },
    seed: { type: 'string', default: '2001' },
    only: { type: 'string', default: Object.keys(PROCEDURES).join() },
    rows: { type: 'string', default: '' },
    file: { type: 'string' },
  },
});
const [runs, studySeed, names] = [Number(flags.runs), Number(flags.seed), flags.only.split(',')];
const isWanted = (row) => new RegExp(flags.rows).test(row);
const file = flags.file ?? join(tmpdir(), `sepscope-clustering-${studySeed}.jsonl`);
console.error(`Keeping the p-values in ${file}. Delete it to start afresh.`);

const found = new Map();
for (const line of existsSync(file) ? readFileSync(file, 'utf8').split('\n').filter(Boolean) : []) {
  const { key, p } = JSON.parse(line);
  found.set(key, { ...found.get(key), ...p });
}

for (let run = 0; run < runs; run++) {
  for (const [index, [row, model]] of Object.entries(ROWS).entries()) {
    const key = `${row} ${run}`;
    const missing = names.filter((name) => found.get(key)?.[name] === undefined);
    if (missing.length === 0 || !isWanted(row)) continue;
    const scenario = { ...model, seed: 100 * studySeed + index };
    const { pattern } = drawPattern(scenario, run);
    const smoothing = await resolveSmoothing(pattern, parseSettings(), runner);
    const trial = { pattern, scenario, smoothing, seed: 1e6 * studySeed + 1e5 * index + run };
    const p = {};
    for (const name of missing) p[name] = await PROCEDURES[name](trial);
    appendFileSync(file, `${JSON.stringify({ key, p })}\n`);
    found.set(key, { ...found.get(key), ...p });
  }
}

const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);
printRow(['Model', ...names]);
printRow(['Model', ...names].map(() => '---'));
for (const row of Object.keys(ROWS).filter(isWanted)) {
  const patterns = Array.from({ length: runs }, (_, run) => found.get(`${row} ${run}`));
  printRow([
    row,
    ...names.map((name) => (patterns.filter((p) => p[name] <= LEVEL).length / runs).toFixed(3)),
  ]);
}
