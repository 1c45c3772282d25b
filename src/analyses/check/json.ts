import type { Dataset } from '../../formats/dataset';
import type { Check } from './check';
import { conclusionsOf } from './wording';

/** The `check` field of `sepscope test --check --json`. */
export function checkJson(dataset: Dataset, check: Check) {
  const { sensitivity, drift, calibration } = check;
  return {
    sensitivity,
    calibration: calibration && {
      p: calibration.p,
      falseAlarmRate: calibration.falseAlarms.rate,
      falseAlarmInterval: calibration.falseAlarms.interval,
      simulations: calibration.simulations,
      replicates: calibration.replicates,
      model: calibration.model,
      poorFit: calibration.poorFit,
      approximations: calibration.approximations,
    },
    drift,
    summary: conclusionsOf(check, dataset).map(({ question, conclusion }) => ({ question, ...conclusion })),
  };
}
