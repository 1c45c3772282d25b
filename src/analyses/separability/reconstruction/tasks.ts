import { singleTask, type Task } from '../../../engine/runner';
import type { Pattern } from '../../../stats/pattern';
import { Random } from '../../../stats/random';
import {
  type Reconstruction,
  reconstructor,
  type Search,
  type Terms,
} from '../../../stats/reconstruction/reconstruct';
import { makeTarget, type Target } from '../../../stats/reconstruction/target';
import { balanceWeights } from '../../../stats/reconstruction/tuning';
import { checkedPattern } from '../../surface/smoothing';
import type { Settings } from '../settings';
import { resolveTuning, secondsFor, type Tuning } from './tuning';

export interface Plan {
  target: Target;
  search: Search;
  seed: number;
}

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
    return { target, search: { weights, iterations, rejections }, seed };
  },
);

/** A part is the index of one replicate. */
export const reconstructTask: Task<Plan, number, Reconstruction> = {
  name: 'reconstruct',
  start({ target, search, seed }) {
    const reconstruct = reconstructor(target);
    return (k) => reconstruct(search, new Random(seed, 'reconstruction', k));
  },
};
