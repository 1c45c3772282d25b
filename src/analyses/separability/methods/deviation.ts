import { InputError } from '../../../stats/input-error';
import { twoSidedP } from '../../../stats/tests/statistic';
import { planJob, sumOverBands } from './field-tasks';
import { type Method, withNullFacts } from './job';
import { runStatistic, scalarOutcome } from './scalar';
import { DEVIATION_NAMES } from './wording';

const onGridOrAtEvents: Method = async (job, runner, options) => {
  const kind = job.settings.deviation;
  const label = DEVIATION_NAMES[kind];
  if (kind === 'log-ratio') return runStatistic(kind, label, job, runner, options);
  const shared = await planJob(job, runner, options);
  const values = await sumOverBands(shared, { step: 'deviations', argument: kind }, runner, {
    ...options,
    stage: label,
  });
  const outcome = { ...scalarOutcome(label, values), approximation: shared.plan.kernels.approximation };
  // Non-separability can move the integral of S either way.
  return kind === 'integral'
    ? withNullFacts({ ...outcome, p: twoSidedP(values), smallestP: 0 }, shared.facts, 2)
    : withNullFacts(outcome, shared.facts);
};

export const deviationTest: Method = async (job, runner, options) => {
  const outcome = await onGridOrAtEvents(job, runner, options);
  if (Number.isFinite(outcome.statistic) && !outcome.distribution?.values.some(Number.isNaN)) return outcome;
  throw new InputError(
    `The ${job.settings.deviation} deviation is not finite, because the estimated intensity is zero somewhere. Use larger bandwidths or the absolute deviation.`,
  );
};
