import { singleTask, type Task } from '../../../engine/runner';
import type { Reach } from '../../../stats/clustering/pairs';
import type { Pattern } from '../../../stats/pattern';
import { Random } from '../../../stats/random';
import { jFunction, jReachOf } from '../../../stats/reconstruction/j-function';
import {
  type Reconstruction,
  reconstructor,
  type Search,
  type Terms,
} from '../../../stats/reconstruction/reconstruct';
import { inverseIntensity, makeTarget, type Target } from '../../../stats/reconstruction/target';
import { balanceWeights } from '../../../stats/reconstruction/tuning';
import { checkedPattern } from '../../surface/smoothing';
import { resolveTuning, secondsFor, type Tuning } from './reconstruction-tuning';
import type { Settings } from './settings';

export interface Plan {
  target: Target;
  search: Search;
  seed: number;
  jReach: Reach;
  /** The data's. */
  J: Float64Array;
}

/** A reconstruction with its J-function. */
export type Checked = Reconstruction & { J: Float64Array };

/** The data and the reconstructions share the estimate of the intensity, so that only their events differ. */
export const jFunctionFor = (target: Target, reach: Reach) =>
  jFunction(target.pattern, reach, (x, y, t) => target.leastIntensity * inverseIntensity(target, x, y, t));

/** The tuning that the settings come to, and the seconds of one core that their replicates would take. */
export const tuningTask = singleTask(
  'reconstruction-tuning',
  (input: { pattern: Pattern; settings: Settings }) => {
    const pattern = checkedPattern(input.pattern);
    const tuning = resolveTuning(pattern, input.settings);
    return { tuning, seconds: secondsFor(pattern, tuning, input.settings.replicates) };
  },
);

export const planTask = singleTask(
  'reconstruction-plan',
  ({ pattern, tuning, seed }: { pattern: Pattern; tuning: Tuning; seed: number }): Plan => {
    const { iterations, rejections } = tuning;
    const target = makeTarget(checkedPattern(pattern), tuning);
    const balanced = balanceWeights(target, { iterations, rejections }, seed);
    const weights = balanced.map((weight, term) => weight * tuning.weights[term]) as Terms;
    const jReach = jReachOf(target.pattern);
    const J = jFunctionFor(target, jReach)(target.pattern);
    return { target, search: { weights, iterations, rejections }, seed, jReach, J };
  },
);

/** A part is the index of one replicate. */
export const reconstructTask: Task<Plan, number, Checked> = {
  name: 'reconstruct',
  start({ target, search, seed, jReach }) {
    const [reconstruct, J] = [reconstructor(target), jFunctionFor(target, jReach)];
    return (k) => {
      const made = reconstruct(search, new Random(seed, 'reconstruction', k));
      return { ...made, J: J(made.events) };
    };
  },
};
