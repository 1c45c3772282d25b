import type { Pattern } from '../../stats/pattern';
import { Random } from '../../stats/random';
import {
  type Reconstruction,
  reconstructor,
  type Search,
  type Terms,
} from '../../stats/reconstruction/reconstruct';
import { makeTarget, type Target } from '../../stats/reconstruction/target';
import { balanceWeights } from '../../stats/reconstruction/tuning';
import { singleTask, type Task } from '../workers/runner';
import type { Tuning } from './tuning';

export interface Plan {
  target: Target;
  search: Search;
  seed: number;
}

export const planTask = singleTask(
  'reconstruction-plan',
  ({ pattern, tuning, seed }: { pattern: Pattern; tuning: Tuning; seed: number }): Plan => {
    const { iterations, rejections } = tuning;
    const target = makeTarget(pattern, tuning);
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
