import { ResultCache } from '../../engine/cache';
import { type Range, type Runner, type RunOptions, splitRange, type Task } from '../../engine/runner';
import { parseWith, wholeNumber } from '../../engine/schema';
import { InputError, isInputError } from '../../stats/input-error';
import { wilsonInterval } from '../../stats/intervals';
import type { Values } from '../../stats/models/core/model';
import { findModel, resolveValues } from '../../stats/models/models';
import { Random } from '../../stats/random';
import { parseSettings } from '../separability/methods/settings';
import { datasetOf } from '../simulate/dataset';
import { drawPattern, regionOf, type Scenario } from '../simulate/simulate';
import { familyOf } from './families';
import type { Options, PowerTest } from './family';

export const MOST_RUNS = 100_000;
const RUNS_A_PART = 5;
const MOST_PARTS = 400;

/** Each test is run on the same `runs` patterns of each case. */
export interface Study {
  cases: Scenario[];
  tests: PowerTest[];
  /** Shared by the tests. `seed` and `alpha` are the study's. */
  options: Options;
  runs: number;
}

/** How one test has fared on one case so far. */
export interface Rate {
  /** Of the patterns that could be tested, in the order of the runs. */
  pValues: number[];
  rejections: number;
  /** NaN until a pattern has been tested. */
  rejectionRate: number;
  /** 95%, by Wilson's method. */
  interval: [lower: number, upper: number];
  /** Patterns that the test refused, as for too few events. They take no part in the rate. */
  skipped: number;
}

export interface CaseResult {
  model: string;
  /** Every parameter's value. */
  values: Values;
  separable: boolean;
  patterns: number;
  meanEvents: number;
  /** One for each test. */
  rates: Rate[];
}

export interface PowerResult {
  study: Study;
  seed: number;
  alpha: number;
  cases: CaseResult[];
  warnings: string[];
}

type Verdict = { p: number; smallestP: number } | { refusal: string };
type Run = { events: number; verdicts: Verdict[] };
type Part = { scenario: number; runs: Range };

/** Each test's family and settings. */
export function preparedTests({ tests, options }: Study) {
  return tests.map((test) => {
    const merged = { ...options, ...test.options };
    const family = familyOf(merged);
    return { family, settings: family.parse(merged) };
  });
}

function seedAndLevel({ options: { seed, alpha } }: Study) {
  const parsed = parseSettings({ seed, alpha });
  return { seed: parsed.seed, alpha: parsed.alpha };
}

export const powerTask: Task<Study, Part, Run[]> = {
  name: 'power',
  start(study, { runner, report }) {
    const tests = preparedTests(study);
    const { seed } = seedAndLevel(study);
    return async ({ scenario, runs: [from, to] }) => {
      const runs: Run[] = [];
      for (let run = from; run < to; run++) {
        const { model } = study.cases[scenario];
        const trial = new ResultCache(
          datasetOf(model, drawPattern({ ...study.cases[scenario], seed }, run)),
          runner,
        );
        // Every pattern gets replicates of its own, or the runs would not be independent.
        const testSeed = new Random(seed, 'power', run).uint32();
        const verdicts: Verdict[] = [];
        for (const { family, settings } of tests) {
          try {
            const { p, smallestP = 0 } = await family.test(trial, { ...settings, seed: testSeed });
            verdicts.push({ p, smallestP });
          } catch (error) {
            if (!isInputError(error)) throw error;
            verdicts.push({ refusal: error.message });
          }
        }
        runs.push({ events: trial.dataset.pattern.t.length, verdicts });
        report(runs.length / (to - from));
      }
      return runs;
    };
  },
};

