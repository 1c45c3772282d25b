import { InputError } from '../../stats/input-error';
import type { Values } from '../../stats/models/core/model';
import { findModel, findParameter } from '../../stats/models/models';
import type { Scenario } from '../simulate/simulate';
import { FAMILIES } from './families';
import type { PowerTest } from './family';
import type { Study } from './study';

export const MOST_SWEEP_VALUES = 25;

export interface Sweep {
  name: string;
  values: (number | string)[];
  /** Other parameters that change with it, by position; those set in the design itself prevail. */
  along?: Values[];
}

/** A study of one model, with at most one parameter swept. */
export interface Design extends Scenario, Omit<Study, 'cases'> {
  sweep?: Sweep;
}

export function studyOf({ tests, options, runs, sweep, model, values, window, period }: Design): Study {
  const scenario = { model, values, window, period };
  if (!sweep) return { cases: [scenario], tests, options, runs };
  const { name } = findParameter(findModel(model), sweep.name);
  if (sweep.values.length === 0 || sweep.values.length > MOST_SWEEP_VALUES) {
    throw new InputError(`Give from 1 to ${MOST_SWEEP_VALUES} values of ${name} to sweep.`);
  }
  const cases = sweep.values.map((value, index) => ({
    ...scenario,
    values: { ...sweep.along?.[index], ...values, [name]: value },
  }));
  return { cases, tests, options, runs };
}

/** One of the tests on offer, or of `others`. */
export function findTest(id: string, others: PowerTest[] = []): PowerTest {
  const all = [...others, ...FAMILIES.flatMap((family) => family.tests)];
  const found = all.find((test) => test.id === id);
  if (found) return found;
  const ids = [...new Set(all.map((test) => test.id))];
  throw new InputError(`There is no test "${id}". Choose from ${ids.join(', ')}.`);
}