/** Refuses a study that cannot run, before any work is done. */
export function checkStudy(study: Study): void {
  parseWith(wholeNumber('The number of runs', 1, MOST_RUNS), study.runs);
  seedAndLevel(study);
  if (study.tests.length === 0) throw new InputError('Choose at least one test.');
  const subjects = preparedTests(study).map(({ family }) => family.subject);
  for (const scenario of study.cases) {
    const model = findModel(scenario.model);
    model.truth(resolveValues(model, scenario.values), regionOf(scenario));
    if (!model.mark && subjects.includes('marks')) {
      throw new InputError(`The model ${model.name} gives no marks to test. Choose another model or method.`);
    }
    if (model.mark && subjects.includes('places')) {
      throw new InputError(`The model ${model.name} is a model of marks. Choose a test of marks.`);
    }
  }
}

function rateOf(verdicts: Verdict[], alpha: number): Rate {
  const pValues = verdicts.flatMap((verdict) => ('p' in verdict ? [verdict.p] : []));
  const rejections = pValues.filter((p) => p <= alpha).length;
  return {
    pValues,
    rejections,
    rejectionRate: rejections / pValues.length,
    interval: wilsonInterval(rejections, pValues.length),
    skipped: verdicts.length - pValues.length,
  };
}

function warningsAbout(label: string, verdicts: Verdict[], alpha: number): string[] {
  const refusals = verdicts.flatMap((verdict) => ('refusal' in verdict ? [verdict.refusal] : []));
  const powerless = verdicts.filter((verdict) => 'p' in verdict && verdict.smallestP > alpha).length;
  const share = (count: number) => `${count} of ${verdicts.length} patterns`;
  return [
    refusals.length > 0 &&
      `${label}: ${share(refusals.length)} could not be tested and are left out. ${refusals[0]}`,
    powerless > 0 &&
      `${label}: on ${share(powerless)} p could not reach ${alpha}. Use more replicates or blocks.`,
  ].filter((warning) => warning !== false);
}

function summarise(study: Study, runsByCase: Run[][]): PowerResult {
  const { seed, alpha } = seedAndLevel(study);
  const verdictsOf = (runs: Run[], test: number) => runs.map(({ verdicts }) => verdicts[test]);
  const cases = runsByCase.map((runs, index): CaseResult => {
    const model = findModel(study.cases[index].model);
    const values = resolveValues(model, study.cases[index].values);
    return {
      model: model.name,
      values,
      separable: model.truth(values, regionOf(study.cases[index])).separable,
      patterns: runs.length,
      meanEvents: runs.reduce((sum, { events }) => sum + events, 0) / runs.length,
      rates: study.tests.map((_, test) => rateOf(verdictsOf(runs, test), alpha)),
    };
  });
  const all = runsByCase.flat();
  const warnings = study.tests.flatMap(({ label }, test) =>
    warningsAbout(label, verdictsOf(all, test), alpha),
  );
  return { study, seed, alpha, cases, warnings };
}

const PUBLISH_INTERVAL_MS = 200;

/** Rejection rates. The cases take turns, so that `onPartial` sees every curve fill in together. */
export async function runStudy(
  study: Study,
  runner: Runner,
  { onPartial, ...options }: RunOptions & { onPartial?(result: PowerResult): void } = {},
): Promise<PowerResult> {
  checkStudy(study);
  const ranges = splitRange(study.runs, Math.min(MOST_PARTS, Math.max(8, study.runs / RUNS_A_PART)));
  const parts = ranges.flatMap((runs) => study.cases.map((_, scenario) => ({ scenario, runs })));
  const done = study.cases.map((): Run[][] => []);
  const soFar = () =>
    summarise(
      study,
      done.map((runs) => runs.flat()),
    );
  let published = -Infinity;
  const onPart = (runs: Run[], index: number) => {
    done[parts[index].scenario][Math.floor(index / done.length)] = runs;
    if (!onPartial || performance.now() - published < PUBLISH_INTERVAL_MS) return;
    onPartial(soFar());
    published = performance.now();
  };
  await runner.map(powerTask, study, parts, { ...options, stage: 'Simulating and testing', onPart });
  const result = soFar();
  if (result.cases.every(({ rates }) => rates.every(({ pValues }) => pValues.length === 0))) {
    throw new InputError(result.warnings[0]);
  }
  return result;
}
